// The changes that trace2xes diff found, tied to the methods and call paths of the page. The page
// shows one side, so what only the other side did is added to the model here, as absent.

import * as d3 from "d3";
import { data } from "./data.js";
import { addMethod, model } from "./model.js";

/** @import { DiffData } from "./data.js" */
/** @import { Method, Path } from "./model.js" */

/**
 * @typedef {object} Change
 * @property {keyof typeof CHANGE_KINDS} kind
 * @property {string} detail
 * @property {string} caseName
 * @property {Path} path where the flame graph shows it
 */

export const CHANGE_KINDS = {
  appeared: { sign: "+", title: "appeared" },
  vanished: { sign: "−", title: "vanished" },
  outcome: { sign: "!", title: "ends differently" },
  multiplied: { sign: "×", title: "multiplied" },
};

/** A changed frame gets at least this share of the flame graph's width, if all of them then fit. */
const WIDENED_SHARE = 0.08;

/** @type {Map<Path, Change[]>} */
const changesByPath = new Map();

/**
 * By the names of the caller and the callee. It is empty for a call that only leads to a change.
 * @type {Map<string, Change[]>}
 */
const changesByPair = new Map();

/** @type {Map<Path, number>} */
const addedWidths = new Map();

/**
 * Methods that differ only in made-up numbers have one name, as the comparison saw them.
 * @type {number[]}
 */
const nameOfMethod = data.diff?.nameOfMethod ?? [];

/** @type {Map<number, Method>} */
const methodByName = new Map(model.methodsById.map((method) => [nameOfMethod[method.id], method]));

/**
 * @param {DiffData} diff
 * @param {number} name
 */
function methodNamed(diff, name) {
  let method = methodByName.get(name);
  if (!method) {
    const [text] = diff.names[name];
    const dot = text.lastIndexOf(".");
    const open = text.endsWith(")") ? text.lastIndexOf("(") : text.length;
    method = addMethod([text.slice(0, dot), text.slice(dot + 1, open), text.slice(open)]);
    nameOfMethod[method.id] = name;
    methodByName.set(name, method);
  }
  return method;
}

/**
 * @param {Method} caller
 * @param {Method} callee
 */
function pairKey(caller, callee) {
  return `${nameOfMethod[caller.id]}>${nameOfMethod[callee.id]}`;
}

/**
 * Groups the paths by the case that they lie in, if a method names it, and by their last call.
 * @param {Set<number>} caseNames
 */
function pathsByCaseAndPair(caseNames) {
  /** @type {number[]} */
  const caseOf = [-1];
  return d3.group(model.paths.slice(1), ({ id, parent, method }) => {
    const name = nameOfMethod[method.id];
    const above = caseOf[parent?.id ?? 0];
    caseOf[id] = above < 0 && caseNames.has(name) ? name : above;
    return `${caseOf[id]} ${pairKey(parent?.method ?? method, method)}`;
  });
}

/**
 * Returns the parent's call of the method, which is added without calls if the page has none.
 * @param {Path} parent
 * @param {Method} method
 */
function childOf(parent, method) {
  const name = nameOfMethod[method.id];
  let child = parent.children.find((each) => nameOfMethod[each.method.id] === name);
  if (!child) {
    const nothing = { calls: 0, total: 0, self: 0, weight: 0, handedOff: false };
    child = { id: model.paths.length, parent, method, ...nothing, children: [] };
    model.paths.push(child);
    parent.children.push(child);
  }
  return child;
}

/**
 * Gives a process the steps that only the other side took, and where they stood if that is known.
 * @param {DiffData} diff
 * @param {{scope: Method, step: Method, calls: number, time: number}[]} changedSteps
 */
