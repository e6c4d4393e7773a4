// @ts-nocheck
// Draws the nodes and edges of a process map.

import * as d3 from "d3";
import { CHANGE_KINDS, describeChanges } from "./changes.js";
import { actsAsButton, fill, svg, textWidth, withTooltip } from "./dom.js";
import { clip, formatCount, formatShare, formatTime, plural } from "./format.js";
import { forwardOrder } from "./layers.js";
import { layOut } from "./layout.js";
import { makesCalls } from "./model.js";

const STEP_HEIGHT = 44;

function stepFigures({ absent, changes, calls, time }) {
  if (absent && !time) return changes?.length ? plural(calls, "call") : "leads to a change";
  return `${formatCount(calls)} × ${formatTime(time / (calls || 1))}`;
}

function stepTexts(step) {
  const signs = new Set(step.changes?.map((change) => CHANGE_KINDS[change.kind].sign));
  return {
    title: [...signs, clip(step.method.short, 44)].join(" "),
    figures: stepFigures(step),
    thrown: step.thrown ? ` · ${formatCount(step.thrown)} threw` : "",
  };
}

function sizeOfNode(node) {
  if (node.boundary) return { width: 88, height: 24, pin: node.boundary === "End" && "bottom" };
  const { title, figures, thrown } = stepTexts(node);
  const text = Math.max(textWidth(title, "600 13px"), textWidth(figures + thrown, "12px"));
  return { width: text + (makesCalls(node.method) ? 52 : 32), height: STEP_HEIGHT };
}

function drawNode({ node, x, y, width, height }, scope, dimmed, stepInto) {
  const group = svg("g", {
    class: `${node.boundary ? "boundary" : "step"}${node.absent ? " absent" : ""}${dimmed ? " dim" : ""}`,
    "data-change": node.changes && (node.changes[0]?.kind ?? "leads"),
    transform: `translate(${x - width / 2},${y - height / 2})`,
  });
  const box = svg("rect", { class: "box", width, height, rx: node.boundary ? 12 : 7 });
  if (node.boundary)
    return fill(group, {}, [box, svg("text", { x: width / 2, y: 16 }, node.boundary)]);
  const { title, figures, thrown } = stepTexts(node);
  const opens = makesCalls(node.method);
  fill(group, {}, [
    box,
    svg("rect", {
      class: "load",
      x: 6,
      y: height - 2,
      width: (width - 12) * Math.min(node.absent ? 0 : 1, node.time / (scope.total || 1)),
      height: 3.5,
      rx: 1.5,
    }),
    svg("rect", {
      x: 6,
      y: 7,
      width: 5,
      height: height - 14,
      rx: 2.5,
      style: { fill: node.method.color },
    }),
    svg("text", { class: "name", x: 19, y: 19 }, title),
    svg(
      "text",
      { class: "figures", x: 19, y: 35 },
      figures,
      svg("tspan", { class: "alert" }, thrown),
    ),
    opens && svg("path", { class: "chevron", d: `M${width - 18},${height / 2 - 5}l5,5l-5,5` }),
  ]);
  if (opens) actsAsButton(group, `Step into ${node.method.short}`, () => stepInto(node.method));
  return withTooltip(group, () => [
    node.method.label,
    ...describeChanges(node.changes ?? []),
    node.changes?.length === 0 && "It leads to a change",
    !node.absent && `${plural(node.calls, "call")} here, ${formatTime(node.time)} in total`,
    !node.absent &&
      node.time <= scope.total &&
      `${formatShare(node.time, scope.total)} of the time of ${scope.short}`,
    opens && "Click to see the process inside it",
  ]);
}

function drawEdge({ edge, path, label, loop }, { busiest, showsTime, dimmed }) {
  const failing = edge.afterThrow === edge.count;
  const wait = (edge.bridged ? "≈ " : "") + formatTime(edge.wait / edge.count);
  const nameOf = (node) => node.boundary ?? node.method.short;
  const group = svg(
    "g",
    {
      class: `edge${edge.absent ? " absent" : ""}${edge.handOff ? " hand-off" : ""}${edge.bridged ? " bridged" : ""}${failing ? " failing" : ""}${dimmed ? " dim" : ""}`,
    },
    svg("path", { class: "reach", d: path }),
    svg("path", {
      d: path,
      "stroke-width": 1.1 + (2.6 * edge.count) / busiest,
      "marker-end": `url(#${failing ? "head-failing" : edge.handOff ? "head-hand-off" : "head"})`,
    }),
    svg(
      "text",
      { x: label.x + (loop ? 0 : 7), y: label.y + 2 },
      edge.unordered ? "" : showsTime ? wait : formatCount(edge.count),
    ),
  );
  return withTooltip(group, () => [
    `${nameOf(edge.source)} → ${nameOf(edge.target)}`,
    edge.absent && "Only on the other side of the comparison",
    edge.unordered
      ? "At some point in the call"
      : edge.handOff
        ? `Handed off ${plural(edge.count, "time")}, and began a mean of ${wait} later`
        : `${plural(edge.count, "time")}, with a mean of ${wait} in between`,
    edge.bridged && `${formatCount(edge.bridged)} by way of hidden quick calls`,
    edge.afterThrow && `${formatCount(edge.afterThrow)} after an exception`,
  ]);
}

export function layOutProcess(start, edges) {
  const nodes = new Set([start, ...edges.flatMap((edge) => [edge.source, edge.target])]);
  const labelWidth = Math.max(48, formatCount(edges[0].count).length * 9);
  return layOut(forwardOrder([...nodes], edges), edges, sizeOfNode, labelWidth);
}

export function drawProcess(layout, scope, { showsTime, highlights, stepInto }) {
  const edges = layout.routes.map((route) => route.edge);
  const lit = new Set(edges.filter(highlights).flatMap((edge) => [edge.source, edge.target]));
  const busiest = d3.max(edges, (edge) => edge.count);
  return [
    layout.routes.map((route) =>
      drawEdge(route, { busiest, showsTime, dimmed: !highlights(route.edge) }),
    ),
    layout.cells.map((cell) => drawNode(cell, scope, !lit.has(cell.node), stepInto)),
  ];
}
