// @ts-check
// A button that opens a short list of less used buttons.

import { div, el } from "./dom.js";

/**
 * @param {string} title
 * @param {...HTMLElement} items
 * @returns {HTMLElement}
 */
export function menu(title, ...items) {
  /** @type {HTMLElement} */
  const list = div("cq-menu-items", ...items);
  /** @type {HTMLButtonElement} */
  const opener = el("button", { type: "button" }, title);
  /** @type {HTMLElement} */
  const root = div("cq-menu", opener, list);
  /** @param {boolean} open */
  const show = (open) => {
    list.hidden = !open;
    opener.setAttribute("aria-expanded", String(open));
  };
  const close = () => {
    if (list.contains(document.activeElement)) opener.focus();
    show(false);
  };
  show(false);
  opener.onclick = () => show(list.hidden === true);
  list.onclick = close;
  root.onkeydown = (event) => {
    if (event.key !== "Escape" || list.hidden) return;
    event.stopPropagation();
    close();
  };
  // Safari gives no focus to a button that is clicked, so the list cannot close on losing it.
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!(target instanceof Node && root.contains(target))) show(false);
    });
  }
  return root;
}
