// @ts-nocheck
// The flame graph, callers above their callees. Only frames wide enough to see are in the document.

import * as d3 from "d3";
import {
  CHANGE_KINDS,
  changedCases,
  changesOfPath,
  describeChanges,
  markOfPath,
  widthOf,
} from "./changes.js";
import { changeLegend } from "./differences.js";
import {
  button,
  card,
  hint,
  html,
  onWidth,
  searchBox,
  setChildren,
  textWidth,
  withTooltip,
} from "./dom.js";
import { clip, formatShare, formatTime, methodMatcher, plural } from "./format.js";
import { flameOmissions } from "./left-out.js";
import { lineage, makesCalls, model } from "./model.js";
import { navigate, resumeFocus } from "./navigation.js";

const FLAME_ROW = { lowest: 21, tallest: 40 };
const NARROWEST_FRAME = 2;
const flameState = { query: "" };

function describePath(path) {
  const changes = describeChanges(changesOfPath(path));
  if (path.calls === 0) return [path.method.label, ...changes];
  const leftOut = path.weight - path.self - d3.sum(path.children, (child) => child.weight);
  const beneath = path.weight - path.total;
  return [
    path.method.label,
    ...changes,
    path.handedOff && `Handed off by ${path.parent.method.short}, and so not part of its time`,
    `${formatTime(path.weight)}, ${formatShare(path.weight, model.totalTime)} of all`,
    beneath > 0 && `${formatTime(path.total)} in the calls, and ${formatTime(beneath)} handed off`,
    path.parent && `${plural(path.calls, "call")}, ${formatTime(path.self)} self`,
    leftOut > 0 && `${formatTime(leftOut)} on paths that were left out`,
  ];
}

/** Places the zoomed path under its ancestors, and beneath it whatever has room. */
function placeFrames(zoomed, width) {
  const placed = lineage(zoomed).map((path, row) => ({ path, row, x: 0, width }));
  const scale = width / (widthOf(zoomed) || 1);
  for (let i = placed.length - 1; i < placed.length; i++) {
    let { x } = placed[i];
    for (const path of placed[i].path.children) {
      const frameWidth = widthOf(path) * scale;
      if (frameWidth < NARROWEST_FRAME) break;
      placed.push({ path, row: placed[i].row + 1, x, width: frameWidth });
      x += frameWidth;
    }
  }
  return placed;
}

/** Returns the matching paths that lie beneath no other match, and all paths that lead to one. */
function findPaths(matches) {
  const covered = new Set();
  const leading = new Set();
  const outermost = [];
  for (const path of model.paths.slice(1)) {
    if (covered.has(path.parent)) covered.add(path);
    else if (matches(path.method)) {
      covered.add(path);
      outermost.push(path);
      for (let up = path.parent; up && !leading.has(up); up = up.parent) leading.add(up);
    }
  }
  return { outermost, leading };
}

/** Drops the time and then the class where they do not fit. */
function frameLabel(path, width) {
  const { method, weight, handedOff } = path;
  const [change] = changesOfPath(path);
  const fits = (text) => textWidth(text, "12px") + 14 < width;
  const name = fits(method.short) || method.name.startsWith("<") ? method.short : method.name;
  return [
    change && `${CHANGE_KINDS[change.kind].sign} `,
    handedOff && "⇢ ",
    name,
    path.calls > 0 && fits(name + formatTime(weight)) && html("small", {}, formatTime(weight)),
  ];
}

function neighbourOf(path, key) {
  const siblings = path.parent?.children ?? [];
  const at = siblings.indexOf(path);
  return {
    ArrowUp: path.parent,
    ArrowDown: path.children[0],
    ArrowLeft: siblings[at - 1],
    ArrowRight: siblings[at + 1],
  }[key];
}

export function flameView(target, methodId) {
  const sought = target === "method" ? model.methodsById[methodId] : null;
  if (sought) flameState.query = sought.label;
  const zoomed = model.paths[target] ?? model.paths[0];
  const graph = html("div", { class: "flame", role: "group", "aria-label": "Flame graph" });
  const status = html("span", { class: "status", role: "status" });
  const elements = new Map();
  let found = [];

  function frame({ path, row, x, width }) {
    const style = {
      left: `${x}px`,
      top: `calc(${row} * var(--row))`,
      width: `${width - 1}px`,
      backgroundColor: path.method.color,
    };
    const onkeydown = (event) => {
      if (event.key === "Escape") navigate("flame", 0);
      if (!event.key.startsWith("Arrow") || event.altKey) return;
      event.preventDefault();
      elements.get(neighbourOf(path, event.key))?.focus();
    };
    const element = html(
      "a",
      {
        href: `#flame/${path.id}`,
        tabindex: path === zoomed ? 0 : -1,
        "data-resume": path === zoomed && "",
        "data-handed-off": path.handedOff && "",
        "data-change": markOfPath(path),
        "aria-label": path.method.short,
        style,
        onkeydown,
      },
      width > 30 && frameLabel(path, width),
    );
    elements.set(path, element);
    return withTooltip(element, () => describePath(path));
  }

  function search(query) {
    flameState.query = query;
    const matches = methodMatcher(query);
    const active = query.trim() !== "";
    const { outermost, leading } = findPaths(active ? matches : () => false);
    found = outermost;
    for (const [path, element] of elements) {
      element.className = !active
        ? ""
        : matches(path.method)
          ? "match"
          : leading.has(path)
            ? "leads"
            : "dim";
    }
    const share = formatShare(
      d3.sum(found, (path) => path.weight),
      model.totalTime,
    );
    status.textContent = active
      ? `${plural(found.length, "matching path")}, ${share} of the time`
      : "";
    next.hidden = found.length === 0;
  }

  const next = button(
    "Zoom to next match",
    () => navigate("flame", found[(found.indexOf(zoomed) + 1) % found.length].id),
    { id: "next-match" },
  );
  search(flameState.query);
  onWidth(graph, (width) => {
    const placed = placeFrames(zoomed, width);
    elements.clear();
    setChildren(graph, placed.map(frame));
    const rows = d3.max(placed, (each) => each.row) + 1;
    const rowHeight = Math.max(
      FLAME_ROW.lowest,
      Math.min(FLAME_ROW.tallest, Math.floor((innerHeight - 200) / rows)),
    );
    graph.style.setProperty("--row", `${rowHeight}px`);
    graph.style.height = `${rows * rowHeight}px`;
    search(flameState.query);
    resumeFocus();
  });
  return card(
    null,
    html(
      "div",
      { class: "toolbar" },
      searchBox("Highlight methods", flameState.query, search),
      status,
      next,
      zoomed.parent && button("Reset zoom", () => navigate("flame", 0)),
      zoomed.parent &&
        makesCalls(zoomed.method) &&
        html("a", { href: `#map/${zoomed.method.id}` }, `Map of ${clip(zoomed.method.short, 40)}`),
      changeLegend(),
    ),
    hint(
      "Width is time, and callees are beneath their caller. Click a frame to zoom, or use the arrow keys and Enter. ",
      model.paths.some((path) => path.handedOff) &&
        "A striped frame (⇢) was handed off to another thread, and adds to the width of its origin. ",
      changedCases.length > 0 && "Changes are widened to be seen, and blue frames lead to them. ",
      flameOmissions(),
    ),
    graph,
  );
}
