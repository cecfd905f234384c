// The table of base scores and strengths, on the same step as its stage.

import { component, div, el, setText, theme } from "./dom.js";
import { reel } from "./reel.js";
import { sign } from "./tools.js";

// The other rows are made once the table is scrolled: laying them out would hold up every step.
const FIRST_ROWS = 20;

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
    const onscroll = ({ target }) => this.scrolled(target.scrollTop > 0);
    this.root = div("cq-comparison", el("div", { ...region, onscroll }, this.table), this.note);
    this.tick = this.tick.bind(this);
    this.reel.listeners.add(this.tick);
  }

  update() {
    this.built = null;
    this.tick();
  }

  build({ table }) {
    const head = el("tr", {}, ...table.headers.map(([text, title]) => el("th", { scope: "col", title }, text)));
    Object.assign(this, { rows: [], body: el("tbody"), built: table });
    this.extend(this.away ? Infinity : FIRST_ROWS);
    this.table.setAttribute("aria-rowcount", table.rows.length + 1);
    this.table.replaceChildren(el("thead", {}, head), this.body);
  }

  extend(count) {
    const colours = theme(this.root);
    const next = this.built.rows.slice(this.rows.length, this.rows.length + count);
    for (const { name, label, polarity, priority, locked } of next) {
      const cells = Array.from({ length: 5 }, () => el("td"));
      const lock = locked && el("small", {}, "locked");
      const kind = el("td", {}, sign(this.reel.scene.looks[polarity], colours), polarity);
      this.body.append(el("tr", {}, el("th", { scope: "row", title: label }, el("span", {}, lock, label)), kind, el("td", {}, priority), ...cells));
      this.rows.push({ name, cells });
    }
  }

  scrolled(away) {
    this.away = away;
    if (!this.built || this.rows.length === this.built.rows.length) return;
    this.extend(Infinity);
    this.tick();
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
    const listed = scene.table.rows.length;
    const rest = scene.total > listed ? `The first ${listed} of ${scene.total.toLocaleString("en")} arguments; the CSV has all.` : "";
    setText(this.note, step + rest);
  }

  destroy() {
    this.reel.listeners.delete(this.tick);
  }
}

export const { render, unmount } = component(Comparison);
