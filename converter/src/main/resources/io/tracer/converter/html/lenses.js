// The switches for libraries and noise. Each position has its own data, a lens. The address names
// it after a question mark, as in #map/12?libraries, so that links and the back button keep it.

import * as d3 from "d3";
import { data } from "./data.js";
import { html, setChildren } from "./dom.js";
import { clip, formatCount, plural } from "./format.js";
import { firstLens, model, showLens } from "./model.js";

/** @import { LensData } from "./data.js" */

/** @type {{key: "libraries" | "noise", title: string, help: string}[]} */
const SWITCHES = [
  {
    key: "libraries",
    title: "Libraries",
    help: "Also show calls outside the application's own code",
  },
  {
    key: "noise",
    title: "Noise",
    help: "Also show accessors, constructors, generated code and class loading",
  },
];

/** A log without libraries, or without noise, has no switch for them. */
const switches = SWITCHES.filter(
  ({ key }) => new Set(data.lenses.map((lens) => lens[key])).size > 1,
);

/** @param {{libraries: number, noise: number}} lens */
function lensName({ libraries, noise }) {
  return `${libraries ? "libraries" : "own"}${noise ? "+noise" : ""}`;
}

/** @param {string} key */
function switchOf(key) {
  return /** @type {HTMLInputElement} */ (document.getElementById(`show-${key}`));
}

/** Shows the lens that the address names, and returns the rest of it. Links keep the lens. */
export function followAddress() {
  const [place, name] = location.hash.slice(1).split("?");
  const named = data.lenses.find((lens) => lensName(lens) === name);
  showLens(named ?? (place ? model.lens : firstLens));
  if (place && !named && switches.length) {
    history.replaceState(null, "", `#${place}?${lensName(model.lens)}`);
  }
  for (const { key } of switches) switchOf(key).checked = Boolean(model.lens[key]);
  return place;
}

/** Methods have the same numbers in every lens, but paths and cases do not. */
function placeInAnotherLens() {
  const place = location.hash.slice(1).split("?")[0] || "overview";
  return place.replace(/^(flame|sequence)\/\d.*/, "$1");
}

export function drawSwitches() {
  const labels = switches.map(({ key, title, help }) => {
    const onchange = () => {
      const wanted = { ...model.lens, [key]: Number(switchOf(key).checked) };
      location.hash = `${placeInAnotherLens()}?${lensName(wanted)}`;
    };
    const box = html("input", { type: "checkbox", id: `show-${key}`, onchange });
    return html("label", { title: help }, box, title);
  });
  setChildren(document.getElementById("switches"), labels.length > 0 && "Show", labels);
}

/** @param {LensData} lens */
function callsIn(lens) {
  return d3.sum(lens.figures, ([method, calls]) => (method ? calls : 0));
}

/** Returns what the switches hide, as in "Libraries and noise", or nothing. */
export function hiddenKinds() {
  const hidden = switches.filter(({ key }) => !model.lens[key]);
  return hidden.map(({ key, title }, i) => (i ? key : title)).join(" and ");
}

/** Says what the figures leave out, and how to see it. */
export function lensNote() {
  const hidden = hiddenKinds();
  if (!hidden) return null;
  const all = callsIn(data.lenses[data.lenses.length - 1]);
  const packages = new Set(data.sources.flatMap((source) => source.ownPackages.split(", ")));
  packages.delete("");
  return html(
    "p",
    { class: "lens-note" },
    !model.lens.libraries && [
      html("b", {}, "Own code"),
      ` (${clip([...packages].join(", "), 120)}): `,
    ],
    `${formatCount(model.totalCalls)} of ${plural(all, "call")}. `,
    `${hidden} ${hidden === "Noise" ? "(accessors, constructors, generated code, class loading) is" : "are"} hidden, `,
    "and that time counts for the callers.",
  );
}
