// Turns the rows of one lens into objects. Times are in nanoseconds. Names are never keys of plain
// objects, where "__proto__" would be special.

import * as d3 from "d3";
import { data } from "./data.js";
import { withoutPackage } from "./format.js";

/** @import { CaseData, LensData, MethodRow } from "./data.js" */

/** @typedef {ReturnType<typeof methodOf>} Method */

/**
 * Inside a method, the call `to` directly followed the call `from`. 0 is the start or the end.
 * @typedef {object} Edge
 * @property {number} from
 * @property {number} to
 * @property {number} count
 * @property {number} wait
 * @property {number} afterThrow
 * @property {number} targetTime
 * @property {number} targetThrown
 * @property {boolean} handOff whether `to` ran in a task that was handed off after `from`
 * @property {boolean} [absent] whether only the other side of a comparison took it
 * @property {boolean} [unordered] whether it only says that `to` was called at some point
 */

/**
 * @typedef {object} Path
 * @property {number} id
 * @property {Path | null} parent
 * @property {Method} method
 * @property {number} calls
 * @property {number} total
 * @property {number} self
 * @property {boolean} handedOff
 * @property {number} weight the total, and the work handed off beneath it
 * @property {Path[]} children
 */

const MESSAGE_KINDS = { R: "returned", T: "threw", O: "open", C: "caught" };

/**
 * @param {MethodRow} row
 * @param {number} id
 */
function methodOf(row, id) {
  const [written = "", name = id === 0 ? "All cases" : "(other methods)"] = row;
  const [, , parameters, returnType, own, role, party, application = ""] = row;
  // Other views take a dot for the end of a package, so those in a host's name get a look-alike.
  const className = party
    ? `${written.slice(0, -party.length)}${party.replaceAll(".", "\u2024")}`
    : written;
  const owner = party ?? withoutPackage(className);
  const label = className && !party ? `${className}.${name}${parameters ?? ""}` : name;
  return {
    ...{ id, className, owner, name, parameters, returnType, label },
    ...{ calls: 0, total: 0, self: 0, longest: 0, thrown: 0, caught: 0, unmappedSteps: 0 },
    ...{ isOwn: Boolean(own), takesRequests: role === "request", isTest: role === "test" },
    /** Whether it is a statement, request or message, and its class the other party. */
    isStep: Boolean(party),
    /** It is empty unless the log links several inputs. */
    application,
    short: className && !party ? `${owner}.${name}` : name,
    searchText: label.toLowerCase().replaceAll("#", "."),
    color: "var(--line)",
    /** Whether another method differs from it only in its return type, as a bridge does. */
    hasTwin: false,
    edges: /** @type {Edge[]} */ ([]),
    variants: /** @type {object[]} */ ([]),
  };
}

/**
 * Returns the methods by id. The first two stand for the cases and for those beyond the limit.
 * @param {LensData} lens
 */
function readMethods(lens) {
  const byId = data.methods.map(methodOf);
  for (const [id, calls, total, self, longest, thrown, caught, unmappedSteps] of lens.figures) {
    Object.assign(byId[id], { calls, total, self, longest, thrown, caught, unmappedSteps });
  }
  for (const [scope, from, to, count, wait, afterThrow, ...rest] of lens.edges) {
    const [targetTime, targetThrown, handOff] = rest;
    const edge = { from, to, count, wait, afterThrow, targetTime, targetThrown };
    byId[scope].edges.push({ ...edge, handOff: Boolean(handOff) });
  }
  for (const [id, scope, count, time, calls, ordered, ...pairs] of lens.variants) {
    const steps = d3.range(0, pairs.length, 2).map((i) => ({
      method: byId[pairs[i] >> 1],
      threw: pairs[i] % 2 === 1,
      repeats: pairs[i + 1],
    }));
    const concurrent = steps.splice(ordered);
    byId[scope].variants.push({ id, count, time, calls, steps, concurrent });
  }
  return byId;
}

/**
 * A class keeps the colour that it first gets, in every view and lens. Red is kept for exceptions.
 * @type {Map<string, string>}
 */
const classColors = new Map();

/** @param {string} className */
function colorOf(className) {
  const hue = 28 + ((182 + classColors.size * 108.9) % 285);
  const color = classColors.get(className) ?? `hsl(${hue.toFixed()} var(--tint))`;
  classColors.set(className, color);
  return color;
}

