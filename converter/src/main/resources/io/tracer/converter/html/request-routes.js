// The overview's table of a server's routes.

import { data } from "./data.js";
import { card, html } from "./dom.js";
import { exampleLink } from "./example-link.js";
import { formatTime } from "./format.js";
import { alertColumn, sortableTable } from "./table.js";

/** @typedef {import("./data.js").RouteRow} RouteRow */

/**
 * @param {string} title
 * @param {(row: RouteRow) => number} value negative if no request was answered
 */
function answerColumn(title, value) {
  /** @param {RouteRow} row */
  const cell = (row) => (value(row) < 0 ? "-" : formatTime(value(row)));
  return { title, value, cell, help: "From the begin of a request to its answer" };
}

export function routesCard() {
  if (!data.routes.length) return null;
  /** @type {(index: 1 | 2 | 3 | 4) => (row: RouteRow) => number} */
  const figure = (index) => (row) => row[index];
  /** @param {RouteRow} row */
  const route = (row) => row[0];
  const columns = [
    { title: "Route", text: true, value: route, cell: route },
    { title: "Requests", value: figure(1) },
    alertColumn(
      "Failed",
      figure(2),
      "Answered with a server's error, or not at all for an exception",
    ),
    answerColumn("Median", figure(3)),
    answerColumn("Slowest", figure(4)),
    {
      title: "Slowest case",
      text: true,
      cell: (/** @type {RouteRow} */ row) => exampleLink(row[5]),
    },
  ];
  const table = { columns, rows: data.routes, sortBy: { title: "Requests" }, pageSize: 10 };
  return card(
    ["Routes", html("small", {}, "of the whole trace")],
    sortableTable({ ...table, onSort: undefined }).element,
  );
}
