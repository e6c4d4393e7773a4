// @ts-nocheck
// The first view: the run in figures, with ways into the other views.

import * as d3 from "d3";
import { data } from "./data.js";
import { card, emptyState, hint, html, withTooltip } from "./dom.js";
import { findingsCard } from "./findings.js";
import { formatCount, formatDate, formatTime, plural, withoutPackage } from "./format.js";
import { bulletList, leftOutCard, remarks, untracedCard } from "./left-out.js";
import { lensNote } from "./lenses.js";
import { methodName } from "./methods.js";
import { model } from "./model.js";
import { processOf, startingScope } from "./process.js";
import { isCrowded, withoutQuickSteps } from "./quick-steps.js";
import { routesCard } from "./request-routes.js";
import { servicesCard } from "./service-map.js";
import { alertColumn, sortableTable, timeColumn } from "./table.js";
import { variantList } from "./variants.js";

const CASE_MEANINGS = {
  auto: "one per request, message, test, job or thread",
  job: "one per run of a periodic task",
  thread: "one per thread",
  call: "one per outermost call",
  object: "one per object",
  run: "one per input",
  request: "one per request",
  test: "one per run of a test",
  message: "one per message",
};

/** The last lens hides nothing, and so counts as trace2xes summary does. */
function ofAllMethods() {
  const all = data.lenses.at(-1).figures.filter(([method]) => method > 0).length;
  return all > model.methods.length ? `of ${formatCount(all)}, ` : "";
}

function figureTiles() {
  const tile = (label, value, detail, href) =>
    html(
      "a",
      { class: "card tile", href },
      html("span", {}, label),
      html("b", {}, value),
      html("small", {}, detail),
    );
  const caught = d3.sum(model.methods, (method) => method.caught);
  const longest = d3.max(data.sources, (source) => source.duration) ?? 0;
  return html(
    "div",
    { class: "tiles" },
    tile(
      "Duration",
      formatTime(longest),
      data.sources.length > 1 ? "of the longest input" : "of the trace",
      "#resources",
    ),
    tile(
      "Calls",
      formatCount(model.totalCalls),
      `${formatTime(model.totalTime)} over all threads`,
      "#flame",
    ),
    tile(
      "Methods",
      model.otherMethods.calls
        ? `${formatCount(model.methods.length - 1)}+`
        : formatCount(model.methods.length),
      `${ofAllMethods()}in ${plural(new Set(model.methods.map((method) => method.className)).size, "class")}`,
      "#methods",
    ),
    tile("Cases", formatCount(model.allCases.calls), CASE_MEANINGS[data.caseKind], "#sequence"),
    tile(
      "Calls that threw",
      formatCount(d3.sum(model.methods, (method) => method.thrown)),
      `${formatCount(caught)} caught in traced code`,
      "#methods/threw",
    ),
  );
}

function activityCard() {
  const peak = d3.max(model.activity);
  const bars = model.activity.map((calls, i) => {
    const height = calls ? `${Math.max(2, (100 * calls) / peak)}%` : 0;
    return withTooltip(html("div", {}, html("i", { style: { height } })), () => [
      plural(calls, "call"),
      `began between ${formatTime(i * model.slice)} and ${formatTime((i + 1) * model.slice)}`,
    ]);
  });
  const span = model.slice * model.activity.length;
  const summary = `At most ${plural(peak, "call")} in ${formatTime(model.slice)}`;
  return card(
    ["Calls over time", html("small", {}, summary)],
    html("div", { class: "activity", role: "img", "aria-label": summary }, bars),
    html(
      "div",
      { class: "ticks" },
      d3.range(5).map((i) => html("span", {}, i ? formatTime((span * i) / 4) : "0")),
    ),
  );
}

function processCard() {
  const scope = startingScope();
  if (!scope.variants.length) return null;
  const whole = processOf(scope);
  const process = isCrowded(whole) ? withoutQuickSteps(whole, scope) : whole;
  return card(
    [
      "The main process",
      html("small", {}, scope.short),
      html("a", { href: `#map/${scope.id}` }, "Open the map"),
    ],
    variantList(scope, process, { variants: scope.variants.slice(0, 4), mostSteps: 24 }),
  );
}

function hotMethodsCard() {
  const columns = [
    {
      title: "Method",
      text: true,
      cell: (method) => methodName(method, `#flame/method/${method.id}`),
    },
    { title: "Calls", value: (method) => method.calls },
    timeColumn("Self", model.methods, (method) => method.self),
  ];
  const rows = d3.sort(model.methods, (method) => -method.self).slice(0, 8);
  return card(
    ["Where the time went", html("a", { href: "#methods" }, "All methods")],
    sortableTable({ columns, rows, sortBy: { title: "Self" }, pageSize: rows.length }).element,
    model.tracerTime > 0 &&
      hint(
        html("b", {}, `The tracer itself took ${formatTime(model.tracerTime)}`),
        " in these calls, to weave classes or wait for its writer. No total or self time includes that.",
      ),
  );
}

function tallyCard(title, rows, nameTitle, nameOf, numberColumns) {
  const name = ([text]) => (text === null ? "(all others)" : nameOf(text));
  const cell = (row) => html("span", { title: row[0] }, name(row));
  const columns = [{ title: nameTitle, text: true, value: name, cell }, ...numberColumns];
  const sortBy = { title: numberColumns[0].title };
  return card(
    title,
    rows.length ? sortableTable({ columns, rows, sortBy, pageSize: 6 }).element : hint("None."),
  );
}

function inputsCard() {
  const labels = (source) =>
    ["app", "tier", "node", "session"]
      .filter((key) => source[key])
      .map((key) => `${key} ${source[key]}`);
  const lines = data.sources.map((source) =>
    [source.file, formatDate(source.start), formatTime(source.duration), ...labels(source)].join(
      " · ",
    ),
  );
  return card("Inputs and notes", bulletList([...lines, ...remarks()]));
}

export function overviewView() {
  const details = [inputsCard(), leftOutCard(), untracedCard()];
  if (model.totalCalls === 0) return [noCalls(), html("div", { class: "columns" }, details)];
  return [
    lensNote(),
    servicesCard(),
    routesCard(),
    findingsCard(),
    figureTiles(),
    activityCard(),
    html(
      "div",
      { class: "columns" },
      processCard(),
      hotMethodsCard(),
      tallyCard(
        "Exceptions",
        model.exceptions,
        "Type",
        (type) => (type ? withoutPackage(type) : "(type not recorded)"),
        [
          alertColumn(
            "Calls ended",
            (row) => row[1],
            "Every call that the exception passed through",
          ),
          { title: "Caught", value: (row) => row[2] },
        ],
      ),
      tallyCard("Threads", model.threads, "Name", String, [
        { title: "Calls", value: (row) => row[1] },
        timeColumn("In calls", model.threads, (row) => row[2]),
      ]),
      details,
    ),
  ];
}

export function noCalls() {
  return card(
    null,
    emptyState(
      "This log has no calls. Check the agent's include option and the filters of trace2xes.",
    ),
  );
}
