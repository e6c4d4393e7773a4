// @ts-nocheck
// The process map's view: where it is, its controls, and the variants beside it.

import * as d3 from "d3";
import { changeLegend } from "./differences.js";
import { card, dropDown, emptyState, hint, html } from "./dom.js";
import { clip, plural } from "./format.js";
import { isReadable, mapCanvas } from "./map-canvas.js";
import { drawProcess, layOutProcess } from "./map-drawing.js";
import { model } from "./model.js";
import { navigate } from "./navigation.js";
import { detailLevels, edgesOfVariant, processOf, startingScope, trailTo } from "./process.js";
import { isCrowded, withoutQuickSteps } from "./quick-steps.js";
import { variantsCard } from "./variants.js";

const FIRST_SHOWN_EDGES = 22;
const mapState = { trail: [], showsTime: false };

function stepInto(method) {
  if (!mapState.trail.includes(method)) mapState.trail.push(method);
  navigate("map", method.id);
}

/** Keeps the way the user came, which need not be the heaviest way to the scope. */
function breadcrumbs(scope) {
  const at = mapState.trail.indexOf(scope);
  mapState.trail = at < 0 ? trailTo(scope) : mapState.trail.slice(0, at + 1);
  const callers = mapState.trail.slice(0, -1);
  const link = (method) =>
    html(
      "li",
      {},
      html("a", { href: `#map/${method.id}`, title: method.label }, clip(method.short, 40)),
    );
  return html(
    "ol",
    { class: "breadcrumbs", "aria-label": "Callers" },
    callers.length > 4
      ? [
          link(callers[0]),
          html(
            "li",
            {},
            dropDown(
              "More callers",
              [["", "…"], ...callers.slice(1, -2).map((method) => [method.id, method.short])],
              "",
              (id) => navigate("map", id),
            ),
          ),
          callers.slice(-2).map(link),
        ]
      : callers.map(link),
    html(
      "li",
      {},
      html("h2", { title: scope.label, tabindex: -1, "data-resume": "" }, scope.short),
    ),
  );
}

/** Returns the most detail that can be read. A long main route scrolls, so height is no reason. */
function firstLevel({ ordered, sizes }, start) {
  let level = Math.max(0, d3.bisectRight(sizes, FIRST_SHOWN_EDGES) - 1);
  const layoutAt = (at) => layOutProcess(start, ordered.slice(0, sizes[at]));
  while (level > 0 && !isReadable({ ...layoutAt(level), height: 0 })) level--;
  return level;
}

export function mapView(scopeId) {
  // A trail from another lens has other callers.
  if (mapState.trail[0] !== model.allCases) mapState.trail = [];
  const asked = model.methodsById[scopeId];
  const scope =
    asked?.calls || asked?.edges.length ? asked : (mapState.trail.at(-1) ?? startingScope());
  const trail = breadcrumbs(scope);
  if (!scope.edges.length)
    return card(
      null,
      trail,
      emptyState(
        model.totalCalls ? "The page had no room for this process." : "There is nothing to show.",
      ),
    );
  const whole = processOf(scope);
  const brief = withoutQuickSteps(whole, scope);
  const canvas = mapCanvas("Process map");
  const status = html("span", { class: "status", role: "status" });
  const slider = html("input", { type: "range", min: 0, oninput: draw });
  const hidesQuick = html("input", {
    type: "checkbox",
    checked: isCrowded(whole) && "",
    onchange: restart,
  });
  let process = null;
  let levels = null;
  let variants = null;
  let variant = null;

  function restart() {
    process = hidesQuick.checked ? brief : whole;
    levels = detailLevels(process);
    slider.max = levels.sizes.length - 1;
    slider.value = firstLevel(levels, whole.start);
    slider.disabled = levels.sizes.length === 1;
    const next = variantsCard(scope, process, select);
    variants?.replaceWith(next);
    variants = next;
    select(null);
  }

  function select(chosen) {
    variant = chosen;
    draw();
  }

  function draw() {
    const level = new Set(levels.ordered.slice(0, levels.sizes[slider.value]));
    const highlights = variant ? edgesOfVariant(variant, process) : () => true;
    const edges = process.edges.filter((edge) => level.has(edge) || (variant && highlights(edge)));
    const layout = layOutProcess(whole.start, edges);
    const options = { showsTime: mapState.showsTime, highlights, stepInto };
    canvas.show(layout, drawProcess(layout, scope, options));
    const shown = new Set(edges.flatMap((edge) => [edge.from, edge.to]).filter(Boolean)).size;
    status.textContent = `${shown} of ${plural(whole.steps.size, "method")}, ${edges.length} of ${plural(process.edges.length, "edge")}`;
  }

  const labels = dropDown(
    "Edge labels",
    [
      ["count", "Frequency"],
      ["time", "Time between"],
    ],
    mapState.showsTime ? "time" : "count",
    (choice) => {
      mapState.showsTime = choice === "time";
      draw();
    },
  );
  restart();
  return html(
    "div",
    { class: "beside" },
    card(
      null,
      trail,
      html(
        "div",
        { class: "toolbar" },
        html("label", {}, "Detail", slider),
        status,
        brief.hidden.size > 0 &&
          html(
            "label",
            { title: "Bridges calls that take little of the time with dashed edges" },
            hidesQuick,
            "Hide quick calls",
          ),
        labels,
        changeLegend(),
      ),
      canvas.element,
      hint(
        scope === model.allCases
          ? "The outermost calls of each case, in order. "
          : "The calls that this method makes, in order. ",
        "A box shows calls × mean time, and its share of the time as a blue line. Click one with › to step in, and drag to move. Red edges follow an exception; grey dashed ones skip quick calls.",
        scope.edges.some((edge) => edge.handOff) &&
          " Green dotted edges hand work off, which then runs beside the rest.",
        [...whole.steps.values()].some((step) => step.changes?.length === 0) &&
          " Blue boxes lead to a change.",
        scope.edges.some((edge) => edge.absent) &&
          " Only the other side of the comparison took what is dotted.",
        scope.edges.some((edge) => edge.unordered) &&
          " Where its order is not known, such a step hangs from Start.",
        scope.unmappedSteps > 0 &&
          ` ${plural(scope.unmappedSteps, "step")} had no room, so the figures are too low.`,
      ),
    ),
    variants,
  );
}
