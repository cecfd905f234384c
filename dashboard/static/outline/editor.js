// @ts-check
// The line that is being typed. It is sent whole once it is left, which makes it one step of Undo.

import { el, setText } from "../dom.js";
import { parse, placeOf, shift } from "./lines.js";
import { place } from "./row.js";

/** @import { Line } from "./lines.js" */
/** @import { Outline } from "./view.js" */

/** @type {Record<string, string>} */
export const RELATIONS = { "+": "support", "-": "attack", "−": "attack", "–": "attack" };

export class Editor {
  /** @param {Outline} outline */
  constructor(outline) {
    this.outline = outline;
    /** @type {Line | null} */
    this.line = null;
    this.unedited = "";
    this.marked = false;
    /** @type {HTMLTextAreaElement} */
    this.input = el("textarea", { rows: 1, dir: "auto", enterKeyHint: "next", "aria-describedby": "cq-outline-keys" });
    /** @type {HTMLElement} */
    this.side = el("span", { className: "cq-pro-con", title: "Click to switch, or type + or − first" });
    /** @type {HTMLElement} */
    this.root = el("div", { className: "cq-line cq-editing", role: "treeitem" }, el("span", { className: "cq-fold" }));
    this.root.append(this.side, this.input);
    this.side.onpointerdown = (event) => {
      event.preventDefault(); // Keeps the keyboard in the text.
      this.relate(this.line?.relation === "attack" ? "support" : "attack");
    };
    this.input.onkeydown = (event) => this.key(event);
    this.input.addEventListener("beforeinput", (event) => this.mark(event));
    this.input.oninput = () => this.grow();
    // A switch to another window is no reason to leave the line.
    this.input.onblur = () => document.hasFocus() && this.close(false);
  }

  /** @param {Line} line */
  open(line) {
    const { label, score } = line.argument;
    this.line = line;
    this.marked = false;
    this.input.value = label && `${label} (${score})`;
    this.unedited = this.state();
    this.refresh();
    this.input.focus();
    this.input.setSelectionRange(this.input.value.length, this.input.value.length);
  }

  state() {
    return JSON.stringify([this.input.value, this.line?.depth, this.line?.relation]);
  }

  refresh() {
    const { line, outline } = this;
    if (!line) return;
    const under = placeOf(outline.lines, line).parent?.argument.label;
    const role = under === undefined ? "The decision" : `${line.relation === "attack" ? "Con" : "Pro"} of ${under}`;
    this.input.setAttribute("aria-label", role);
    this.input.placeholder = line.depth ? "A reason, with its score if you like (0.7)" : "The decision, such as “Approve the loan”";
    setText(outline.announcer, role);
    place(this.root, this.side, line);
    outline.render();
    this.grow();
    this.root.scrollIntoView({ block: "nearest" });
  }

  grow() {
    this.input.style.height = "0";
    this.input.style.height = `${this.input.scrollHeight + 2}px`;
  }

  /** @param {string} relation */
  relate(relation) {
    if (this.line?.depth) this.line.relation = relation;
    this.refresh();
  }

  /** @param {1 | -1} step */
  indent(step) {
    if (this.line && shift(this.outline.lines, this.line, step)) this.refresh();
  }

  /**
   * The first + or − at the start of a line picks its side. A second is text, as in "−5 degrees".
   * @param {InputEvent} event
   */
  mark(event) {
    if (event.inputType !== "insertText" || this.input.selectionStart > 0) return;
    const relation = this.line?.depth && !this.marked && RELATIONS[event.data ?? ""];
    if (relation || event.data === " ") event.preventDefault();
    if (!relation) return;
    this.marked = true;
    this.relate(relation);
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    const { line, outline, input } = this;
    if (!line) return;
    const blank = !input.value.trim();
    const leaving = { ArrowUp: input.selectionEnd === 0, ArrowDown: input.selectionStart === input.value.length }[event.key];
    const command = event.ctrlKey || event.metaKey;
    if (event.key === "Tab") this.indent(event.shiftKey ? -1 : 1);
    else if (event.key === "Enter" && blank && line.depth > 1) this.indent(-1);
    else if (event.key === "Enter" && !blank) this.next();
    else if (event.key === "Escape" || event.key === "Enter" || (event.key === "Backspace" && !input.value)) this.close(true);
    else if (leaving && !event.shiftKey) this.leave(event.key === "ArrowUp" ? -1 : 1);
    else if (command && event.code === "KeyZ" && !event.shiftKey && this.state() === this.unedited) outline.send({ op: "undo" });
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  next() {
    const { line, outline } = this;
    if (line && this.commit()) outline.addAfter(line);
  }

  /** @param {1 | -1} step */
  leave(step) {
    const { lines } = this.outline;
    const neighbour = this.line && lines[lines.indexOf(this.line) + step];
    if (!neighbour?.name) return;
    this.commit();
    this.open(neighbour);
  }

  /** @param {boolean} keepFocus Whether the keyboard stays in the outline. */
  close(keepFocus) {
    const { line, outline } = this;
    if (!line) return;
    const above = outline.lines[outline.lines.indexOf(line) - 1];
    const kept = this.commit();
    outline.render();
    outline.visit(kept ? line : above, keepFocus);
    if (outline.behind) outline.update();
  }

  /** Sends the line if it was changed. Returns false for a new one that was left blank, which goes. */
  commit() {
    const { line, outline } = this;
    if (!line) return false;
    const changed = this.state() !== this.unedited;
    const typed = parse(this.input.value);
    const label = typed.label || line.argument.label;
    this.line = null;
    if (!label) outline.lines.splice(outline.lines.indexOf(line), 1);
    else if (changed) outline.write(line, label, typed.score);
    return Boolean(label);
  }
}
