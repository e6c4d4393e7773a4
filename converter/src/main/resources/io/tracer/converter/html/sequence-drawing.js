// @ts-nocheck
// Draws the rows of a sequence diagram, with a lifeline for each class.

import * as d3 from "d3";
import { actsAsButton, arrowhead, fill, html, svg, withTooltip } from "./dom.js";
import { clip, exceptionName, formatCount, formatTime } from "./format.js";
import { model } from "./model.js";
import { lifelineKey, strandOf } from "./sequence-rows.js";

const SEQUENCE_ROW = 26;
const LIFELINE_GAP = 150;
const TIME_GUTTER = 150;
const BAR_WIDTH = 10;
const DEEPEST_INSET = 8;

const isOutside = (/** @type {{isStep: boolean, takesRequests: boolean}} */ method) =>
  method.isStep && !method.takesRequests;

/** Databases and services stand beside all threads. A linked application holds its own. */
function laneOf(call) {
  return call.method.application || (isOutside(call.method) ? "external" : call.lane);
}

/** Places the lifelines in the order of their first calls, with those of a thread together. */
function placeLifelines(rows) {
  const calls = rows.filter((row) => row.type === "call").map((row) => row.message);
  const firsts = d3.groups(calls, lifelineKey).map(([, [first]]) => first);
  const lanes = d3.groups(firsts, laneOf).map(([, inLane]) => inLane);
  return new Map(
    d3
      .sort(lanes.flat(), (call) => laneOf(call) === "external")
      .map((call, i) => [
        lifelineKey(call),
        { call, method: call.method, x: TIME_GUTTER + (i + 1) * LIFELINE_GAP, open: 0 },
      ]),
  );
}

/** Gives every row its height, and every call its bar: on which lifeline, how far in, how long. */
function placeBars(rows, top) {
  const lifelines = placeLifelines(rows);
  const bars = new Map([[top.parent ?? top, { x: TIME_GUTTER }]]);
  rows.forEach((row, index) => {
    row.y = (index + 1) * SEQUENCE_ROW;
    if (row.type === "call") {
      const lifeline = lifelines.get(lifelineKey(row.message));
      const x = lifeline.x + (Math.min(lifeline.open, DEEPEST_INSET) * BAR_WIDTH) / 2;
      bars.set(row.message, { lifeline, x, from: row.y - 2, to: row.y + 10 });
      if (row.hasEnd) lifeline.open++;
    } else if (row.type === "end") {
      bars.get(row.message).to = row.y + 2;
      bars.get(row.message).lifeline.open--;
    }
  });
  return { lifelines: [...lifelines.values()], bars };
}

/** A call within one class turns back to its own lifeline. The text stays near the caller. */
function drawArrow(caller, callee, y, isEnd, head, text) {
  const edge = BAR_WIDTH / 2;
  const [from, to] = isEnd ? [callee, caller] : [caller, callee];
  const side = Math.sign(to.x - from.x);
  const isOwn = caller.lifeline === callee.lifeline;
  const d = isOwn
    ? `M${from.x + edge},${y - (isEnd ? 2 : 8)}H${callee.x + 26}v9H${to.x + edge + 1}`
    : `M${from.x + side * edge},${y}H${to.x - side * (edge + 1)}`;
  const leftwards = !isOwn && callee.x < caller.x;
  const place = isOwn
    ? { x: callee.x + 32, y: y + (isEnd ? 6 : 1) }
    : { x: caller.x + (leftwards ? -16 : 16), y: y - 5 };
  return [
    head && svg("path", { d, "marker-end": `url(#${head})` }),
    svg("text", { ...place, "text-anchor": leftwards ? "end" : "start" }, text),
  ];
}

/** Runs from the moment of the hand-off across to the other thread, and down to the call's start. */
function drawHandOffArrow(origin, callee, fromY, y, text) {
  const side = callee.x < origin.x ? -1 : 1;
  const turn = callee.x - side * 28;
  const d = `M${origin.x},${fromY}H${turn}V${y}H${callee.x - side * (BAR_WIDTH / 2 + 1)}`;
  return [
    svg("path", { class: "hand-off", d, "marker-end": "url(#head-hand-off)" }),
    svg("text", { x: callee.x + (side < 0 ? 34 : 12), y: y + 4 }, text),
  ];
}

function callText(call, unfolded) {
  const leftOut = !call.children.length && call.contents > 0;
  return [
    call.children.length > 0 && svg("tspan", { class: "fold" }, unfolded.has(call) ? "▾ " : "▸ "),
    clip(call.method.name, 40) + (call.method.isStep ? "" : `(${clip(call.values ?? "", 44)})`),
    svg("tspan", { class: "faint" }, ` ${formatTime(call.duration)}${leftOut ? " ⋯" : ""}`),
  ];
}

function describeMessage(message) {
  if (message.kind === "caught")
    return [message.method.label, `caught ${message.outcome ?? "an exception"}`];
  const missing = message.contents - message.children.length;
  return [
    message.method.label,
    `${formatTime(message.duration)} on thread ${strandOf(message).thread}`,
    message.handedOff && `handed off, and waited ${formatTime(message.waited)} to begin`,
    message.values && `given ${message.values}`,
    message.outcome && `${message.kind} ${message.outcome}`,
    missing > 0 &&
      `${formatCount(missing)} of the calls and catches directly inside it were left out`,
  ];
}

