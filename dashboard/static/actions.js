// @ts-check
// Sends the events of controls that Python wrote as markup, in views/actions.py.

import { send } from "./wire.js";

/** @param {Event} event */
function controlOf({ target }) {
  return target instanceof Element ? target.closest("[data-event]") : null;
}

/** @param {Element} control */
const eventOf = (control) => JSON.parse(control.getAttribute("data-event") ?? "{}");

document.addEventListener("click", (event) => {
  const control = controlOf(event);
  if (control instanceof HTMLButtonElement) send(eventOf(control));
});

document.addEventListener("change", (event) => {
  const control = controlOf(event);
  if (control instanceof HTMLSelectElement) send({ ...eventOf(control), value: control.value });
  if (control instanceof HTMLInputElement) send({ ...eventOf(control), value: control.checked });
});
