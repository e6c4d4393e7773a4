// @ts-nocheck
// Shows the view that the address names, as in #map/12, so that links and the back button work.

import { data } from "./data.js";
import { differencesView } from "./differences.js";
import { hideTooltip, html, setChildren } from "./dom.js";
import { flameView } from "./flame.js";
import { clip, formatDate, plural } from "./format.js";
import { drawSwitches, followAddress } from "./lenses.js";
import { mapView } from "./map.js";
import { methodsView } from "./methods.js";
import { model } from "./model.js";
import { leaveView, navigate, resumeFocus, viewElement } from "./navigation.js";
import { noCalls, overviewView } from "./overview.js";
import { resourcesView } from "./resources.js";
import { sequenceView } from "./sequence.js";
import { structureView } from "./structure.js";

const VIEWS = [
  data.diff && { key: "differences", title: "Differences", draw: differencesView },
  { key: "overview", title: "Overview", draw: overviewView },
  { key: "methods", title: "Methods", draw: methodsView, needsCalls: true },
  { key: "flame", title: "Flame graph", draw: flameView, needsCalls: !data.diff },
  { key: "map", title: "Process map", draw: mapView, needsCalls: !data.diff },
  { key: "sequence", title: "Sequence", draw: sequenceView, needsCalls: true },
  { key: "resources", title: "Resources", draw: resourcesView },
  { key: "structure", title: "Structure", draw: structureView, needsCalls: true },
].filter(
  (view) => view && (data.diff?.shows !== null || /^(differences|flame|map)$/.test(view.key)),
);

function showView() {
  const [key, ...parts] = followAddress().split("/");
  const view = VIEWS.find((each) => each.key === key) ?? VIEWS[0];
  const safeParts = parts.map((part) =>
    /^(\d+|method|class|classes|threw)$/.test(part) ? part : undefined,
  );
  leaveView();
  hideTooltip();
  for (const each of VIEWS) each.tab.setAttribute("aria-current", each === view ? "page" : "false");
  setChildren(
    viewElement,
    view.needsCalls && model.totalCalls === 0 ? noCalls() : view.draw(...safeParts),
  );
  viewElement.dataset.shows = location.hash;
  scrollTo(0, 0);
  resumeFocus();
}

function onShortcut(event) {
  if (event.key === "Escape") hideTooltip();
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.target.matches("[type=search], select")
  )
    return;
  const search = viewElement.querySelector("[type=search]");
  if (event.key === "/" && search) {
    event.preventDefault();
    search.focus();
  } else if (VIEWS[event.key - 1]) {
    VIEWS[event.key - 1].tab.focus();
    navigate(VIEWS[event.key - 1].key);
  }
}

/** By default the agent names an application after its main class, which may be a test runner's. */
function nameOf({ app, file, ownPackages }) {
  if (ownPackages && /^surefirebooter|\.(ForkedBooter|GradleWorkerMain)$/.test(app))
    return ownPackages;
  return app?.replace(/^(?:[a-z]\w*\.){2,}(?=[A-Z]\w*$)/, "") ?? file;
}

function start() {
  const names = [...new Set(data.sources.map(nameOf))].join(", ") || "Baselines";
  const [only, second] = data.sources;
  document.title = `${clip(names, 80)} · trace`;
  document.getElementById("title").textContent = names;
  if (only) {
    document.getElementById("subtitle").textContent = second
      ? plural(data.sources.length, "input")
      : formatDate(only.start);
  }
  VIEWS.forEach((view, i) => {
    view.tab = html(
      "a",
      { href: `#${view.key}`, title: `Key ${i + 1}`, "aria-keyshortcuts": i + 1 },
      view.title,
    );
    document.getElementById("tabs").append(view.tab);
  });
  drawSwitches();
  addEventListener("hashchange", showView);
  addEventListener("keydown", onShortcut);
  // The charts are painted, and do not follow the style sheet by themselves.
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", showView);
  showView();
}

start();