function addAbsentSteps(diff, changedSteps) {
  const figures = { wait: 0, afterThrow: 0, targetThrown: 0, handOff: false, absent: true };
  const formerEdges = d3.group(diff.formerEdges, ([scope]) => scope);
  for (const [scope, steps] of d3.group(changedSteps, (each) => each.scope)) {
    const nameOf = (/** @type {number} */ id) => nameOfMethod[id];
    const present = new Map(scope.edges.map(({ to }) => [nameOf(to), to]));
    const idOf = (/** @type {number} */ name) => present.get(name) ?? methodNamed(diff, name).id;
    const placed = new Set(present.keys());
    const former = formerEdges.get(nameOf(scope.id)) ?? [];
    for (const [, from, to, count, wait, targetTime] of former) {
      if ([from, to].every((name) => name === 0 || present.has(name))) continue;
      scope.edges.push({ ...figures, from: idOf(from), to: idOf(to), count, wait, targetTime });
      placed.add(to);
    }
    for (const [step, all] of d3.group(steps, (each) => each.step)) {
      if (placed.has(nameOf(step.id))) continue;
      // A step that only leads to a change has no figures, but was taken at least once.
      const count = d3.sum(all, (each) => each.calls) || 1;
      const targetTime = d3.sum(all, (each) => each.time);
      scope.edges.push({ ...figures, unordered: true, from: 0, to: step.id, count, targetTime });
    }
  }
}

/** A change is often too quick to see, so its frame and the frames above it are widened. */
function widenChangedPaths() {
  const least = (model.totalTime || 1) * Math.min(WIDENED_SHARE, 1 / changesByPath.size);
  for (const path of [...model.paths].reverse()) {
    const beneath = addedWidths.get(path);
    if (beneath === undefined && !changesByPath.has(path)) continue;
    const added = Math.max(beneath ?? 0, least - path.weight);
    addedWidths.set(path, added);
    path.children.sort((a, b) => widthOf(b) - widthOf(a));
    if (path.parent) addedWidths.set(path.parent, (addedWidths.get(path.parent) ?? 0) + added);
  }
}

/** @param {DiffData} diff */
function readCases(diff) {
  const caseNames = new Set(diff.cases.map(({ name }) => name));
  const known = pathsByCaseAndPair(caseNames);
  const named = new Set(nameOfMethod);
  /** @type {Parameters<typeof addAbsentSteps>[1]} */
  const changedSteps = [];
  const cases = diff.cases.map(({ name, status, changeCount, changes: rows }) => {
    const [caseName] = diff.names[name];
    const changes = rows.map(([kind, detail, calls, time, ...names]) => {
      let paths = [model.paths[0]];
      const methods = names.map((each) => methodNamed(diff, each));
      methods.forEach((method, i) => {
        const scope = methods[i - 1] ?? model.allCases;
        const pair = pairKey(scope, method);
        paths = known.get(`${named.has(name) ? name : -1} ${pair}`) ?? [childOf(paths[0], method)];
        if (!changesByPair.has(pair)) changesByPair.set(pair, []);
        const figures = i === methods.length - 1 ? { calls, time } : { calls: 0, time: 0 };
        changedSteps.push({ scope, step: method, ...figures });
      });
      const change = { kind, detail, caseName, path: paths[0] };
      const { scope, step } = changedSteps[changedSteps.length - 1];
      changesByPair.get(pairKey(scope, step))?.push(change);
      for (const path of paths) changesByPath.set(path, [...changesOfPath(path), change]);
      return change;
    });
    return { name: caseName, status, changeCount, changes };
  });
  addAbsentSteps(diff, changedSteps);
  widenChangedPaths();
  return cases;
}

/** The cases that differ. It is empty on a page that is no comparison. */
export const changedCases = data.diff ? readCases(data.diff) : [];

/** @param {Path} path */
export function changesOfPath(path) {
  return changesByPath.get(path) ?? [];
}

/**
 * Returns the changes in a step of a process: none if it leads to one, and undefined if neither.
 * @param {Method} scope
 * @param {Method} step
 */
export function changesOfStep(scope, step) {
  return changesByPair.get(pairKey(scope, step));
}

/**
 * Returns what marks a frame: the kind of its first change, "leads", or "same".
 * @param {Path} path
 */
export function markOfPath(path) {
  if (!changedCases.length) return null;
  return changesOfPath(path)[0]?.kind ?? (addedWidths.has(path) ? "leads" : "same");
}

/** @param {Path} path */
export function widthOf(path) {
  return path.weight + (addedWidths.get(path) ?? 0);
}

/**
 * Returns lines for a tooltip.
 * @param {Change[]} changes
 */
export function describeChanges(changes) {
  const lines = changes.slice(0, 4).map(({ kind, caseName, detail }) => {
    const { sign, title } = CHANGE_KINDS[kind];
    return `${sign} ${title} in ${caseName}: ${detail}`;
  });
  return changes.length > lines.length ? [...lines, `and ${changes.length - 4} more`] : lines;
}
