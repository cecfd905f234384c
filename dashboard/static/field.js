// An input whose value Python owns. A refused value stays in it, marked, beside the reason.

import { el } from "./dom.js";
import { send } from "./wire.js";

export const messageSlot = () => el("p", { className: "cq-refusal", role: "alert" });

// Sends an event, shows why it was refused, and resolves to whether it was accepted.
export async function attempt(event, slot, withdraw = null) {
  const refusal = await send(event);
  // An earlier refused value must not outlast the message that explains it.
  if (slot.withdraw !== withdraw) slot.withdraw?.();
  slot.withdraw = refusal && withdraw;
  slot.textContent = refusal ? `Not changed. ${refusal}` : "";
  return !refusal;
}

export function field(properties, toEvent, slot) {
  const input = el("input", { autocomplete: "off", ...properties });
  const key = input.type === "checkbox" ? "checked" : "value";
  let inForce;
  let pending = 0;
  const restore = () => {
    input[key] = inForce;
    input.removeAttribute("aria-invalid");
  };
  const withdraw = () => !pending && restore();
  input.onchange = async () => {
    pending += 1;
    const accepted = await attempt(toEvent(input[key]), slot, withdraw);
    pending -= 1;
    if (accepted) input.removeAttribute("aria-invalid");
    else input.setAttribute("aria-invalid", "true");
  };
  input.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    restore();
    slot.textContent = "";
  };
  // What the user is typing is left alone, unless the value in force has changed under it.
  input.show = (value, force = false) => {
    const changed = value !== inForce;
    inForce = value;
    if (force || (changed && !pending)) restore();
  };
  return input;
}
