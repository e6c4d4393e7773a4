// The tree of packages and classes, and which of its parts the Structure view shows together.

import * as d3 from "d3";
import { withoutPackage } from "./format.js";

/** @import { Method } from "./model.js" */

/**
 * A box of the Structure view: a package with all beneath it (a tree), the classes directly in a
 * package, or one class with its nested classes.
 * @typedef {object} Part
 * @property {"tree" | "classes" | "class"} kind
 * @property {string} name in full
 * @property {Part | null} parent
 * @property {Part[]} children
 * @property {Method[]} methods all in and beneath it
 * @property {number} classes
 * @property {number} calls
 * @property {number} self
 */

/** A package's classes stand beside its sub-packages if that makes no more boxes than this. */
const FEW_PARTS = 14;

/** @param {string} className */
export function outerClassOf(className) {
  return className.replace(/([^.$])\$[^.]*$/, "$1");
}

/**
 * @param {Part["kind"]} kind
 * @param {string} name
 * @param {Part[]} children
 * @param {Method[]} methods
 */
function makePart(kind, name, children, methods = children.flatMap((child) => child.methods)) {
  const classes = d3.sum(children, (child) => child.classes) || 1;
  const calls = d3.sum(methods, (method) => method.calls);
  const self = d3.sum(methods, (method) => method.self);
  /** @type {Part} */
  const part = { kind, name, parent: null, children, methods, classes, calls, self };
  for (const child of children) child.parent = part;
  return part;
}

/**
 * Returns the smallest package that holds the classes, whose names all begin with the prefix.
 * @param {string} prefix empty, or a package and a dot
 * @param {Part[]} classes
 * @returns {Part}
 */
function packageTree(prefix, classes) {
  const byPackage = d3.group(classes, ({ name }) =>
    name.slice(0, name.indexOf(".", prefix.length) + 1),
  );
  const direct = byPackage.get("") ?? [];
  byPackage.delete("");
  const trees = [...byPackage].map(([name, inside]) => packageTree(name, inside));
  const name = prefix.slice(0, -1);
  if (!trees.length) return makePart("classes", name, direct);
  if (trees.length === 1 && !direct.length) return trees[0];
  const few = direct.length <= 1 || trees.length + direct.length <= FEW_PARTS;
  const children = [...trees, ...(few ? direct : [makePart("classes", name, direct)])];
  return makePart("tree", name, children);
}

/** @param {Method[]} methods */
export function structureOf(methods) {
  const named = methods.filter((method) => method.className);
  const byClass = d3.group(named, (method) => outerClassOf(method.className));
  return packageTree(
    "",
    [...byClass].map(([name, own]) => makePart("class", name, [], own)),
  );
}

/**
 * Returns the boxes inside a part. It looks through names such as "org" and "org.apache", which
 * hold only other packages and say little.
 * @param {Part} scope
 * @returns {Part[]}
 */
export function partsIn(scope) {
  /** @param {Part} part */
  const saysLittle = ({ kind, name, children }) =>
    kind === "tree" &&
    /^([^.]+|org\.apache|org\.eclipse|org\.codehaus|com\.google|io\.github|com\.github)$/.test(
      name,
    ) &&
    children.every((child) => child.name !== name && child.kind !== "class");
  return scope.children.flatMap((child) => (saysLittle(child) ? partsIn(child) : [child]));
}

/**
 * Returns the parts that unfold, one in the other, into the given one.
 * @param {Part} root
 * @param {(part: Part) => boolean} leadsThere
 */
export function unfoldedParts(root, leadsThere) {
  const trail = [];
  for (let part = /** @type {Part | undefined} */ (root); part;) {
    trail.push(part);
    part = partsIn(part).find((each) => each.kind !== "class" && leadsThere(each));
  }
  return trail;
}

/**
 * Drops what a part's name shares with the part around it.
 * @param {Part} part
 * @param {Part} [around]
 */
export function partName(part, around) {
  if (part.kind === "class") return withoutPackage(part.name);
  const inside = around?.name && part.name.startsWith(`${around.name}.`);
  const name = inside ? part.name.slice(around.name.length + 1) : part.name;
  if (part.kind === "classes") return name || "(default package)";
  return name ? `${name}.*` : "All packages";
}
