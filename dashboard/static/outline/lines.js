// @ts-check
// The outline's lines as a flat list with depths, and the moves that typing makes in it.

/**
 * @typedef {object} Argument
 * @property {string} name
 * @property {string} label
 * @property {string} score
 * @property {string} [measure]
 * @property {string} [polarity] Unknown until Python has seen the line.
 * @property {boolean} [locked]
 * @property {boolean} [off] Switched off.
 * @property {boolean} [struck] Switched off, or taken out by the answer shown.
 * @property {boolean} [proposed]
 *
 * @typedef {object} Line
 * @property {string} name Empty on a line that offers more lines.
 * @property {string | null} parent As Python last knew it: empty at the top, null on a new line.
 * @property {string} relation "attack" or "support"; empty at the top.
 * @property {number} depth
 * @property {boolean | null} unfolded Null if it has no branch.
 * @property {string} note
 * @property {boolean} [struck] Whether its edge is taken out by the answer shown.
 * @property {Argument} argument
 */

const SCORE = /\s*[([]\s*(\d*[.,]?\d+)\s*(%?)\s*[)\]]\s*$/;

/** @param {Line} line */
export const keyOf = ({ parent, name }) => JSON.stringify([parent, name]);

/**
 * A score stands in brackets at the end. "Founded (2019)" has none.
 * @param {string} text
 */
export function parse(text) {
  const found = SCORE.exec(text);
  const value = found && Number(found[1].replace(",", ".")) / (found[2] ? 100 : 1);
  const label = found ? text.slice(0, found.index).trim() : "";
  if (!found || value === null || value > 1 || !label) return { label: text.trim(), score: "" };
  return { label, score: found[1] + found[2] };
}

/**
 * The place just after a line's branch.
 * @param {Line[]} lines
 * @param {number} at
 */
export function branchEnd(lines, at) {
  let end = at + 1;
  while (end < lines.length && lines[end].depth > lines[at].depth) end += 1;
  return end;
}

/**
 * The line that this one stands under, and its sibling before it.
 * @param {Line[]} lines
 * @param {Line} line
 * @returns {{parent?: Line, sibling?: Line}}
 */
export function placeOf(lines, line) {
  const before = lines.slice(0, lines.indexOf(line)).filter((other) => other.name);
  const nearest = before.findLast((other) => other.depth <= line.depth);
  return {
    parent: before.findLast((other) => other.depth < line.depth),
    sibling: nearest?.depth === line.depth ? nearest : undefined,
  };
}

/**
 * Puts a line under its sibling (1), or beside its parent (-1). Returns whether it could.
 * @param {Line[]} lines
 * @param {Line} line
 * @param {1 | -1} step
 */
export function shift(lines, line, step) {
  const { parent, sibling } = placeOf(lines, line);
  const anchor = step > 0 ? sibling : parent;
  if (!anchor) return false;
  const at = lines.indexOf(line);
  const branch = lines.splice(at, branchEnd(lines, at) - at);
  lines.splice(branchEnd(lines, lines.indexOf(anchor)), 0, ...branch);
  for (const moved of branch) moved.depth += step;
  line.relation = line.depth ? line.relation || "support" : "";
  return true;
}
