// Leads from a case's name to its sequence diagram.

import { html } from "./dom.js";
import { withoutPackage } from "./format.js";
import { model } from "./model.js";

/**
 * Shortens `com.acme.Cart.add(int) #7` to `Cart.add #7`. A step's name stays as it is.
 * @param {string} label
 */
export function shortLabel(label) {
  const [, className, method, rest] = /^([^( ]*)\.([^.(]*)\(.*\)(.*)$/.exec(label) ?? [];
  return className ? `${withoutPackage(className)}.${method}${rest}` : label;
}

/**
 * Only some cases have a sequence diagram, and only in a log with that kind of case.
 * @param {string} name
 */
export function exampleLink(name) {
  const shown = model.cases.find((each) => each.name.replace(/^\w+\//, "") === name);
  return shown
    ? html("a", { href: `#sequence/${shown.index}`, title: name }, shortLabel(name))
    : html("span", { title: name }, shortLabel(name));
}
