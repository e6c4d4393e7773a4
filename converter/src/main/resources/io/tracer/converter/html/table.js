// @ts-nocheck
// A sortable table that shows its rows a page at a time.

import * as d3 from "d3";
import { button, html, setChildren } from "./dom.js";
import { formatCount, formatTime } from "./format.js";

/**
 * A column has a `title`, a `value` to sort by and optionally a `cell` to show and a `help` text.
 * One with `text` holds names; the rest hold numbers, and sort the largest first.
 */
export function sortableTable({ columns, rows, sortBy, pageSize, onSort }) {
  let sorted = columns.find((column) => column.title === sortBy.title);
  let ascending = sortBy.ascending ?? false;
  let shown = pageSize;
  const body = html("tbody");
  const more = button(
    "",
    () => {
      shown += Math.max(pageSize, 100);
      draw();
    },
    { class: "more" },
  );
  const alignment = (column) => (column.text ? "text" : "number");
  const headers = columns.map((column) => {
    const sort = () => {
      ascending = column === sorted ? !ascending : Boolean(column.text);
      sorted = column;
      onSort?.({ title: column.title, ascending });
      draw();
    };
    const title = column.value ? button(column.title, sort, { title: column.help }) : column.title;
    return html("th", { scope: "col", class: alignment(column) }, title);
  });

  function draw() {
    headers.forEach((header, i) => {
      const direction = ascending ? "ascending" : "descending";
      header.setAttribute("aria-sort", columns[i] === sorted ? direction : "none");
    });
    const order = ascending ? d3.ascending : d3.descending;
    const page = [...rows].sort((a, b) => order(sorted.value(a), sorted.value(b))).slice(0, shown);
    const cell = (column, row) =>
      html(
        "td",
        { class: alignment(column) },
        column.cell ? column.cell(row) : formatCount(column.value(row)),
      );
    setChildren(
      body,
      page.map((row) =>
        html(
          "tr",
          {},
          columns.map((column) => cell(column, row)),
        ),
      ),
    );
    more.hidden = rows.length <= shown;
    more.textContent = `Show more (${formatCount(rows.length - page.length)} left)`;
  }

  draw();
  const table = html("table", {}, html("thead", {}, html("tr", {}, headers)), body);
  return {
    element: html("div", { class: "table" }, table, more),
    setRows(next) {
      rows = next;
      shown = pageSize;
      draw();
    },
  };
}

/** A column of times, each over a bar that compares it with the largest. */
export function timeColumn(title, rows, value, help) {
  const largest = d3.max(rows, value) || 1;
  const cell = (row) =>
    html(
      "div",
      { class: "meter" },
      html("i", { style: { width: `${(100 * value(row)) / largest}%` } }),
      html("span", {}, formatTime(value(row))),
    );
  return { title, value, cell, help };
}

/** A column of counts that stand out unless they are 0. */
export function alertColumn(title, value, help) {
  const cell = (row) =>
    html("span", { class: value(row) ? "alert" : "faint" }, formatCount(value(row)));
  return { title, value, cell, help };
}
