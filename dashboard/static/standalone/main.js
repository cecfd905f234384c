// @ts-check
// Starts the page that plays anywhere: the dashboard's stage and table, without its server.

import "../actions.js";
import { render as renderTable } from "../comparison.js";
import { render as renderStage } from "../stage.js";
import { Answers } from "./answers.js";
import { listen, unpacked } from "./wire.js";

const answers = new Answers(await unpacked("scenes").json());
const [stage, table] = ["stage", "comparison"].map((id) => document.getElementById(id));

function show() {
  renderStage({ parentElement: stage, data: answers.scene() });
  renderTable({ parentElement: table, data: { name: "main" } });
}

listen((event) => {
  answers.handle(event);
  show();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
stage?.replaceChildren();
show();
