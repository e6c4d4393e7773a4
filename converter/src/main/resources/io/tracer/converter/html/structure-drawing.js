// Draws the boxes and arrows of the Structure view.

import * as d3 from "d3";
import { actsAsButton, fill, svg, textWidth, withTooltip } from "./dom.js";
import { clip, formatCount, formatTime, plural } from "./format.js";
import { layOut } from "./layout.js";
import { partName } from "./packages.js";

/** @import { Dependency, MethodCalls } from "./dependencies.js" */
/** @import { Part } from "./packages.js" */
/** @import { StructureGraph } from "./structure-graph.js" */

/**
 * @typedef {object} StructureScene
 * @property {Part} scope the part that is unfolded
 * @property {StructureGraph} graph
 * @property {(part: Part) => void} open
 */

/** @typedef {{node: Part, x: number, y: number, width: number, height: number}} PartCell */
/** @typedef {{edge: Dependency, path: string, label: {x: number, y: number}}} DependencyRoute */

const briefCount = d3.format(".2~s");

/** @param {Part} part */
export function colorOfPart(part) {
  return d3.greatest(part.methods, (method) => method.self)?.color;
}

/** @param {MethodCalls} calls */
export function describeCalls({ caller, callee, count }) {
  return `${caller.short} → ${callee.short} ×${formatCount(count)}`;
}

/**
 * @param {Part} part
 * @param {StructureScene} scene
 */
function partTexts(part, { scope, graph }) {
  const size =
    part.kind === "class" ? plural(part.methods.length, "method") : plural(part.classes, "class");
  return {
    title: clip(partName(part, scope), 40),
    figures: graph.inside.has(part) ? `${size} · ${formatTime(part.self)}` : "outside",
    inCycle: graph.cycles.some((cycle) => cycle.includes(part)),
  };
}

/**
 * @param {Part} part
 * @param {StructureScene} scene
 */
function sizeOfPart(part, scene) {
  const { title, figures } = partTexts(part, scene);
  const text = Math.max(textWidth(title, "600 13px"), textWidth(figures, "12px"));
  return { width: text + (part.kind === "class" ? 32 : 48), height: 44 };
}

/**
 * @param {PartCell} cell
 * @param {StructureScene} scene
 */
function drawPart({ node: part, x, y, width, height }, scene) {
  const { title, figures, inCycle } = partTexts(part, scene);
  const inside = scene.graph.inside.has(part);
  const share = inside ? part.self / (scene.scope.self || 1) : 0;
  const unfolds = part.kind !== "class";
  const group = svg(
    "g",
    {
      class: `step part${inside ? "" : " outside"}${inCycle ? " in-cycle" : ""}`,
      transform: `translate(${x - width / 2},${y - height / 2})`,
    },
    svg("rect", { class: "box", width, height, rx: 7 }),
    svg("rect", {
      class: "load",
      x: 6,
      y: height - 2,
      width: (width - 12) * share,
      height: 3.5,
      rx: 1.5,
    }),
    svg("rect", {
      x: 6,
      y: 7,
      width: 5,
      height: height - 14,
      rx: 2.5,
      style: { fill: colorOfPart(part) },
    }),
    svg("text", { class: "name", x: 19, y: 19 }, title),
    svg("text", { class: "figures", x: 19, y: 35 }, figures),
    unfolds && svg("path", { class: "chevron", d: `M${width - 18},${height / 2 - 5}l5,5l-5,5` }),
  );
  actsAsButton(group, `${unfolds ? "Unfold" : "Methods of"} ${title}`, () => scene.open(part));
  return withTooltip(group, () => [
    unfolds ? partName(part) : part.name,
    `${plural(part.calls, "call")}, ${formatTime(part.self)} of self time`,
    inCycle && "Part of a cycle",
    unfolds ? "Click to unfold" : "Click to list its methods",
  ]);
}

/**
 * @param {DependencyRoute} route
 * @param {number} busiest
 * @param {StructureScene} scene
 */
function drawDependency({ edge, path, label }, busiest, { scope, graph }) {
  const outside = !graph.inside.has(edge.source) || !graph.inside.has(edge.target);
  const group = svg(
    "g",
    { class: `edge${edge.closesCycle ? " closes-cycle" : ""}${outside ? " outside" : ""}` },
    svg("path", { class: "reach", d: path }),
    svg("path", {
      d: path,
      "stroke-width": 1 + 2.6 * Math.sqrt(edge.count / busiest),
      "marker-end": `url(#${edge.closesCycle ? "head-marked" : "head"})`,
    }),
    svg(
      "text",
      { x: label.x + 7, y: label.y + 2 },
      edge.count < 1000 ? `${edge.count}` : briefCount(edge.count),
    ),
  );
  return withTooltip(group, () => [
    `${partName(edge.source, scope)} → ${partName(edge.target, scope)}`,
    `${plural(edge.count, "call")}${edge.closesCycle ? ", closing a cycle" : ""}`,
    ...edge.calls.slice(0, 4).map(describeCalls),
    edge.calls.length > 4 && `and ${formatCount(edge.calls.length - 4)} more`,
  ]);
}

/**
 * @param {{nodes: Part[], edges: Dependency[]}} level
 * @param {StructureScene} scene
 * @returns {{width: number, height: number, cells: PartCell[], routes: DependencyRoute[]}}
 */
export function layOutStructure({ nodes, edges }, scene) {
  const callers = new Set(edges.map((edge) => edge.source));
  /** @param {Part} part */
  const sizeOf = (part) => ({
    ...sizeOfPart(part, scene),
    pin: !scene.graph.inside.has(part) && (callers.has(part) ? "top" : "bottom"),
  });
  return layOut(nodes, edges, sizeOf, 34);
}

/**
 * Pointing at a box fades the arrows that do not touch it.
 * @param {ReturnType<typeof layOutStructure>} layout
 * @param {StructureScene} scene
 */
export function drawStructure({ cells, routes }, scene) {
  const busiest = d3.max(routes, (route) => route.edge.count) ?? 1;
  const arrows = routes.map((route) => drawDependency(route, busiest, scene));
  /** @param {Part | null} part */
  const single = (part) =>
    routes.forEach(({ edge }, i) =>
      arrows[i].classList.toggle(
        "dim",
        part !== null && edge.source !== part && edge.target !== part,
      ),
    );
  const boxes = cells.map((cell) =>
    fill(
      drawPart(cell, scene),
      { onmouseenter: () => single(cell.node), onmouseleave: () => single(null) },
      [],
    ),
  );
  return [arrows, boxes];
}
