// A table with other rows for each frame of a stage.

import { component, el } from "./dom.js";
import { reel } from "./reel.js";

class Worksheet {
  constructor({ name }) {
    this.reel = reel(name);
    this.root = el("div", { className: "cq-wide", tabIndex: 0 });
    this.tick = this.tick.bind(this);
    this.reel.listeners.add(this.tick);
  }

  update(data) {
    this.data = data;
    this.tick();
  }

  tick() {
    const { headers, frames } = this.data;
    const head = el("tr", {}, ...headers.map((text) => el("th", { scope: "col" }, text)));
    const rows = (frames[this.reel.frame] ?? []).map(([first, ...rest]) =>
      el("tr", {}, el("th", { scope: "row" }, first), ...rest.map((text) => el("td", {}, text))),
    );
    const parts = [el("thead", {}, head), el("tbody", {}, ...rows)];
    this.root.replaceChildren(el("table", { className: "cq-grid" }, ...parts));
  }

  destroy() {
    this.reel.listeners.delete(this.tick);
  }
}

export const { render, unmount } = component(Worksheet);