function drawRow({ type, message, y, count, task }, bars, { unfolded, toggle, namesThreads }) {
  const [caller, own] = [bars.get(message.parent), bars.get(message)];
  if (type === "gap")
    return svg(
      "text",
      { class: "gap", x: own.x + 16, y: y - 2 },
      `⋯ ${formatCount(count)} left out`,
    );
  const group = svg("g", { class: `${type} ${message.kind}`, id: `${type}-${message.ordinal}` });
  if (type === "hand-off") {
    const leftwards = own.x < caller.x;
    const place = { x: caller.x + (leftwards ? -16 : 16), y: y - 5 };
    fill(group, {}, [
      svg("circle", { cx: caller.x, cy: y, r: 3.5 }),
      svg(
        "text",
        { ...place, "text-anchor": leftwards ? "end" : "start" },
        `hand off ${clip(message.method.name, 40)}`,
      ),
    ]);
  } else if (type === "catch") {
    const mark = svg("path", { d: `M${caller.x},${y - 11}l7,7l-7,7l-7,-7z` });
    fill(group, {}, [
      mark,
      svg("text", { x: caller.x + 16, y }, `catch ${exceptionName(message.outcome)}`),
    ]);
  } else if (type === "call") {
    const thread =
      namesThreads &&
      message.thread &&
      svg("tspan", { class: "faint" }, ` on ${clip(message.thread, 30)}`);
    const text = [callText(message, unfolded), thread];
    fill(
      group,
      {},
      task
        ? drawHandOffArrow(caller, own, task.y, y, text)
        : drawArrow(caller, own, y, false, "head", text),
    );
    if (message.children.length) {
      actsAsButton(group, message.method.short, () => toggle(message));
      group.setAttribute("aria-expanded", unfolded.has(message));
    }
  } else {
    const [head, text] = {
      returned: ["head", clip(message.outcome ?? "", 44)],
      threw: ["head-failing", `✕ ${exceptionName(message.outcome)}`],
      open: [null, `${clip(message.method.name, 40)} was still running when the trace ended`],
    }[message.kind];
    // The end of its bar says enough about a plain return within one class, or to nobody.
    if (!text && (caller.lifeline === own.lifeline || message.handedOff)) return null;
    const beside = svg("text", { x: own.x + 12, y: y + 2 }, text);
    fill(group, {}, [message.handedOff ? beside : drawArrow(caller, own, y, true, head, text)]);
  }
  return withTooltip(group, () => describeMessage(message));
}

/** A long name keeps its nested part, which is what tells it from its neighbours. */
function lifelineName({ owner, name }) {
  return owner.length > 18 ? owner.replace(/^.+(?=\$\D)/, "…") : owner || name;
}

/** Returns the stretch that each thread's lifelines take. */
function lanesOf(lifelines) {
  return d3
    .groups(lifelines, ({ call }) => laneOf(call))
    .map(([, inLane]) => ({
      thread:
        typeof laneOf(inLane[0].call) === "string"
          ? laneOf(inLane[0].call)
          : strandOf(inLane[0].call).thread,
      x: inLane[0].x - LIFELINE_GAP / 2 + 2,
      width: inLane.length * LIFELINE_GAP - 4,
    }));
}

export function drawSequence(top, rows, options) {
  const { lifelines, bars } = placeBars(rows, top);
  const width = TIME_GUTTER + lifelines.length * LIFELINE_GAP + 280;
  const height = (rows.length + 1) * SEQUENCE_ROW;
  const head = (x, text, title, background) =>
    html("span", { title, style: { left: `${x}px`, background } }, text);
  const lanes = options.hasLanes ? lanesOf(lifelines) : [];
  const heads = html(
    "div",
    { class: `lifelines${lanes.length ? " with-lanes" : ""}`, style: { width: `${width}px` } },
    lanes.map(({ thread, x, width }) =>
      html("b", { title: thread, style: { left: `${x}px`, width: `${width}px` } }, thread),
    ),
    head(TIME_GUTTER, options.origin, options.origin, model.allCases.color),
    lifelines.map(({ x, method }) => head(x, lifelineName(method), method.className, method.color)),
  );
  const picture = svg(
    "svg",
    { width, height, role: "group", "aria-label": "Sequence diagram" },
    svg(
      "defs",
      {},
      arrowhead("head", 8),
      arrowhead("head-failing", 8),
      arrowhead("head-hand-off", 8),
    ),
    lanes.map(({ x, width }) => svg("rect", { class: "lane", x, width, height })),
    [TIME_GUTTER, ...lifelines.map(({ x }) => x)].map((x) =>
      svg("path", { class: "lifeline", d: `M${x},0V${height}` }),
    ),
    [...bars].slice(1).map(([call, { x, from, to }]) =>
      svg("rect", {
        class: "bar",
        x: x - BAR_WIDTH / 2,
        y: from,
        width: BAR_WIDTH,
        height: to - from,
        rx: 2,
        style: { fill: call.method.color },
      }),
    ),
    rows
      .filter((row) => row.type === "call")
      .map(({ message, y }) =>
        svg("text", { class: "stamp", x: 100, y }, `${d3.format(",.3f")(message.start / 1e6)} ms`),
      ),
    rows.map((row) => drawRow(row, bars, options)),
  );
  return [heads, picture];
}
