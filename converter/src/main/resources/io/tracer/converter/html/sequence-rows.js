// @ts-nocheck
// Decides what a sequence diagram shows: which calls are unfolded, and the rows that follow.

import * as d3 from "d3";

const FIRST_SHOWN_MESSAGES = 700;
const FIRST_SHOWN_LIFELINES = 9;

/** Returns the calls and catches beneath a call, callers first. */
function descendantsOf(call) {
  const found = [...call.children];
  for (let i = 0; i < found.length; i++) found.push(...found[i].children);
  return found;
}

/** Returns the call at the top of the thread or task that a message is in. */
export function strandOf(message) {
  let call = message;
  while (call.thread === undefined) call = call.parent;
  return call;
}

/**
 * A class has a lifeline; in a case with hand-offs, one for each thread that it runs on. A
 * database or service has one for all, and so has a class in each of several linked applications.
 */
export function lifelineKey(message) {
  const { className, isStep, application } = message.method;
  return isStep ? `${application} ${className}` : `${application || message.lane} ${className}`;
}

/** Unfolds the longest calls first, for as long as the diagram stays easy to take in. */
export function firstUnfolded(top) {
  const unfolded = new Set();
  let classes = new Set(top.parent ? [lifelineKey(top)] : []);
  let messages = 0;
  for (const call of [top, ...d3.sort(descendantsOf(top), (each) => -each.duration)]) {
    if (call !== top && !unfolded.has(call.parent)) continue;
    const wider = new Set([...classes, ...call.children.map((child) => lifelineKey(child))]);
    const fits =
      wider.size <= Math.max(classes.size, FIRST_SHOWN_LIFELINES) &&
      messages + call.children.length <= FIRST_SHOWN_MESSAGES;
    if (!fits && messages > 1) continue;
    unfolded.add(call);
    classes = wider;
    messages += call.children.length;
  }
  return unfolded;
}

/** Lists what is directly inside a call, with a gap wherever something was left out. */
function contentsOf(call) {
  const contents = [];
  let expected = 0;
  const gapUntil = (position) => {
    if (position > expected)
      contents.push({ type: "gap", message: call, count: position - expected });
    expected = position + 1;
  };
  for (const child of call.children.filter((each) => !each.handedOff)) {
    gapUntil(child.position);
    contents.push({ type: child.kind === "caught" ? "catch" : "call", message: child });
  }
  gapUntil(call.positions);
  const handedOff = call.children.filter((each) => each.handedOff);
  const lost = call.contents - call.positions - handedOff.length;
  if (lost > 0) contents.push({ type: "gap", message: call, count: lost });
  return contents;
}

/** Lists each task that a call handed off, and after it the task's outermost calls. */
function tasksOf(call) {
  const handedOff = call.children.filter((each) => each.handedOff);
  return d3
    .groups(handedOff, (each) => each.handedOffAt)
    .flatMap(([, calls]) => {
      const task = { type: "hand-off", message: calls[0] };
      return [task, ...calls.map((message) => ({ type: "call", message, task }))];
    });
}

/** Interleaves the threads. A gap has no time of its own, and stays behind the row before it. */
function inTimeOrder(rows) {
  let time = 0;
  for (const row of rows) {
    const { start, end, handedOffAt } = row.message;
    time = { call: start, catch: start, end, "hand-off": handedOffAt }[row.type] ?? time;
    row.time = time;
  }
  return d3.sort(rows, (row) => row.time);
}

/** A plain return without a value or anything before it gets no row, which halves the height. */
export function sequenceRows(top, unfolded) {
  const rows = [];
  const pending = top.parent
    ? [{ type: "call", message: top }]
    : [...contentsOf(top), ...tasksOf(top)].reverse();
  const tasks = [];
  while (pending.length || tasks.length) {
    const row = pending.pop() ?? tasks.shift();
    rows.push(row);
    if (row.type !== "call") continue;
    const call = row.message;
    const isOpen = unfolded.has(call) && call.children.length > 0;
    const contents = isOpen ? contentsOf(call) : [];
    if (isOpen) tasks.push(...tasksOf(call));
    row.hasEnd = isOpen || call.handedOff || call.kind !== "returned" || Boolean(call.outcome);
    if (row.hasEnd) pending.push({ type: "end", message: call });
    pending.push(...contents.reverse());
  }
  return rows.some((row) => row.task) ? inTimeOrder(rows) : rows;
}

/** Returns the catches, and the throws that did not just pass on one from beneath, in time order. */
export function exceptionsBeneath(top) {
  const passesOn = (call) => call.children.findLast((each) => !each.handedOff)?.kind === "threw";
  const found = [top, ...descendantsOf(top)].filter(
    (each) => each.kind === "caught" || (each.kind === "threw" && !passesOn(each)),
  );
  return d3.sort(
    found,
    (each) => each.end,
    (each) => each.ordinal,
  );
}
