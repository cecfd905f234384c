// The panel beside the graph: the selected argument or edge, or the form for a new argument.

import { button, div, el, presenting, setText, theme } from "./dom.js";
import { attempt, field, messageSlot } from "./field.js";
import { Details } from "./inspector/details.js";
import { arrow } from "./reel.js";
import { sign } from "./tools.js";

const labelled = (text, input, className = "") => el("label", { className }, text, input);

export class Inspector {
  constructor(stage) {
    this.stage = stage;
    this.root = el("section", { className: "cq-inspector", hidden: true, "aria-label": "Selection" });
  }

  // `picked` is {name}, {edge}, {add: position or null}, or null.
  open(picked) {
    this.refresh = this.tick = () => {};
    this.root.hidden = !picked;
    if (!picked) return;
    this.slot = messageSlot();
    const parts = "name" in picked ? this.argument(picked) : "edge" in picked ? this.edge(picked) : this.form(picked);
    const close = button("×", "Close", () => this.stage.pick(null), { className: "cq-close", "aria-label": "Close" });
    this.root.replaceChildren(close, ...parts.filter(Boolean), this.slot);
    this.refresh();
    this.root.querySelector("form input")?.focus();
  }

  act(text, title, toEvent) {
    return button(text, title, () => attempt(toEvent(), this.slot));
  }

  argument({ name }) {
    const { reel } = this.stage;
    const { editable } = reel.scene;
    let node;
    const edit = (op, properties) => field(properties, (value) => ({ op, name, value }), this.slot);
    const [label, score] = [edit("label", { dir: "auto" }), edit("score", { inputMode: "decimal" })];
    const topic = this.act("Make topic", "Ask about this argument", () => ({ op: "topic", name }));
    const lock = this.act("", "A locked base score is never changed", () => ({ op: "lock", name, value: !node.ownLock }));
    const remove = this.act("Delete", "Delete it with its edges", () => ({ op: "delete", name }));
    const off = this.act("", "Leave it out of every figure, without deleting it", () => ({ op: "off", name, value: !node.off }));
    const [title, why, figures] = [el("strong", { dir: "auto" }), div("cq-why"), el("p")];
    const details = new Details(name, this.slot, Boolean(editable));
    const scored = labelled("Base score", score);
    this.tick = () => {
      if (!reel.columns.has(name)) return;
      const { scores, strengths } = reel.figures(name);
      setText(figures, node?.off ? "" : `Base score ${arrow(scores)}, strength ${arrow(strengths)}`);
    };
    this.refresh = () => {
      const { scene } = reel;
      node = scene.nodes.find((other) => other.name === name) ?? node;
      if (!node) return;
      setText(title, node.label);
      title.hidden = editable && !presenting() && node.label.length <= 30;
      label.show(node.label);
      score.show(node.score);
      scored.hidden = Boolean(node.measure);
      details.show(node, scene.why?.name === name ? scene.why : null);
      topic.disabled = node.topic;
      setText(lock, node.ownLock ? "Unlock" : "Lock");
      setText(off, node.off ? "Switch on" : "Switch off");
      off.disabled = node.topic;
      const known = scene.why?.name === name ? scene.why : { reason: "…", lines: [] };
      why.replaceChildren(
        el("p", {}, sign(scene.looks[node.polarity], theme(this.root)), known.reason),
        ...known.lines.map((line) => el("p", { className: "cq-hint" }, line)),
      );
      this.tick();
    };
    return [
      editable && div("cq-row", labelled("Label", label, "cq-grow"), scored),
      title,
      details.root,
      editable && div("cq-row", topic, lock, off, remove),
      why,
      figures,
    ];
  }

  edge({ edge: id }) {
    const sentence = el("strong");
    let ends, other;
    const weight = field({ inputMode: "decimal" }, (value) => ({ op: "weight", ...ends, value }), this.slot);
    const flip = this.act("", "", () => ({ op: "edge", ...ends, value: other }));
    const remove = this.act("Delete", "Delete this edge", () => ({ op: "edge", ...ends, value: null }));
    this.refresh = () => {
      const { scene } = this.stage.reel;
      const edge = scene.edges.find((candidate) => candidate.id === id);
      const [from, to] = [edge.from, edge.to].map((end) => this.stage.reel.nodes.get(end));
      ends = { source: from.name, target: to.name };
      other = edge.relation === "attack" ? "support" : "attack";
      sentence.replaceChildren("“", el("bdi", {}, from.label), `” ${edge.relation}s “`, el("bdi", {}, to.label), "”");
      weight.show(String(edge.ownWeight ?? edge.weight));
      setText(flip, `Flip to ${other}`);
    };
    return [sentence, this.stage.reel.scene.editable && div("cq-row", labelled("Weight", weight), flip, remove)];
  }

  form({ add }) {
    let position = add;
    const label = el("input", { required: true, autocomplete: "off" });
    const score = el("input", { inputMode: "decimal", placeholder: "0.5", autocomplete: "off" });
    const onsubmit = async (event) => {
      event.preventDefault();
      const typed = { op: "add", label: label.value, score: score.value, position };
      // Cleared at once, so that the next argument can be typed while this one is on its way.
      label.value = score.value = "";
      position = null;
      label.focus();
      if (!(await attempt(typed, this.slot)) && !label.value) {
        [label.value, score.value, position] = [typed.label, typed.score, typed.position];
      }
    };
    const row = div("cq-row", labelled("Label", label, "cq-grow"), labelled("Base score", score), el("button", {}, "Add"));
    const help = "The base score, from 0 to 1, is how strong it is on its own. Enter adds it.";
    return [el("strong", {}, "New argument"), el("form", { onsubmit }, row), el("p", { className: "cq-hint" }, help)];
  }
}
