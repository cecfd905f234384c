// @ts-check
// "Keep a copy": stores the framework on the screen under a name.

import { component, div, el, setText } from "../dom.js";
import { keepCopy } from "./entries.js";

/** @typedef {Parameters<typeof keepCopy>[0]} Work */

const ABOUT = "A dated version in this browser, which later edits do not touch.";

class Copying {
  /** @param {Work} work */
  constructor(work) {
    this.work = work;
    /** The name under which the present version has been kept. A second click adds no twin. */
    this.kept = "";
    /** @type {HTMLInputElement} */
    this.name = el("input", { className: "cq-grow", dir: "auto", autocomplete: "off", "aria-label": "Name of the copy" });
    /** @type {HTMLElement} */
    this.note = el("p", { className: "cq-hint", role: "status" }, ABOUT);
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      this.keep();
    };
    /** @type {HTMLElement} */
    this.root = div("cq-link", el("form", { className: "cq-row", onsubmit }, this.name, el("button", {}, "Keep a copy")), this.note);
  }

  /** @param {Work} work */
  update(work) {
    if (work.document !== this.work.document) this.kept = "";
    this.work = work;
    this.name.placeholder = `Name, or “${work.title}”`;
  }

  keep() {
    const title = this.name.value.trim() || this.work.title;
    if (title === this.kept || (this.work.document && keepCopy({ ...this.work, title }))) {
      this.kept = title;
      setText(this.note, `Kept “${title}”. It is listed under Open, and can be chosen in Compare.`);
    } else {
      setText(this.note, "Not kept: this browser has no room for it. Save it as JSON instead.");
    }
  }
}

export const { render, unmount } = component(Copying);
