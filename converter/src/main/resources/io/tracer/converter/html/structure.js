// The Structure view: packages that unfold into classes, the calls between them, and their cycles.

import * as d3 from "d3";
import { card, emptyState, hint, html, swatch } from "./dom.js";
import { formatCount, plural } from "./format.js";
import { hiddenKinds } from "./lenses.js";
import { isReadable, mapCanvas } from "./map-canvas.js";
import { model } from "./model.js";
import { navigate } from "./navigation.js";
import { partName, structureOf, unfoldedParts } from "./packages.js";
import { colorOfPart, describeCalls, drawStructure, layOutStructure } from "./structure-drawing.js";
import { graphOf, structureLevels } from "./structure-graph.js";
import { sortableTable, timeColumn } from "./table.js";

/** @import { Dependency } from "./dependencies.js" */
/** @import { Part } from "./packages.js" */
/** @import { StructureScene } from "./structure-drawing.js" */

const FIRST_SHOWN_BOXES = 16;
const LISTED_BACK_CALLS = 6;

/**
 * An address names a part by one of its methods and by the length of its name, so it holds in
 * every lens: #structure/METHOD/LENGTH, with /classes for the classes directly in a package. The
 * root is #structure/0.
 * @param {Part} part
 */
function addressOf(part) {
  const { id } = part.methods[0];
  if (part.kind === "class") return `#methods/class/${id}`;
  return `#structure/${id}/${part.name.length}${part.kind === "classes" ? "/classes" : ""}`;
}

/**
 * With libraries hidden, a server's entry point alone should not keep the own code folded.
 * @param {Part} part
 */
function holdsAllOwnCode(part) {
  const own = d3.sum(model.methods, (method) => Number(method.isOwn));
  return !model.lens.libraries && part.methods.filter((method) => method.isOwn).length === own;
}

/**
 * @param {Part} root
 * @param {(string | undefined)[]} address
 */
function trailOf(root, [methodId, length, classes]) {
  if (methodId === undefined) return unfoldedParts(root, holdsAllOwnCode);
  const name = model.methodsById[Number(methodId)]?.className.slice(0, Number(length));
  return unfoldedParts(root, (part) =>
    part.kind === "tree"
      ? `${name}.`.startsWith(`${part.name}.`)
      : part.name === name && Boolean(classes),
  );
}

/** @param {Part[]} trail */
function structureCrumbs(trail) {
  const items = trail.map((part, i) => {
    const name = partName(part, trail[i - 1]);
    return i < trail.length - 1
      ? html("a", { href: i ? addressOf(part) : "#structure/0" }, name)
      : html("h2", { tabindex: -1, "data-resume": "" }, name);
  });
  return html(
    "ol",
    { class: "breadcrumbs", "aria-label": "Packages" },
    items.map((item) => html("li", {}, item)),
  );
}

/** @param {StructureScene} scene */
function cycleList({ scope, graph }) {
  /** @param {Part} part */
  const nameOf = (part) => partName(part, scope);
  const back = graph.inner.filter((each) => each.closesCycle);
  /** @param {Dependency} each */
  const item = ({ source, target, count, calls }) =>
    html(
      "li",
      {},
      html("b", {}, `${nameOf(source)} → ${nameOf(target)}`),
      html("span", { class: "faint" }, ` ${plural(count, "call")}`),
      html("a", { href: `#map/${calls[0].caller.id}` }, describeCalls(calls[0])),
    );
  /** @param {Part[]} cycle */
  const members = (cycle) =>
    cycle.slice(0, 5).map(nameOf).join(", ") +
    (cycle.length > 5 ? ` and ${cycle.length - 5} more` : "");
  return [
    html(
      "h2",
      {},
      "Cycles",
      html("small", {}, graph.cycles.length ? formatCount(graph.cycles.length) : "none here"),
    ),
    graph.cycles
      .slice(0, 4)
      .map((cycle) => html("p", { class: "cycle" }, `${members(cycle)} reach each other.`)),
    html("ul", { class: "back-calls" }, back.slice(0, LISTED_BACK_CALLS).map(item)),
    back.length > LISTED_BACK_CALLS &&
      hint(`${formatCount(back.length - LISTED_BACK_CALLS)} lighter arrows also point back.`),
  ];
}

/** @param {StructureScene} scene */
function partsTable({ scope, graph }) {
  /** @param {Part} part */
  const link = (part) =>
    html(
      "a",
      { class: "method", href: addressOf(part), title: part.name },
      swatch(colorOfPart(part)),
      partName(part, scope),
    );
  const columns = [
    { title: "Name", text: true, value: (/** @type {Part} */ part) => part.name, cell: link },
    { title: "Calls", value: (/** @type {Part} */ part) => part.calls },
    timeColumn(
      "Self",
      graph.ranked,
      (/** @type {Part} */ part) => part.self,
      "Time in its own methods",
    ),
  ];
  const options = { columns, rows: graph.ranked, sortBy: { title: "Self" }, pageSize: 8 };
  return sortableTable({ ...options, onSort: null }).element;
}

/** @param {(string | undefined)[]} address */
export function structureView(...address) {
  const trail = trailOf(structureOf(model.methods), address);
  const scope = trail[trail.length - 1];
  if (!scope.children.length)
    return card(null, emptyState("The page had no room for these methods."));
  const graph = graphOf(trail);
  /** @type {StructureScene} */
  const scene = { scope, graph, open: (part) => navigate(addressOf(part)) };
  const levels = structureLevels(graph);
  const layouts = levels.map((level) =>
    level.boxes <= FIRST_SHOWN_BOXES ? layOutStructure(level, scene) : null,
  );
  const canvas = mapCanvas("Structure");
  const status = html("span", { class: "status", role: "status" });
  const first = layouts.map((layout) => layout !== null && isReadable(layout)).lastIndexOf(true);
  const slider = html("input", {
    ...{ type: "range", min: 0, max: levels.length - 1, value: Math.max(0, first) },
    ...{ disabled: levels.length === 1 && "", oninput: draw },
  });

  function draw() {
    const level = levels[slider.value];
    const layout = (layouts[slider.value] ??= layOutStructure(level, scene));
    canvas.show(layout, drawStructure(layout, scene));
    const noun = scope.kind === "classes" ? "class" : "part";
    status.textContent = `${level.boxes} of ${plural(graph.ranked.length, noun)}, ${level.arrows} of ${plural(graph.inner.length, "arrow")}`;
  }

  draw();
  const unmapped = d3.sum(scope.methods, (method) => method.unmappedSteps);
  return html(
    "div",
    { class: "beside" },
    card(
      null,
      structureCrumbs(trail),
      html("div", { class: "toolbar" }, html("label", {}, "Detail", slider), status),
      canvas.element,
      hint(
        "Callers are above their callees, and an arrow counts calls. Orange boxes are in a cycle, which the orange arrows close. Click a box with › to unfold it. ",
        hiddenKinds() && "A call by way of hidden code counts as direct. ",
        unmapped > 0 && `${plural(unmapped, "step")} had no room, so arrows may be missing.`,
      ),
    ),
    card(
      null,
      html("h2", {}, "Where the time went"),
      partsTable(scene),
      html("div", { class: "cycles" }, cycleList(scene)),
    ),
  );
}