/**
 * Returns the call tree's nodes, the heaviest first and so each after its parent.
 * @param {LensData} lens
 * @param {Method[]} methodsById
 * @param {number} totalTime
 */
function readPaths(lens, methodsById, totalTime) {
  const [method] = methodsById;
  const root = { id: 0, parent: null, method, calls: method.calls, self: 0, handedOff: false };
  /** @type {Path[]} */
  const paths = [{ ...root, total: totalTime, weight: totalTime, children: [] }];
  for (const [parentId, id, calls, total, self, handedOff, beneath = 0] of lens.paths) {
    const parent = paths[parentId];
    const path = {
      ...{ id: paths.length, parent, method: methodsById[id], calls, total, self },
      ...{ handedOff: Boolean(handedOff), weight: total + beneath, children: [] },
    };
    parent.children.push(path);
    paths.push(path);
  }
  return paths;
}

/**
 * Returns a case that has a sequence diagram, as the root of a tree of calls and catches. A node's
 * `contents` counts all that was directly inside it, and its `children` are those that were kept.
 * @param {CaseData} written
 * @param {number} index
 * @param {Method[]} methodsById
 */
function readCase(written, index, methodsById) {
  const root = { ...written, index, ordinal: 0, parent: null, children: [] };
  /** @type {Map<number, {children: object[], lane?: number}>} */
  const byOrdinal = new Map([[0, root]]);
  const messages = written.messages.map((row) => {
    const [kind, ordinal, parent, position, positions, method, variant, start, duration, rare] =
      row;
    const message = {
      ...{ ordinal, position, positions, variant, start, duration },
      ...{ contents: positions, end: start + duration, handedOff: position < 0, ...rare },
      kind: MESSAGE_KINDS[kind],
      parent: byOrdinal.get(parent),
      method: methodsById[method],
      /** The id of its thread if the case has hand-offs, which draws each thread apart. */
      lane: 0,
      children: [],
    };
    message.parent?.children.push(message);
    byOrdinal.set(ordinal, message);
    return message;
  });
  const handsOff = messages.some((message) => message.handedOff);
  for (const message of messages) {
    message.lane = handsOff ? (message.threadId ?? message.parent?.lane ?? 0) : 0;
  }
  const keptCalls = messages.filter((message) => message.kind !== "caught").length;
  return Object.assign(root, { messages, keptCalls, handsOff });
}

/** @param {LensData} lens */
function readLens(lens) {
  const methodsById = readMethods(lens);
  const methods = methodsById.filter((method) => method.id > 0 && method.calls > 0);
  for (const method of d3.sort(methods, (each) => -each.total)) {
    method.color = colorOf(method.className);
  }
  for (const twins of d3.group(methods, (method) => method.label).values()) {
    for (const method of twins) method.hasTwin = twins.length > 1;
  }
  const totalTime = d3.sum(methods, (method) => method.self);
  return {
    ...lens,
    lens,
    ...{ methodsById, methods, totalTime, allCases: methodsById[0], otherMethods: methodsById[1] },
    totalCalls: d3.sum(methods, (method) => method.calls),
    paths: readPaths(lens, methodsById, totalTime),
    cases: lens.cases.map((written, index) => readCase(written, index, methodsById)),
  };
}

/** The narrowest lens that has any calls, which the page opens on. */
export const firstLens = data.lenses.find((lens) => lens.figures.length) ?? data.lenses[0];

/** What the views show. Its parts are replaced when another lens is chosen. */
export const model = readLens(firstLens);

/** @param {LensData} lens */
export function showLens(lens) {
  if (lens !== model.lens) Object.assign(model, readLens(lens));
}

/**
 * Adds a method that has no calls in the log.
 * @param {MethodRow} row
 */
export function addMethod(row) {
  const method = methodOf(row, model.methodsById.length);
  model.methodsById.push(method);
  return method;
}

/** @param {Method} method */
export function makesCalls(method) {
  return method.edges.some((edge) => edge.to !== 0);
}

/**
 * Lists a node of any tree here after its ancestors.
 * @template {{parent: T | null}} T
 * @param {T} node
 */
export function lineage(node) {
  const nodes = [];
  for (let each = /** @type {T | null} */ (node); each; each = each.parent) nodes.push(each);
  return nodes.reverse();
}
