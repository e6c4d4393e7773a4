// @ts-nocheck
// The second half of the layout: coordinates for the nodes and for the bends of the edges.

import * as d3 from "d3";
import { buildRows, untangle } from "./layers.js";
import { distance, loopOf, routeOf, straighten } from "./routes.js";

const HALF_RANK_GAP = 23;

/** Moves the cells of a row as near to their wishes as their order allows (isotonic regression). */
function settle(row) {
  const blocks = [];
  let offset = 0;
  row.forEach((cell, i) => {
    if (i) offset += distance(row[i - 1], cell);
    cell.offset = offset;
    let block = { cells: [cell], weight: cell.weight, x: cell.wish - offset };
    while (blocks.length && blocks.at(-1).x > block.x) {
      const left = blocks.pop();
      const weight = left.weight + block.weight;
      const x = (left.x * left.weight + block.x * block.weight) / weight;
      block = { cells: left.cells.concat(block.cells), weight, x };
    }
    blocks.push(block);
  });
  for (const block of blocks) {
    for (const cell of block.cells) cell.x = block.x + cell.offset;
  }
}

/** Busy edges pull hardest, so the main route comes out straight. */
function placeCells(rows, busiest) {
  const pull = (link) => 0.15 + (link.edge.count / busiest) ** 2 * 4;
  const all = rows.flat();
  for (const cell of all) {
    cell.links = [...cell.above, ...cell.below];
    cell.x = 0;
  }
  const sweeps = all.length > 3000 ? 10 : 80;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const row of sweep % 2 ? [...rows].reverse() : rows) {
      for (const cell of row) {
        // Later sweeps favour edges that are nearly straight, and so make them quite straight.
        const force = (link) =>
          pull(link) / (sweep < sweeps / 4 ? 1 : 1 + Math.abs(link.cell.x - cell.x));
        cell.weight = d3.sum(cell.links, force) || 1;
        cell.wish = d3.sum(cell.links, (link) => link.cell.x * force(link)) / cell.weight;
      }
      settle(row);
    }
  }
}

/** Gives the rows their heights, and returns the size of the whole. */
function stackRows(rows) {
  const all = rows.flat();
  const left = d3.min(all, (cell) => cell.x - cell.width / 2);
  const travel = (bend) => Math.abs(bend.above[0].cell.x - bend.below[0].cell.x);
  let y = 0;
  rows.forEach((row, i) => {
    const rowHeight = d3.max(row, (cell) => cell.height) ?? 0;
    // Edges that go far sideways need height, or they would merge into one line.
    const slack = i % 2 ? Math.min(70, Math.max(0, d3.sum(row, travel) - 200) / 25) : 0;
    for (const cell of row) Object.assign(cell, { y: y + (rowHeight + slack) / 2, rowHeight });
    y += rowHeight + slack + HALF_RANK_GAP;
  });
  for (const cell of all) cell.x -= left;
  return {
    width: Number(d3.max(all, (cell) => cell.x + cell.width / 2 + (cell.overhang ?? 0))),
    height: y - HALF_RANK_GAP,
  };
}

/** An edge points up if it goes against the order of `nodes`. `edges` begin with the busiest. */
export function layOut(nodes, edges, sizeOf, labelWidth) {
  const { rows, cells, chains } = buildRows(nodes, edges, sizeOf, labelWidth);
  const loops = edges.filter((edge) => edge.source === edge.target);
  for (const edge of loops) cells.get(edge.source).overhang = 32 + labelWidth;
  const ordered = untangle(rows);
  placeCells(ordered, edges[0]?.count);
  for (const chain of [...chains, ...chains]) straighten(chain, ordered);
  const size = stackRows(ordered);
  const routes = [
    ...chains.map((chain) => ({ edge: chain.edge, path: routeOf(chain), label: chain.label })),
    ...loops.map((edge) => loopOf(edge, cells.get(edge.source))),
  ];
  return { ...size, cells: [...cells.values()], routes };
}
