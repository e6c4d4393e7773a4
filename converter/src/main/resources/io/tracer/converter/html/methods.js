// @ts-nocheck
// The table of methods.

import { card, hint, html, searchBox, swatch } from "./dom.js";
import { formatCount, formatTime, methodMatcher, plural, withoutPackage } from "./format.js";
import { makesCalls, model } from "./model.js";
import { outerClassOf } from "./packages.js";
import { alertColumn, sortableTable, timeColumn } from "./table.js";

const methodsState = { query: "", sortBy: { title: "Total" } };

export function methodName(method, href) {
  return html(
    "a",
    { class: "method", href, title: method.label },
    swatch(method.color),
    method.owner && html("span", { class: "faint" }, method.owner + (method.isStep ? " " : ".")),
    html("b", {}, method.name),
    html(
      "span",
      { class: "faint" },
      method.parameters?.replace(/[^(,]*\./g, "").replaceAll(",", ", "),
      method.hasTwin && `: ${withoutPackage(method.returnType)}`,
    ),
  );
}

function methodColumns() {
  const mean = (method) => method.total / method.calls;
  const packageOf = (method) => method.className.slice(0, -method.owner.length - 1);
  return [
    {
      title: "Method",
      text: true,
      value: (method) => method.short.toLowerCase(),
      cell: (method) => methodName(method, `#flame/method/${method.id}`),
    },
    { title: "Calls", value: (method) => method.calls },
    timeColumn(
      "Total",
      model.methods,
      (method) => method.total,
      "With all beneath it; recursion counts once",
    ),
    timeColumn("Self", model.methods, (method) => method.self, "Outside the traced calls it made"),
    {
      title: "Mean",
      value: mean,
      cell: (method) => formatTime(mean(method)),
      help: "Total per call",
    },
    {
      title: "Longest",
      value: (method) => method.longest,
      cell: (method) => formatTime(method.longest),
    },
    alertColumn("Threw", (method) => method.thrown, "Calls that an exception ended"),
    alertColumn("Caught", (method) => method.caught, "Exceptions that it caught"),
    {
      title: "Package",
      text: true,
      value: packageOf,
      cell: (method) => html("span", { class: "faint" }, packageOf(method)),
    },
    {
      title: "Process",
      cell: (method) =>
        makesCalls(method) &&
        html("a", { href: `#map/${method.id}`, "aria-label": `Map of ${method.short}` }, "Map"),
    },
  ];
}

export function methodsView(order, methodId) {
  if (order === "class")
    methodsState.query = outerClassOf(model.methodsById[methodId]?.className ?? "");
  if (order === "threw") Object.assign(methodsState, { query: "", sortBy: { title: "Threw" } });
  const table = sortableTable({
    columns: methodColumns(),
    rows: [],
    sortBy: methodsState.sortBy,
    pageSize: 200,
    onSort: (sortBy) => (methodsState.sortBy = sortBy),
  });
  const status = html("span", { class: "status", role: "status" });
  const search = (query) => {
    methodsState.query = query;
    const found = model.methods.filter(methodMatcher(query));
    table.setRows(found);
    status.textContent = `${query ? `${formatCount(found.length)} of ` : ""}${plural(model.methods.length, "method")}`;
  };
  search(methodsState.query);
  table.element.classList.add("wide");
  return card(
    null,
    html(
      "div",
      { class: "toolbar" },
      searchBox("Search methods", methodsState.query, search),
      status,
    ),
    table.element,
    hint(
      "Times are wall-clock, summed over threads, and include waiting and the probes, but not weaving.",
    ),
  );
}
