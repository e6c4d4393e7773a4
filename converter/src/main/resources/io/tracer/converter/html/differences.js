// The first view of a comparison: the cases that differ, with ways to each change in the diagrams.

import { CHANGE_KINDS, changedCases } from "./changes.js";
import { data } from "./data.js";
import { button, card, hint, html } from "./dom.js";
import { formatCount, plural } from "./format.js";
import { bulletList } from "./left-out.js";
import { methodName } from "./methods.js";
import { lineage } from "./model.js";

/** @import { Change } from "./changes.js" */

const CASES_AT_A_TIME = 40;
const LISTED_CALLERS = 4;
const ONE_SIDED = new Map([
  ["appeared", "only AFTER"],
  ["vanished", "only BEFORE"],
]);

/** @param {keyof typeof CHANGE_KINDS} kind */
function signOf(kind) {
  const { sign, title } = CHANGE_KINDS[kind];
  return html("b", { class: "sign", "data-change": kind, title }, sign);
}

/** Explains the marks in the diagrams of a comparison. */
export function changeLegend() {
  if (!changedCases.length) return null;
  const kinds = /** @type {(keyof typeof CHANGE_KINDS)[]} */ (Object.keys(CHANGE_KINDS));
  const present = kinds.filter((kind) =>
    changedCases.some(({ changes }) => changes.some((change) => change.kind === kind)),
  );
  return html(
    "span",
    { class: "legend" },
    present.map((kind) => html("span", {}, signOf(kind), CHANGE_KINDS[kind].title)),
  );
}

/** @param {Change} change */
function changeItem({ kind, detail, path }) {
  const callers = lineage(path).slice(1, -1);
  const names = callers.slice(-LISTED_CALLERS).map((each) => each.method.short);
  return html(
    "li",
    {},
    signOf(kind),
    html(
      "div",
      {},
      methodName(path.method, `#flame/${path.parent?.id}`),
      ` ${detail}`,
      callers.length > 0 &&
        hint("from ", callers.length > names.length && "… › ", names.join(" › ")),
    ),
    html("a", { href: `#flame/${path.parent?.id}` }, "Flame graph"),
    html("a", { href: `#map/${path.parent?.method.id}` }, "Map"),
  );
}

/** @param {(typeof changedCases)[number]} changed */
function caseCard({ name, status, changeCount, changes }) {
  return card(
    [name, html("small", {}, ONE_SIDED.get(status) ?? plural(changeCount, "change"))],
    html("ul", { class: "changes" }, changes.map(changeItem)),
    changeCount > changes.length &&
      hint(`${formatCount(changeCount - changes.length)} deeper ones are left out of this page.`),
  );
}

export function differencesView() {
  if (!data.diff) return null;
  const { verdict, remarks, shows, caseCount } = data.diff;
  let shown = 0;
  const more = button("", showMore, { class: "more" });
  function showMore() {
    more.before(...changedCases.slice(shown, (shown += CASES_AT_A_TIME)).map(caseCard));
    more.hidden = shown >= changedCases.length;
    more.textContent = `Show more (${formatCount(changedCases.length - shown)} left)`;
  }
  const heading = card(
    [verdict, changeLegend()],
    remarks.length > 0 && bulletList(remarks.flat()),
    hint(
      shows
        ? `The other views show ${shows}. The flame graph and the process map mark the changes, and add what only the other side did. `
        : "Both sides are baselines, so the flame graph and the process map hold only the changes. ",
      caseCount > changedCases.length &&
        `${plural(caseCount - changedCases.length, "more case")} differ; --json lists all.`,
    ),
  );
  const view = html("div", { class: "differences" }, heading, more);
  showMore();
  return view;
}
