// The calls between parts of the structure, and the cycles that they form.

import * as d3 from "d3";
import { forwardOrder } from "./layers.js";

/** @import { Method } from "./model.js" */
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
 * Orders the parts of a cycle so that few calls point back: next is always the part that makes the
 * largest share of its calls with the remaining ones, rather than receiving them.
 * @param {Part[]} group
 * @param {Dependency[]} dependencies
 */
function callersFirst(group, dependencies) {
  const left = new Set(group);
  const order = [];
  let among = dependencies;
  while (left.size > 1) {
    among = among.filter(({ source, target }) => left.has(source) && left.has(target));
    /** @param {"source" | "target"} end */
    const sums = (end) =>
      d3.rollup(
        among,
        (all) => d3.sum(all, (each) => each.count),
        (each) => each[end],
      );
    const [made, received] = [sums("source"), sums("target")];
    const next = d3.greatest(
      left,
      (part) => (1 + (made.get(part) ?? 0)) / (received.get(part) ?? 1e-9),
    );
    if (!next) break;
    order.push(next);
    left.delete(next);
  }
  return [...order, ...left];
}

/**
 * Orders the parts from callers to callees, marks the dependencies that go against that order, and
 * returns the order and the groups that form cycles.
 * @param {Part[]} parts
 * @param {Dependency[]} dependencies between those parts alone
 */
export function findCycles(parts, dependencies) {
  const groups = stronglyConnected(parts, dependencies);
  const order = groups.flatMap((group) =>
    group.length > 1 ? callersFirst(group, dependencies) : group,
  );
  const places = new Map(order.map((part, place) => [part, place]));
  for (const each of dependencies) {
    each.closesCycle = (places.get(each.source) ?? 0) > (places.get(each.target) ?? 0);
  }
  return { order, cycles: groups.filter((group) => group.length > 1) };
}
