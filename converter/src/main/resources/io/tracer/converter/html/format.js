// @ts-nocheck
// Numbers and names as text, the same in every locale.

import * as d3 from "d3";

export const formatCount = d3.format(",");
export const threeDigits = d3.format(",.3~r");

export function formatTime(nanos) {
  if (nanos >= 7200e9) return `${threeDigits(nanos / 3600e9)} h`;
  if (nanos >= 120e9) return `${threeDigits(nanos / 60e9)} min`;
  if (nanos >= 999.5e6) return `${threeDigits(nanos / 1e9)} s`;
  if (nanos >= 999.5e3) return `${threeDigits(nanos / 1e6)} ms`;
  if (nanos >= 999.5) return `${threeDigits(nanos / 1e3)} µs`;
  return `${Math.round(nanos)} ns`;
}

export function formatBytes(bytes) {
  if (bytes >= 2 ** 30) return `${threeDigits(bytes / 2 ** 30)} GiB`;
  return `${threeDigits(bytes / 2 ** 20)} MiB`;
}

export function formatShare(part, whole) {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  if (percent > 0 && percent < 0.1) return "<0.1%";
  if (percent > 99.9 && percent < 100) return ">99.9%";
  return `${d3.format(".1~f")(percent)}%`;
}

export function formatDate(iso) {
  return `${iso.slice(0, 19).replace("T", " ")} UTC`;
}

export function plural(count, noun) {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
}

export function withoutPackage(className) {
  return className.slice(className.lastIndexOf(".") + 1);
}

/** Other tools do not record an exception's type. */
export function exceptionName(type) {
  return type ? withoutPackage(type) : "exception";
}

/** Counts code points, so that no emoji is cut in half. */
export function clip(text, length) {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/** Returns a test for methods whose label holds every word of the query. */
export function methodMatcher(query) {
  const words = query.toLowerCase().replaceAll("#", ".").split(/\s+/).filter(Boolean);
  return (method) => words.every((word) => method.searchText.includes(word));
}
