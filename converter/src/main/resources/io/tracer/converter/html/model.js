// @ts-nocheck
// Turns the rows that Report.java writes into objects. Times are in nanoseconds. Names are never
// keys of plain objects, where "__proto__" would be special.

import * as d3 from "d3";
import { withoutPackage } from "./format.js";

export const data = JSON.parse(document.getElementById("data").textContent);

/** Indexed by id. The first two stand for the cases and for the methods beyond the limit. */
export const methodsById = data.methods.map((row, id) => {
  const [calls, total, self, longest, thrown, caught, unmappedSteps] = row;
  const [className = "", name = id === 0 ? "All cases" : "(other methods)", parameters] =
    row.slice(7);
  const owner = withoutPackage(className);
  const label = className ? `${className}.${name}${parameters ?? ""}` : name;
  return {
    ...{ id, calls, total, self, longest, thrown, caught, unmappedSteps },
    ...{ className, owner, name, parameters, label },
    short: className ? `${owner}.${name}` : name,
    searchText: label.toLowerCase().replaceAll("#", "."),
    edges: [],
    variants: [],
  };
});
export const allCases = methodsById[0];
export const otherMethods = methodsById[1];
export const methods = methodsById.filter((method) => method !== allCases && method.calls > 0);
export const totalCalls = d3.sum(methods, (method) => method.calls);
export const totalTime = d3.sum(methods, (method) => method.self);

// A class has one colour in every view. Red is kept for exceptions.
export const classRanks = new Map();
for (const method of d3.sort(methods, (each) => -each.total)) {
  if (!classRanks.has(method.className)) classRanks.set(method.className, classRanks.size);
  const hue = 28 + ((182 + classRanks.get(method.className) * 108.9) % 285);
  method.color = `hsl(${hue.toFixed()} var(--tint))`;
}
allCases.color = "var(--line)";

for (const [scope, from, to, count, wait, afterThrow, targetTime, targetThrown] of data.edges) {
  methodsById[scope].edges.push({ from, to, count, wait, afterThrow, targetTime, targetThrown });
}

for (const [id, scope, count, time, calls, ...pairs] of data.variants) {
  const steps = d3.range(0, pairs.length, 2).map((i) => ({
    method: methodsById[pairs[i] >> 1],
    threw: pairs[i] % 2 === 1,
    repeats: pairs[i + 1],
  }));
  methodsById[scope].variants.push({ id, count, time, calls, steps });
}

export function makesCalls(method) {
  return method.edges.some((edge) => edge.to !== 0);
}

/** The call tree's nodes, the heaviest first and so each after its parent. */
export const paths = [
  {
    id: 0,
    parent: null,
    method: allCases,
    calls: allCases.calls,
    total: totalTime,
    self: 0,
    children: [],
  },
];
for (const [parentId, method, calls, total, self] of data.paths) {
  const parent = paths[parentId];
  const path = {
    id: paths.length,
    parent,
    method: methodsById[method],
    calls,
    total,
    self,
    children: [],
  };
  parent.children.push(path);
  paths.push(path);
}

/** Lists a node of any tree here after its ancestors. */
export function lineage(node) {
  const nodes = [];
  for (let each = node; each; each = each.parent) nodes.push(each);
  return nodes.reverse();
}

const MESSAGE_KINDS = { R: "returned", T: "threw", O: "open", C: "caught" };

/** The cases that have a sequence diagram, each the root of a tree of calls and catches. */
export const cases = data.cases.map((written, index) => {
  const root = { ...written, index, ordinal: 0, parent: null, children: [] };
  const byOrdinal = new Map([[0, root]]);
  root.messages = written.messages.map((row) => {
    const [kind, ordinal, parent, position, positions, method, variant, start, duration] = row;
    const [values, outcome, thread] = row.slice(9);
    const message = {
      ...{ ordinal, position, positions, variant, start, duration, values, outcome, thread },
      kind: MESSAGE_KINDS[kind],
      parent: byOrdinal.get(parent),
      method: methodsById[method],
      children: [],
    };
    message.parent.children.push(message);
    byOrdinal.set(ordinal, message);
    return message;
  });
  root.keptCalls = d3.sum(root.messages, (message) => message.kind !== "caught");
  return root;
});
