// @ts-nocheck
// The first half of a layered graph layout: which row each node is in, and the order within rows.

import * as d3 from "d3";

/** Sorts the nodes so that only edges that close a cycle point backwards. Takes busy edges first. */
export function forwardOrder(nodes, edges) {
  const waiting = d3.group([...edges].reverse(), (edge) => edge.source);
  const seen = new Set();
  const finished = [];
  for (const root of nodes) {
    const stack = seen.has(root) ? [] : [root];
    while (stack.length) {
      seen.add(stack.at(-1));
      const edge = waiting.get(stack.at(-1))?.pop();
      if (!edge) finished.push(stack.pop());
      else if (!seen.has(edge.target)) stack.push(edge.target);
    }
  }
  return finished.reverse();
}

/**
 * Nodes take the even rows. An edge becomes a chain with a cell in every row that it crosses, so
 * that it has room of its own, and has its label in an odd row. With a `pin` in its size, a node
 * goes to a "top" or "bottom" row that others keep out of.
 */
export function buildRows(order, edges, sizeOf, labelWidth) {
  const cells = new Map(
    order.map((node, index) => [
      node,
      { node, index, row: 0, ...sizeOf(node), above: [], below: [] },
    ]),
  );
  const chains = edges
    .filter((edge) => edge.source !== edge.target)
    .map((edge) => {
      const [top, bottom] = d3.sort(
        [cells.get(edge.source), cells.get(edge.target)],
        (cell) => cell.index,
      );
      return { edge, top, bottom, backwards: top.node !== edge.source };
    });
  if ([...cells.values()].some((cell) => cell.pin === "top")) {
    for (const cell of cells.values()) cell.row = cell.pin === "top" ? 0 : 2;
  }
  for (const { top, bottom } of d3.sort(chains, (chain) => chain.top.index)) {
    bottom.row = Math.max(bottom.row, top.row + 2);
  }
  const lastRow = d3.max(cells.values(), (cell) => (cell.pin === "bottom" ? 0 : cell.row + 2));
  for (const cell of cells.values()) {
    if (cell.pin === "bottom") cell.row = lastRow;
  }
  const rows = d3.range(d3.max(cells.values(), (cell) => cell.row) + 1).map(() => []);
  for (const cell of cells.values()) rows[cell.row].push(cell);
  for (const chain of chains) {
    const { edge, top, bottom } = chain;
    const labelRow = top.row + 1 + 2 * Math.floor((bottom.row - top.row - 2) / 4);
    const bends = d3.range(top.row + 1, bottom.row).map((row) => {
      const bend = {
        row,
        width: row === labelRow ? labelWidth : 0,
        height: 0,
        above: [],
        below: [],
      };
      rows[row].push(bend);
      return bend;
    });
    chain.label = bends[labelRow - top.row - 1];
    chain.cells = [top, ...bends, bottom];
    for (const [upper, lower] of d3.pairs(chain.cells)) {
      upper.below.push({ cell: lower, edge });
      lower.above.push({ cell: upper, edge });
    }
  }
  return { rows, cells, chains };
}

function countCrossings(rows) {
  let crossings = 0;
  for (const row of rows) {
    const earlier = [];
    for (const cell of row) {
      const places = cell.below.map((link) => link.cell.place);
      for (const place of places) crossings += earlier.length - d3.bisectRight(earlier, place);
      for (const place of places) earlier.splice(d3.bisectRight(earlier, place), 0, place);
    }
  }
  return crossings;
}

/** Sweeps down and up, moving each cell to the mean place of its neighbours, and keeps the best. */
export function untangle(rows) {
  const number = (row) => row.forEach((cell, place) => (cell.place = place));
  rows.forEach(number);
  let best = { crossings: Infinity };
  for (let sweep = 0; sweep < 12 && best.crossings > 0; sweep++) {
    const side = sweep % 2 ? "below" : "above";
    for (const row of sweep % 2 ? [...rows].reverse() : rows) {
      for (const cell of row)
        cell.pull = d3.mean(cell[side], (link) => link.cell.place) ?? cell.place;
      // Breaking ties the other way now and then gets out of a dead end.
      if (sweep % 4 > 1) row.reverse();
      number(row.sort((a, b) => a.pull - b.pull));
    }
    const crossings = countCrossings(rows);
    if (crossings < best.crossings) best = { crossings, rows: rows.map((row) => [...row]) };
  }
  best.rows.forEach(number);
  return best.rows;
}
