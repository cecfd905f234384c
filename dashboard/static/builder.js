// The tables that edit arguments and edges. Rows are reused, so the keyboard focus stays put.

import { button, component, div, el, setText } from "./dom.js";
import { attempt, field, messageSlot } from "./field.js";
import { send } from "./wire.js";

const NUMBER = { inputMode: "decimal", className: "cq-number" };
const COLUMNS = {
  id: ["Id", { className: "cq-id" }],
  label: ["Label", { dir: "auto" }],
  score: ["Base score", NUMBER],
  lock: ["Locked", { type: "checkbox" }],
  low: ["At least", { ...NUMBER, placeholder: "0" }],
  high: ["At most", { ...NUMBER, placeholder: "1" }],
  cost: ["Cost", { ...NUMBER, placeholder: "1" }],
};

const relationChoice = (properties) =>
  el("select", properties, ...["attack", "support"].map((value) => el("option", { value }, `${value}s`)));

// A filtered, paged table. `makeRow(slot)` returns a <tr> with a method `show(row)`.
class Listing {
  constructor(name, title, headers, makeRow, makeForm) {
    Object.assign(this, { name, makeRow, slot: messageSlot(), body: el("tbody") });
    const turn = (page) => send({ op: "list", table: name, query: this.filter.value, page });
    this.filter = el("input", { type: "search", placeholder: "Filter…", "aria-label": `Filter ${name}` });
    this.filter.oninput = () => {
      clearTimeout(this.typing);
      this.typing = setTimeout(() => turn(0), 200);
    };
    this.back = button("‹", "Previous page", () => turn(this.page - 1), { "aria-label": "Previous page" });
    this.forward = button("›", "Next page", () => turn(this.page + 1), { "aria-label": "Next page" });
    this.position = el("span");
    this.paging = div("cq-row", this.filter, this.back, this.position, this.forward);
    const head = el("tr", {}, ...[...headers, "Delete"].map((text) => el("th", { scope: "col" }, text)));
    this.table = el("table", { className: "cq-grid" }, el("thead", {}, head), this.body);
    const heading = div("cq-bar", el("h2", {}, title), this.paging);
    this.root = el("section", { "aria-label": title }, heading, div("cq-scroll", this.table), makeForm(this.slot), this.slot);
  }

  update({ rows, page, pages, query, long }) {
    this.page = page;
    this.paging.hidden = !long;
    this.table.hidden = !rows.length;
    if (document.activeElement !== this.filter) this.filter.value = query;
    setText(this.position, `${page + 1} of ${pages}`);
    this.back.disabled = page === 0;
    this.forward.disabled = page === pages - 1;
    while (this.body.children.length > rows.length) this.body.lastChild.remove();
    rows.forEach((row, at) => (this.body.children[at] ?? this.body.appendChild(this.makeRow(this.slot))).show(row));
  }
}

function argumentRow(slot) {
  let name;
  const inputs = Object.entries(COLUMNS).map(([op, [, properties]]) => [
    op,
    field(properties, (value) => ({ op, name, value }), slot),
  ]);
  const remove = button("×", "Delete it with its edges", () => attempt({ op: "delete", name }, slot));
  const row = el("tr", {}, ...[...inputs.map(([, input]) => input), remove].map((cell) => el("td", {}, cell)));
  row.show = (values) => {
    // A row that now holds another argument drops what was typed; a renamed one keeps it.
    const other = name !== values.id && inputs[0][1].value.trim() !== values.id;
    name = values.id;
    remove.setAttribute("aria-label", `Delete ${name}`);
    for (const [op, input] of inputs) {
      input.setAttribute("aria-label", `${COLUMNS[op][0]} of ${name}`);
      input.show(values[op], other);
    }
  };
  return row;
}

function edgeRow(slot) {
  let ends;
  const change = (value) => attempt({ op: "edge", ...ends, value }, slot);
  const relation = relationChoice({ onchange: () => change(relation.value) });
  const remove = button("×", "Delete this edge", () => change(null));
  const [from, to] = [el("td", { dir: "auto" }), el("td", { dir: "auto" })];
  const weight = field({ ...NUMBER, placeholder: "1" }, (value) => ({ op: "weight", ...ends, value }), slot);
  const row = el("tr", {}, from, el("td", {}, relation), to, el("td", {}, weight), el("td", {}, remove));
  row.show = (edge) => {
    weight.show(edge.weight, ends?.source !== edge.source || ends.target !== edge.target);
    weight.setAttribute("aria-label", `Weight from ${edge.source} to ${edge.target}`);
    ends = { source: edge.source, target: edge.target };
    from.title = from.textContent = edge.from;
    to.title = to.textContent = edge.to;
    relation.value = edge.relation;
    relation.setAttribute("aria-label", `Relation from ${edge.source} to ${edge.target}`);
    remove.setAttribute("aria-label", `Delete the edge from ${edge.source} to ${edge.target}`);
  };
  return row;
}

// A form that sends its inputs as one event, and empties its text once that is accepted.
function form(op, inputs, submit, slot) {
  const onsubmit = async (event) => {
    event.preventDefault();
    const typed = Object.fromEntries(Object.entries(inputs).map(([key, input]) => [key, input.value]));
    if (!(await attempt({ op, ...typed }, slot))) return;
    for (const [key, input] of Object.entries(inputs)) {
      if (input.tagName === "INPUT" && input.value === typed[key]) input.value = "";
    }
    Object.values(inputs)[0].focus();
  };
  return el("form", { className: "cq-row", onsubmit }, ...Object.values(inputs), el("button", {}, submit));
}

const box = (placeholder, properties = {}) =>
  el("input", { placeholder, "aria-label": placeholder, autocomplete: "off", ...properties });

class Builder {
  constructor() {
    this.choices = el("datalist", { id: "cq-arguments" });
    const end = { list: "cq-arguments", required: true, className: "cq-grow" };
    const newArgument = {
      label: box("New argument's label", { className: "cq-grow", required: true }),
      score: box("Base score (0.5)", { inputMode: "decimal" }),
      name: box("Id (optional)"),
    };
    const newEdge = {
      source: box("From (id or label)", end),
      value: relationChoice({ "aria-label": "New relation" }),
      target: box("To (id or label)", end),
    };
    const headers = Object.values(COLUMNS).map(([title]) => title);
    this.arguments = new Listing("arguments", "Arguments", headers, argumentRow, (slot) =>
      form("add", newArgument, "Add argument", slot),
    );
    this.edges = new Listing("edges", "Attacks and supports", ["From", "Relation", "To", "Weight"], edgeRow, (slot) =>
      form("edge", newEdge, "Add edge", slot),
    );
    this.root = div("cq-builder", this.arguments.root, this.edges.root, this.choices);
  }

  update(data) {
    this.arguments.update(data.arguments);
    this.edges.update(data.edges);
    this.choices.replaceChildren(...data.choices.map(([value, label]) => el("option", { value, label })));
  }
}

export const { render, unmount } = component(Builder);
