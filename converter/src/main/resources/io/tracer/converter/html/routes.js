// @ts-nocheck
// The course of each edge through a laid-out graph.

import * as d3 from "d3";

const CELL_GAP = 22;

export function distance(left, right) {
  return (left.width + right.width) / 2 + (left.overhang ?? 0) + CELL_GAP;
}

/** Lines up as many of an edge's bends as their neighbours leave room for. */
export function straighten({ cells }, rows) {
  const runs = [];
  for (const bend of cells.slice(1, -1)) {
    const row = rows[bend.row];
    const [left, right] = [row[bend.place - 1], row[bend.place + 1]];
    const low = left ? left.x + distance(left, bend) : -Infinity;
    const high = right ? right.x - distance(bend, right) : Infinity;
    const run = runs.at(-1);
    if (run && low <= run.high && high >= run.low) {
      Object.assign(run, { low: Math.max(low, run.low), high: Math.min(high, run.high) });
      run.bends.push(bend);
    } else {
      runs.push({ low, high, bends: [bend] });
    }
  }
  for (const { low, high, bends } of runs) {
    const x = Math.max(
      low,
      Math.min(
        high,
        d3.median(bends, (bend) => bend.x),
      ),
    );
    for (const bend of bends) bend.x = x;
  }
}

/** Spreads the edges along a node's side, each as near as it can be to where it is heading. */
function portOf(cell, side, edge) {
  const links = d3.sort(cell[side], (link) => link.cell.x);
  const at = links.findIndex((link) => link.edge === edge);
  const reach = cell.width / 2 - 16;
  const gap = Math.min(14, (2 * reach) / (links.length - 1 || 1));
  const wish = links[at].cell.x - cell.x;
  return (
    cell.x + Math.max(-reach + at * gap, Math.min(reach - (links.length - 1 - at) * gap, wish))
  );
}

export function routeOf({ edge, top, bottom, cells, backwards }) {
  const points = [[portOf(top, "below", edge), top.y + top.height / 2]];
  for (const { x, y, rowHeight } of cells.slice(1, -1)) {
    // Beside nodes an edge runs straight down, or it would cut their corners.
    if (rowHeight)
      points.push([x, y - rowHeight / 2 - 8], [x, y - 10], [x, y + 10], [x, y + rowHeight / 2 + 8]);
    else points.push([x, y]);
  }
  points.push([portOf(bottom, "above", edge), bottom.y - bottom.height / 2]);
  if (backwards) points.reverse();
  // Straight ends keep the arrowhead in line with its edge.
  const stub = backwards ? -1 : 1;
  points.splice(1, 0, [points[0][0], points[0][1] + 7 * stub]);
  points.splice(-1, 0, [points.at(-1)[0], points.at(-1)[1] - 15 * stub]);
  return d3.line().curve(d3.curveBasis)(points);
}

export function loopOf(edge, cell) {
  const x = cell.x + cell.width / 2;
  const path = `M${x},${cell.y - 11}c36,-12 36,34 1,22`;
  return { edge, path, label: { x: x + 32, y: cell.y }, loop: true };
}
