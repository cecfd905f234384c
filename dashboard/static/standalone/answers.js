// @ts-check
// Answers the stage's events as Python would, from scenes that were worked out beforehand.

/**
 * @typedef {Record<string, any>} Scene
 * @typedef {object} Answer
 * @property {string} tab
 * @property {string} way
 * @property {Scene} outline With every branch unfolded.
 * @property {string[]} unfolded The branches that are open at first.
 * @property {Scene[]} graphs Each for another size of canvas.
 * @property {Scene | null} whole The graph with nothing folded.
 */

const MOST_MATCHES = 8;

export class Answers {
  /** @param {{answers: Answer[], view: string, explanations: {name: string}[], title: string}} data */
  constructor({ answers, view, explanations, title }) {
    this.answers = answers;
    this.title = title;
    this.explanations = new Map(explanations.map((why) => [why.name, why]));
    this.view = view;
    this.tab = answers[0].tab;
    this.way = answers[0].way;
    this.selected = "";
    this.query = "";
    this.everything = false;
    this.width = Math.min(answers[0].graphs[0].canvas[0], window.innerWidth);
    /** @type {Map<string, boolean>} What the reader has folded and unfolded. */
    this.folds = new Map();
  }

  get answer() {
    const inTab = this.answers.filter(({ tab }) => tab === this.tab);
    return inTab.find(({ way }) => way === this.way) ?? inTab[0];
  }

  /** @param {Record<string, any>} event */
  handle({ op, value, name, query, size }) {
    if (op === "tab") this.tab = value;
    else if (op === "way") Object.assign(this, { tab: "ways", way: value });
    else if (op === "view") this.view = value;
    else if (op === "fold") this.folds.set(name, value);
    else if (op === "find") this.query = query;
    else if (op === "everything") this.everything = value;
    else if (op === "canvas") this.width = size[0];
    else if (op === "select") this.select(name);
  }

  /**
   * Unfolds the outline to an argument, and turns to it if the graph does not hold that one.
   * @param {string} name
   */
  select(name) {
    this.selected = name;
    /** @type {{name: string, depth: number}[]} */
    const lines = this.answer.outline.lines;
    let at = lines.findIndex((line) => line.name === name);
    if (at < 0) return;
    if (!this.graph().nodes.some((/** @type {Scene} */ node) => node.name === name)) this.view = "outline";
    if (this.outline().nodes.some((/** @type {Scene} */ node) => node.name === name)) return;
    for (let depth = lines[at].depth; depth > 0; at--) {
      if (lines[at].depth >= depth) continue;
      depth = lines[at].depth;
      this.folds.set(lines[at].name, true);
    }
  }

  scene() {
    const scene = this.view === "outline" ? this.outline() : this.graph();
    const why = this.explanations.get(this.selected) ?? (this.selected ? { name: this.selected, reason: "", lines: [], paths: {} } : null);
    return { ...scene, name: "main", keys: true, title: this.title, why, found: this.found() };
  }

  graph() {
    const { graphs, whole } = this.answer;
    /** @param {Scene} scene */
    const misfit = ({ canvas }) => Math.abs(canvas[0] - this.width);
    const fitting = graphs.reduce((best, scene) => (misfit(scene) < misfit(best) ? scene : best));
    return this.everything && whole && fitting.folded ? { ...whole, folded: true } : fitting;
  }

  /** @returns {Scene} */
  outline() {
    const { outline, unfolded } = this.answer;
    const opening = new Set(unfolded);
    const lines = [];
    let hiddenBelow = Infinity;
    for (const [at, line] of outline.lines.entries()) {
      if (line.depth > hiddenBelow) continue;
      const branches = outline.lines[at + 1]?.depth > line.depth;
      const open = branches && (this.folds.get(line.name) ?? opening.has(line.name));
      hiddenBelow = open ? Infinity : line.depth;
      lines.push({ ...line, unfolded: branches ? open : null, note: open ? line.note : line.foldedNote });
    }
    const names = new Set(lines.map((line) => line.name));
    return { ...outline, lines, nodes: outline.nodes.filter((/** @type {Scene} */ node) => names.has(node.name)) };
  }

  found() {
    const words = this.query.toLowerCase().split(/\s+/).filter(Boolean);
    /** @type {{name: string, label: string}[]} */
    const nodes = words.length ? this.answer.outline.nodes : [];
    const found = nodes.filter(({ name, label }) => words.every((word) => `${name} ${label}`.toLowerCase().includes(word)));
    return { query: this.query, count: found.length, first: found.slice(0, MOST_MATCHES).map(({ name, label }) => [name, label]) };
  }
}
