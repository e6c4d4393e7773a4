// @ts-nocheck
// The process inside a method (its scope) as a graph, and the levels of detail of that graph.

import * as d3 from "d3";
import { changedCases, changesOfStep } from "./changes.js";
import { data } from "./data.js";
import { lineage, makesCalls, model } from "./model.js";

/** More cannot be read, and would take seconds to lay out. */
const MAX_DRAWN_EDGES = 250;

function stepCount(scope) {
  return new Set(scope.edges.map((edge) => edge.to).filter(Boolean)).size;
}

/** Steps in for as long as there is only one method to see. */
function firstChoiceFrom(outermost) {
  const passed = new Set();
  let scope = outermost;
  while (stepCount(scope) === 1 && !passed.has(scope)) {
    passed.add(scope);
    const only = model.methodsById[scope.edges.find((edge) => edge.to !== 0).to];
    if (makesCalls(only)) scope = only;
  }
  return scope;
}

/**
 * Picks the process to show first. The outermost calls of a thread are mostly just `main` or
 * `run`, so look for where requests come in, or else for a method that takes much of the time, has
 * many steps and runs in several ways.
 */
export function startingScope() {
  if (changedCases.length) return changedCases[0].changes[0].path.parent.method;
  if (["call", "object", "request", "job"].includes(data.caseKind))
    return firstChoiceFrom(model.allCases);
  const entries = model.methods.filter((method) => method.takesRequests && makesCalls(method));
  // A server's first request takes longest, whichever it is.
  const size = (/** @type {import("./model.js").Method} */ method) =>
    method.calls * stepCount(method);
  if (entries.length && data.caseKind !== "test")
    return firstChoiceFrom(d3.greatest(entries, size));
  const interest = (scope) =>
    (scope.total - scope.self) ** 2 *
    Math.max(0, Math.min(stepCount(scope), 10) - 2) *
    Math.min(scope.variants.length, 3) *
    Math.log2(1 + Math.min(scope.calls, 100));
  // A list of tests is no process, so the code that they test is preferred to it.
  const hasTests = model.methods.some((method) => method.isTest);
  const isList = (scope) => hasTests && scope === model.allCases;
  const best = d3.greatest(
    model.methodsById.filter((scope) => scope !== model.otherMethods && !isList(scope)),
    interest,
  );
  return best && interest(best) > 0 ? best : model.allCases;
}

/** Returns the callers on the scope's heaviest call path, and the scope. */
export function trailTo(scope) {
  const heaviest = model.paths.find((path) => path.method === scope);
  return heaviest ? lineage(heaviest).map((path) => path.method) : [model.allCases, scope];
}

export function processOf(scope) {
  const start = { boundary: "Start" };
  const end = { boundary: "End" };
  const steps = new Map();
  const present = new Set(scope.edges.flatMap((edge) => (edge.absent ? [] : [edge.from, edge.to])));
  const step = (id) => {
    const method = model.methodsById[id];
    if (!steps.has(id)) {
      const marks = { changes: changesOfStep(scope, method), absent: !present.has(id) };
      steps.set(id, { method, calls: 0, time: 0, thrown: 0, ...marks });
    }
    return steps.get(id);
  };
  const edges = d3
    .sort(scope.edges, (edge) => -edge.count)
    .map((edge) => {
      const source = edge.from ? step(edge.from) : start;
      const target = edge.to ? step(edge.to) : end;
      if (target !== end && (target.absent || !edge.absent)) {
        target.calls += edge.count;
        target.time += edge.targetTime;
        target.thrown += edge.targetThrown;
      }
      return { ...edge, source, target };
    });
  return { start, end, steps, edges, hidden: new Set() };
}

/** Gives each node the edge by which the busiest route from the root reaches it. */
function busiestRoutes(edges, root, near, far) {
  const reachedBy = new Map([[root, null]]);
  for (;;) {
    const edge = edges.find((each) => reachedBy.has(each[near]) && !reachedBy.has(each[far]));
    if (!edge) return reachedBy;
    reachedBy.set(edge[far], edge);
  }
}

/**
 * Orders the edges so that each level of detail is a prefix. A level adds the most frequent edge
 * still missing, and what connects it to the start and the end. No edge is ever made up. In a
 * comparison the ways into changed steps come first.
 */
export function detailLevels({ start, end, edges }) {
  const fromStart = busiestRoutes(edges, start, "source", "target");
  const toEnd = busiestRoutes(edges, end, "target", "source");
  const ordered = new Set();
  const sizes = [];
  const intoChanges = [...fromStart.values()].filter((edge) => edge?.target.changes);
  for (const edge of [...d3.sort(intoChanges, (each) => !each.target.changes.length), ...edges]) {
    if (ordered.size >= MAX_DRAWN_EDGES) break;
    if (ordered.has(edge)) continue;
    ordered.add(edge);
    for (let up = fromStart.get(edge.source); up; up = fromStart.get(up.source)) ordered.add(up);
    for (let down = toEnd.get(edge.target); down; down = toEnd.get(down.target)) ordered.add(down);
    sizes.push(Math.min(ordered.size, MAX_DRAWN_EDGES));
  }
  return { ordered: [...ordered], sizes };
}

/** Returns a test for the edges that a variant takes, and those that its concurrent calls may. */
export function edgesOfVariant({ steps, concurrent, calls }, process) {
  const taken = new Set();
  let previous = 0;
  for (const { method, repeats } of steps) {
    if (process.hidden.has(method)) continue;
    taken.add(`${previous}>${method.id}`);
    if (repeats > 1) taken.add(`${method.id}>${method.id}`);
    previous = method.id;
  }
  if (d3.sum([...steps, ...concurrent], (step) => step.repeats) === calls)
    taken.add(`${previous}>0`);
  const branches = new Set(concurrent.map((step) => step.method.id));
  const visited = new Set([0, ...branches, ...steps.map((step) => step.method.id)]);
  return ({ from, to, handOff }) =>
    branches.has(from) || branches.has(to)
      ? visited.has(from) && visited.has(to)
      : !handOff && taken.has(`${from}>${to}`);
}
