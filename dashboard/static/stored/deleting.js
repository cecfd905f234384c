// @ts-check
// The button that deletes a stored entry, and then brings it back.

import { button } from "../dom.js";
import { remove } from "../storage.js";
import { bringBack, setAside } from "./entries.js";

/** @import { Entry } from "./entries.js" */

const FOR_GOOD = "No room for Undo. Delete for good?";

/**
 * @param {Entry} entry
 * @param {() => void} redraw
 * @returns {HTMLButtonElement}
 */
export function deleteButton(entry, redraw) {
  /** @param {MouseEvent} event */
  function pressed(event) {
    // The second click of a double click lands on the button that the first has put there.
    if (event.detail > 1) return;
    if (control.textContent === FOR_GOOD) remove(entry.key);
    else if (!(entry.deleted ? bringBack(entry) : setAside(entry))) {
      control.textContent = entry.deleted ? "No room. Delete another, and try again" : FOR_GOOD;
      return;
    }
    const shelf = control.closest(".cq-shelf");
    redraw();
    // The list is drawn anew, so the keyboard has to be handed to this button's successor.
    const buttons = shelf?.querySelectorAll("button") ?? [];
    [...buttons].find((other) => other.name === entry.key)?.focus();
  }
  const [text, title] = entry.deleted
    ? ["Undo delete", "It can be brought back until this tab is closed"]
    : ["Delete", "Remove it from this browser"];
  const control = button(text, title, pressed, { name: entry.key });
  return control;
}
