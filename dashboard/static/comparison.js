// The table of base scores and strengths, on the same step as its stage.

import { component, div, el, setText, theme } from "./dom.js";
import { reel } from "./reel.js";
import { sign } from "./tools.js";

function changeText(change) {
  const size = Math.abs(change);
  if (size < 1e-10) return "";
  return (change > 0 ? "+" : "−") + (size < 0.0005 ? size.toExponential(1) : size.toFixed(3));
}

class Comparison {
  constructor({ name }) {
    this.reel = reel(name);
    this.table = el("table", { className: "cq-grid" });
    this.note = el("p", { className: "cq-hint" });
    const region = { className: "cq-scroll", tabIndex: 0, role: "region", "aria-label": "Base scores before and after" };
    this.root = div("cq-comparison", el("div", region, this.table), this.note);
    this.tick = this.tick.bind(this);
    this.reel.listeners.add(this.tick);
  }

  update() {
    this.built = null;
    this.tick();
  }

  build({ table, looks }) {
    const colours = theme(this.root);
    const head = el("tr", {}, ...table.headers.map(([text, title]) => el("th", { scope: "col", title }, text)));
    const body = el("tbody");
    this.rows = table.rows.map(({ name, label, polarity, priority, locked }) => {
      const cells = Array.from({ length: 5 }, () => el("td"));
      const lock = locked && el("small", {}, "locked");
      const kind = el("td", {}, sign(looks[polarity], colours), polarity);
      body.append(el("tr", {}, el("th", { scope: "row", title: label }, el("span", {}, lock, label)), kind, el("td", {}, priority), ...cells));
      return { name, cells };
    });
    this.table.replaceChildren(el("thead", {}, head), body);
    this.built = table;
  }

  tick() {
    const { scene, frame, last } = this.reel;
    this.root.hidden = !scene?.table;
    if (!scene?.table) return;
    if (this.built !== scene.table) this.build(scene);
    for (const { name, cells } of this.rows) {
      const { scores, strengths, change } = this.reel.figures(name);
      [...scores, changeText(change), ...strengths].forEach((text, at) => {
        setText(cells[at], text);
        cells[at].classList.toggle("cq-long", text.length > 8);
      });
    }
    const step = frame < last ? `${scene.film.captions[frame]}: not yet the whole answer. ` : "";
    const cut = scene.total > this.rows.length;
    const rest = cut ? `The first ${this.rows.length} of ${scene.total.toLocaleString("en")} arguments; the CSV has all.` : "";
    setText(this.note, step + rest);
  }

  destroy() {
    this.reel.listeners.delete(this.tick);
  }
}

export const { render, unmount } = component(Comparison);
