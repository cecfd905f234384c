// @ts-check
// Markup that holds SVG. Python writes it, and escapes users' text in it.

import { component, div } from "./dom.js";

class Drawings {
  /** @type {HTMLElement} */
  root = div("cq-text cq-drawings");

  /** @param {{markup: string}} data */
  update({ markup }) {
    this.root.innerHTML = markup;
  }
}

export const { render, unmount } = component(Drawings);
