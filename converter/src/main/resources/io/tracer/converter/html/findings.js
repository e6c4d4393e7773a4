// The overview's table of repeated and slow steps.

import { data } from "./data.js";
import { card, html } from "./dom.js";
import { exampleLink, shortLabel } from "./example-link.js";
import { formatCount } from "./format.js";

/** @param {import("./data.js").FindingRow} row */
function findingRow([headline, text, caller, cases, example]) {
  return html(
    "tr",
    {},
    html("td", { class: "text" }, html("b", {}, headline), html("code", { title: text }, text)),
    html("td", { class: "text", title: caller }, shortLabel(caller)),
    html("td", { class: "number" }, formatCount(cases)),
    html("td", { class: "text" }, exampleLink(example)),
  );
}

export function findingsCard() {
  if (!data.findings.length) return null;
  const titles = ["Finding", "Look at", "Cases", "Example"].map((title) =>
    html("th", { class: title === "Cases" ? "number" : "text" }, title),
  );
  const table = html(
    "table",
    {},
    html("thead", {}, html("tr", {}, titles)),
    html("tbody", {}, data.findings.map(findingRow)),
  );
  return card(
    ["Findings", html("small", {}, "of the whole trace")],
    html("div", { class: "findings" }, table),
  );
}
