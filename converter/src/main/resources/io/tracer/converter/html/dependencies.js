// The calls between parts of the structure, and the cycles that they form.

import * as d3 from "d3";
import { forwardOrder } from "./layers.js";

/** @import { Method, Path } from "./model.js" */
/** @import { Part } from "./packages.js" */

/** @typedef {{caller: Method, callee: Method, count: number}} MethodCalls */

/**
 * @typedef {object} Dependency
 * @property {Part} source
 * @property {Part} target
 * @property {number} count
 * @property {MethodCalls[]} calls the most frequent first
 * @property {boolean} closesCycle whether it points back up
 */

/**
 * Returns the calls from each part to each other, the most frequent first.
 * @param {Part[]} parts
 * @param {Method[]} methodsById
 * @returns {Dependency[]}
 */
export function dependenciesBetween(parts, methodsById) {
  const partOf = new Map(parts.flatMap((part) => part.methods.map((method) => [method, part])));
  return d3.sort(
    parts.flatMap((source) => {
      const calls = source.methods.flatMap((caller) =>
        d3
          .rollups(
            caller.edges,
            (edges) => d3.sum(edges, (edge) => edge.count),
            (edge) => edge.to,
          )
          .map(([to, count]) => ({ caller, callee: methodsById[to], count })),
      );
      return d3
        .groups(calls, (each) => partOf.get(each.callee))
        .flatMap(([target, between]) => {
          if (!target || target === source) return [];
          const count = d3.sum(between, (each) => each.count);
          const sorted = d3.sort(between, (each) => -each.count);
          return [{ source, target, count, calls: sorted, closesCycle: false }];
        });
    }),
    (dependency) => -dependency.count,
  );
}

/**
 * Returns the groups of parts that all reach each other, callers first (Kosaraju's algorithm).
 * @param {Part[]} parts
 * @param {Dependency[]} dependencies
 */
function stronglyConnected(parts, dependencies) {
  const into = d3.group(dependencies, (each) => each.target);
  const placed = new Set();
  const groups = [];
  for (const root of /** @type {Part[]} */ (forwardOrder(parts, dependencies))) {
    if (placed.has(root)) continue;
    const group = new Set([root]);
    for (const part of group) {
      placed.add(part);
      for (const { source } of into.get(part) ?? []) {
        if (!placed.has(source)) group.add(source);
      }
    }
    groups.push([...group]);
  }
  return groups;
}

/**
 * Orders the parts of a cycle as the program comes to them: by how many of the others lie above
 * a part in the call tree, in the mean over its time. Counts would put a busy callback above its caller.
 * @param {Part[]} group
 * @param {Path[]} paths
 */
function callersFirst(group, paths) {
  const partOf = new Map(group.flatMap((part) => part.methods.map((method) => [method, part])));
  const sums = new Map(group.map((part) => [part, { time: 0, depth: 0 }]));
  /**
   * By path, the parts that have been entered on the way to it.
   * @type {Part[][]}
   */
  const entered = [];
  for (const { id, parent, method, weight } of paths) {
    const above = parent ? entered[parent.id] : [];
    const part = partOf.get(method);
    const sum = part && !above.includes(part) ? sums.get(part) : undefined;
    entered[id] = part && sum ? [...above, part] : above;
    if (!sum) continue;
    sum.time += weight;
    sum.depth += weight * above.length;
  }
  return d3
    .sort(sums, ([, { time, depth }]) => (time ? depth / time : Infinity))
    .map(([part]) => part);
}

/**
 * Orders the parts from callers to callees, marks the dependencies that go against that order, and
 * returns the order and the groups that form cycles.
 * @param {Part[]} parts
 * @param {Dependency[]} dependencies between those parts alone
 * @param {Path[]} paths the call tree, each path after its parent
 */
export function findCycles(parts, dependencies, paths) {
  const groups = stronglyConnected(parts, dependencies);
  const order = groups.flatMap((group) => (group.length > 1 ? callersFirst(group, paths) : group));
  const places = new Map(order.map((part, place) => [part, place]));
  for (const each of dependencies) {
    each.closesCycle = (places.get(each.source) ?? 0) > (places.get(each.target) ?? 0);
  }
  return { order, cycles: groups.filter((group) => group.length > 1) };
}
