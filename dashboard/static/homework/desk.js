// @ts-check
// Keeps what a teacher has entered for as long as the tab is open. See state/homework/desk.py.

import { send } from "../wire.js";

const KEY = "ceqarg.desk";
/** The visit that was last sent the copy. */
let told = "";

/** @param {{data: {visit: string, written: string | null}}} mounted */
export function render({ data }) {
  let kept = "";
  try {
    if (data.written === null) kept = sessionStorage.getItem(KEY) ?? "";
    else sessionStorage.setItem(KEY, data.written);
  } catch {
    // Storage is full or switched off. What was entered then lasts until a reload.
  }
  if (data.written !== null || told === data.visit) return;
  told = data.visit;
  send({ op: "desk", value: kept });
}
