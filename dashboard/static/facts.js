// @ts-check
// A fact goes wherever its base score goes: it leads, and the score follows in small type.

import { el, setText } from "./dom.js";

/**
 * @param {HTMLElement} cell
 * @param {string} fact Empty if there is none.
 * @param {string} score
 */
export function showValue(cell, fact, score) {
  if (!fact) setText(cell, score);
  else if (cell.textContent !== `${fact} (${score})`) cell.replaceChildren(el("bdi", {}, fact), " ", el("sub", {}, `(${score})`));
}

/**
 * What a box of the graph says of its base score, before and now.
 * @param {{facts: string[], scores: string[]}} figures
 * @returns {{word: string, values: string[]}}
 */
export function boxValues({ facts, scores }) {
  if (!facts[0]) return { word: "base ", values: scores };
  return { word: "", values: [facts[0], facts[1] || scores[1]] };
}
