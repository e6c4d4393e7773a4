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

/** Unfolds the longest calls first, for as long as the diagram stays easy to take in. */
export function firstUnfolded(top) {
  const unfolded = new Set();
  let classes = new Set(top.parent ? [top.method.className] : []);
  let messages = 0;
  for (const call of [top, ...d3.sort(descendantsOf(top), (each) => -each.duration)]) {
    if (call !== top && !unfolded.has(call.parent)) continue;
    const wider = new Set([...classes, ...call.children.map((child) => child.method.className)]);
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
  for (const child of call.children) {
    gapUntil(child.position);
    contents.push({ type: child.kind === "caught" ? "catch" : "call", message: child });
  }
  gapUntil(call.positions);
  return contents;
}

/** A plain return without a value or anything before it gets no row, which halves the height. */
export function sequenceRows(top, unfolded) {
  const rows = [];
  const pending = top.parent ? [{ type: "call", message: top }] : contentsOf(top).reverse();
  while (pending.length) {
    const row = pending.pop();
    rows.push(row);
    if (row.type !== "call") continue;
    const call = row.message;
    const contents = unfolded.has(call) && call.children.length ? contentsOf(call) : [];
    row.hasEnd = contents.length > 0 || call.kind !== "returned" || Boolean(call.outcome);
    if (row.hasEnd) pending.push({ type: "end", message: call });
    pending.push(...contents.reverse());
  }
  return rows;
}

/** Returns the catches, and the throws that did not just pass on one from beneath, in time order. */
export function exceptionsBeneath(top) {
  const passesOn = (call) => call.children.at(-1)?.kind === "threw";
  const found = [top, ...descendantsOf(top)].filter(
    (each) => each.kind === "caught" || (each.kind === "threw" && !passesOn(each)),
  );
  return d3.sort(
    found,
    (each) => each.start + each.duration,
    (each) => each.ordinal,
  );
}
