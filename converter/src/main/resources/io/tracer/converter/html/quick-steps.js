// @ts-nocheck
// Takes getters and other quick calls out of a process, where they would bury the real work.

import * as d3 from "d3";

const QUICK_SHARE = 0.02;

/** One slow step must not hide all others, so this many of the slowest stay unless they are tiny. */
const KEPT_STEPS = 7;
const TINY_SHARE = 0.001;

export function isCrowded(process) {
  return process.steps.size > 10;
}

/** Replaces two edges that meet in a hidden step. Their count is exact, their time an estimate. */
function bridge(into, stay, out, count) {
  const meanWait = into.wait / into.count + stay + out.wait / out.count;
  return {
    from: into.from,
    source: into.source,
    to: out.to,
    target: out.target,
    count,
    wait: meanWait * count,
    afterThrow: 0,
    bridged: count,
  };
}

/**
 * Hides only steps with a single way in or a single way out. For any other, the counts do not say
 * which way in led to which way out, and edges would have to be made up.
 */
export function withoutQuickSteps(process, scope) {
  const steps = new Map(process.steps);
  const hidden = new Set();
  const ways = new Map(
    [process.start, process.end, ...steps.values()].map((node) => [
      node,
      { into: new Map(), out: new Map() },
    ]),
  );
  const connect = (edge) => {
    const merged = { bridged: 0, ...edge };
    const known = ways.get(edge.source).out.get(edge.target);
    for (const sum of known ? ["count", "wait", "afterThrow", "bridged"] : [])
      merged[sum] += known[sum];
    ways.get(edge.source).out.set(edge.target, merged);
    ways.get(edge.target).into.set(edge.source, merged);
  };
  const isBranch = (edge) => edge.handOff || edge.absent;
  const branches = process.edges.filter(isBranch);
  const branching = new Set(branches.flatMap((edge) => [edge.source, edge.target]));
  process.edges.filter((edge) => !isBranch(edge)).forEach(connect);

  function hide(step) {
    const others = (edges) => [...edges.values()].filter((edge) => edge.source !== edge.target);
    const [into, out] = [others(ways.get(step).into), others(ways.get(step).out)];
    if (Math.min(into.length, out.length) !== 1 || into.some((edge) => edge.afterThrow))
      return false;
    // A branch can end here, and then the counts do not say which way in went on.
    const sum = (edges) => d3.sum(edges, (edge) => edge.count);
    if (sum(into) !== sum(out)) return false;
    const stay =
      (step.time + (ways.get(step).out.get(step)?.wait ?? 0)) / d3.sum(into, (edge) => edge.count);
    for (const edge of into) ways.get(edge.source).out.delete(step);
    for (const edge of out) ways.get(edge.target).into.delete(step);
    for (const [a, b] of d3.cross(into, out))
      connect(bridge(a, stay, b, into.length === 1 ? b.count : a.count));
    ways.delete(step);
    hidden.add(step.method);
    return steps.delete(step.method.id);
  }

  const allTime = d3.sum(steps.values(), (step) => step.time);
  const slowest = d3.sort(steps.values(), (step) => -step.time).slice(0, KEPT_STEPS);
  const isQuick = (step) =>
    step.time < (slowest.includes(step) ? TINY_SHARE : QUICK_SHARE) * allTime;
  let quick = [...steps.values()].filter(
    (step) => !step.thrown && !step.changes && !branching.has(step) && isQuick(step),
  );
  // Hiding one step can leave its neighbour with a single way.
  for (let before = Infinity; quick.length < before && !scope.unmappedSteps;) {
    before = quick.length;
    quick = quick.filter((step) => !hide(step));
  }
  const edges = [...ways.values()].flatMap(({ out }) => [...out.values()]).concat(branches);
  return { ...process, steps, hidden, edges: d3.sort(edges, (edge) => -edge.count) };
}
