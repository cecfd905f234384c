// The list of work that this browser has stored.

import { button, component, div, el } from "./dom.js";
import { attempt, messageSlot } from "./field.js";
import { deleteButton } from "./stored/deleting.js";
import { listed, opening } from "./stored/entries.js";

class Shelf {
  root = div("cq-shelf");
  slot = messageSlot();

  update() {
    const rows = listed().map((entry) => this.row(entry));
    const note = rows.length
      ? "Kept only in this browser. Clearing its site data removes them."
      : "Nothing yet. Whatever you edit or upload is kept here by itself.";
    this.root.replaceChildren(...rows, this.slot, el("p", { className: "cq-hint" }, note));
  }

  row(entry) {
    const when = new Date(entry.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const target = /"target": ([\d.]+)/.exec(entry.document)?.[1];
    const size = `${entry.size} argument${entry.size === 1 ? "" : "s"}`;
    const facts = [entry.verdict ?? (target && `target ${target}`), size, entry.copy ? `copy kept on ${when}` : when];
    const about = div(
      "cq-grow",
      el("strong", {}, entry.title || "Untitled framework"),
      el("p", { className: "cq-hint" }, facts.filter(Boolean).join(" · ")),
    );
    const forget = deleteButton(entry, () => this.update());
    if (entry.deleted) return div("cq-row cq-deleted", about, forget);
    const open = button("Open", "", () => attempt({ op: "reopen", ...opening(entry) }, this.slot));
    return div("cq-row", about, open, forget);
  }
}

export const { render, unmount } = component(Shelf);
