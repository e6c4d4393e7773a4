// Decides which boxes and arrows the Structure view draws, at each level of detail.

import * as d3 from "d3";
import { dependenciesBetween, findCycles } from "./dependencies.js";
import { model } from "./model.js";
import { partsIn } from "./packages.js";

/** @import { Dependency } from "./dependencies.js" */
/** @import { Part } from "./packages.js" */

/** Boxes and arrows at each level. Each box also gets its busiest arrow, whatever the level. */
const STRUCTURE_LEVELS = [
  { boxes: 6, arrows: 0 },
  { boxes: 9, arrows: 12 },
  { boxes: 12, arrows: 18 },
  { boxes: 16, arrows: 24 },
  { boxes: 24, arrows: 45 },
  { boxes: 40, arrows: 90 },
  { boxes: 80, arrows: 200 },
];

/** How many of the arrows that close a cycle are drawn even if they are light. */
const BACK_ARROWS = 3;

/** How many callers, and how many callees, from outside the unfolded part are drawn. */
const NEIGHBOURS = 2;

/** @typedef {ReturnType<typeof graphOf>} StructureGraph */

/**
 * Returns the parts inside the trail's last, and their calls with each other and with the parts
 * that stay folded around it.
 * @param {Part[]} trail
 */
export function graphOf(trail) {
  const parts = partsIn(trail[trail.length - 1]);
  const inside = new Set(parts);
  const around = trail
    .slice(0, -1)
    .flatMap(partsIn)
    .filter((part) => !trail.includes(part));
  const all = dependenciesBetween([...parts, ...around], model.methodsById);
  const inner = all.filter(({ source, target }) => inside.has(source) && inside.has(target));
  const incoming = all.filter(({ source, target }) => !inside.has(source) && inside.has(target));
  const outgoing = all.filter(({ source, target }) => inside.has(source) && !inside.has(target));

  // A part matters if it takes time, or if many others have to do with it.
  const ends = [...inner, ...incoming, ...outgoing].flatMap(({ source, target }) => [
    source,
    target,
  ]);
  const degrees = d3.rollup(
    ends,
    (same) => same.length,
    (part) => part,
  );
  const [mostTime, mostLinks] = [
    d3.max(parts, (part) => part.self),
    d3.max(parts, (part) => degrees.get(part)),
  ];
  const ranked = d3.sort(
    parts,
    (part) => -part.self / (mostTime || 1) - (degrees.get(part) ?? 0) / (mostLinks || 1),
  );
  return { ranked, inside, inner, incoming, outgoing, ...findCycles(ranked, inner, model.paths) };
}

/**
 * Returns the busiest dependencies at one end, with no part at that end twice.
 * @param {Dependency[]} dependencies
 * @param {"source" | "target"} end
 */
function busiestOfEach(dependencies, end) {
  return d3.groups(dependencies, (each) => each[end]).map(([, [busiest]]) => busiest);
}

/**
 * @param {StructureGraph} graph
 * @param {{boxes: number, arrows: number}} level
 */
function graphAt(graph, { boxes, arrows }) {
  const shown = new Set(graph.ranked.slice(0, boxes));
  const inner = graph.inner.filter(({ source, target }) => shown.has(source) && shown.has(target));
  const forward = inner.filter((each) => !each.closesCycle);
  const chosen = new Set(busiestOfEach(forward, "target"));
  const reached = new Set([...chosen].flatMap(({ source, target }) => [source, target]));
  for (const each of busiestOfEach(inner, "source")) {
    if (!reached.has(each.source)) chosen.add(each);
  }
  for (const each of inner.filter((back) => back.closesCycle).slice(0, BACK_ARROWS))
    chosen.add(each);
  for (const each of inner) {
    if (chosen.size < arrows) chosen.add(each);
  }
  const incoming = busiestOfEach(
    graph.incoming.filter((each) => shown.has(each.target)),
    "source",
  ).slice(0, NEIGHBOURS);
  const callers = incoming.map((each) => each.source);
  const outgoing = busiestOfEach(
    graph.outgoing.filter((each) => shown.has(each.source) && !callers.includes(each.target)),
    "target",
  ).slice(0, NEIGHBOURS);
  return {
    boxes: shown.size,
    arrows: chosen.size,
    nodes: [
      ...callers,
      ...graph.order.filter((part) => shown.has(part)),
      ...outgoing.map((each) => each.target),
    ],
    edges: d3.sort([...chosen, ...incoming, ...outgoing], (each) => -each.count),
  };
}

/**
 * Returns the levels that differ, from the least detail up.
 * @param {StructureGraph} graph
 */
export function structureLevels(graph) {
  return STRUCTURE_LEVELS.map((level) => graphAt(graph, level)).filter(
    (level, i, all) => i === 0 || level.boxes + level.arrows > all[i - 1].boxes + all[i - 1].arrows,
  );
}
