// @ts-nocheck
// Says what the page and the trace lack.

import * as d3 from "d3";
import { data } from "./data.js";
import { card, hint, html } from "./dom.js";
import { formatCount, formatShare, plural } from "./format.js";
import { model } from "./model.js";
import { sortableTable } from "./table.js";

export function flameOmissions() {
  const missing = model.totalCalls - d3.sum(model.paths.slice(1), (path) => path.calls);
  if (missing === 0) return null;
  return (
    `The flame graph keeps the ${plural(model.paths.filter((path) => path.parent && path.calls).length, "heaviest call path")}, at most ` +
    `${data.maxDepth} deep. ${plural(missing, "call")} (${formatShare(missing, model.totalCalls)}) on lighter ` +
    "paths count only in their callers' width."
  );
}

export function unlistedRuns(scope) {
  return scope.calls - d3.sum(scope.variants, (variant) => variant.count);
}

export function caseOmissions() {
  if (model.cases.length === model.allCases.calls) return null;
  return (
    `${formatCount(model.cases.length)} of ${plural(model.allCases.calls, "case")} have a sequence diagram, ` +
    "preferring the first of each variant and then the slowest."
  );
}

function omissions() {
  const shortened = model.cases.filter((each) => each.keptCalls < each.calls);
  const unmapped = d3.sum(model.methodsById, (method) => method.unmappedSteps);
  const withRareVariants = model.methodsById.filter(unlistedRuns).length;
  const thinned = data.sources.some((source) => source.samples > source.points.length);
  return [
    model.otherMethods.calls &&
      `Only the first ${formatCount(model.methods.length - 1)} methods are told apart. ` +
        `${plural(model.otherMethods.calls, "call")} of later ones count as “${model.otherMethods.name}”.`,
    flameOmissions(),
    unmapped && `The process maps had no room for ${plural(unmapped, "step")}.`,
    withRareVariants &&
      `Not every variant is listed for ${plural(withRareVariants, "process map")}.`,
    caseOmissions(),
    shortened.length &&
      `For ${plural(shortened.length, "large case")}, the sequence diagram keeps the first exceptions and ` +
        `the longest calls: ${formatCount(d3.sum(shortened, (each) => each.keptCalls))} of ` +
        `${formatCount(d3.sum(shortened, (each) => each.calls))}.`,
    thinned && "Neighbouring telemetry samples are merged in the charts.",
    model.callSiteEvents &&
      `No view shows the ${plural(model.callSiteEvents, "call-site event")}; XES and CSV have them.`,
  ].filter(Boolean);
}

/** Leaves out the notes that the card of what was not traced repeats. */
export function remarks() {
  const gaps = data.sources.flatMap((source) => source.gaps.flat());
  return [
    ...data.notes.flat().filter((note) => !gaps.some((gap) => note.endsWith(gap))),
    data.noteCount > data.notes.length &&
      `${plural(data.noteCount - data.notes.length, "more note")} left out.`,
    model.openCalls &&
      `${plural(model.openCalls, "call")} had not ended when the trace did, and count until then.`,
    model.inferredReturns && `${plural(model.inferredReturns, "return")} had to be inferred.`,
    data.caseKind === "object" &&
      "A case holds only its object's calls, so self time includes calls to other objects.",
  ].filter(Boolean);
}

export function bulletList(lines) {
  return html(
    "ul",
    { class: "notes" },
    lines.map((line) => html("li", {}, line)),
  );
}

export function leftOutCard() {
  const lines = omissions();
  const advice =
    "To see more of one part, convert again with --include, --thread, --from, --to or --case-method.";
  return card(
    "Left out of this page",
    lines.length
      ? [bulletList(lines), hint(advice)]
      : hint("Nothing: the page holds every call of the log."),
  );
}

export function untracedCard() {
  const gaps = new Set(data.sources.flatMap((source) => source.gaps.flat()));
  const rows = [
    ...[...gaps].map((gap) => ["", "", gap]),
    ...data.sources.flatMap((source) => source.untraced),
  ];
  const count = gaps.size + d3.sum(data.sources, (source) => source.untracedCount);
  if (count === 0) return null;
  const place = ([className, method]) =>
    [className, method].filter(Boolean).join("#") || "(the trace)";
  const reason = (row) => row[2];
  const columns = [
    { title: "What", text: true, value: place, cell: place },
    { title: "Why", text: true, value: reason, cell: reason },
  ];
  return card(
    "Not traced",
    sortableTable({ columns, rows, sortBy: { title: "What", ascending: true }, pageSize: 8 })
      .element,
    count > rows.length &&
      hint(`${formatCount(count - rows.length)} more; trace2xes summary names them.`),
  );
}
