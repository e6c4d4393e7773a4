// @ts-nocheck
// The sequence diagram's view: one case, or one call of it.

import * as d3 from "d3";
import { button, card, dropDown, fill, hideTooltip, hint, html, setChildren } from "./dom.js";
import { clip, formatCount, formatTime, plural } from "./format.js";
import { caseOmissions } from "./left-out.js";
import { mermaidOf } from "./mermaid.js";
import { lineage, model } from "./model.js";
import { navigate } from "./navigation.js";
import { drawSequence } from "./sequence-drawing.js";
import { copyMermaidButton, saveSvgButton } from "./sequence-export.js";
import { exceptionsBeneath, firstUnfolded, sequenceRows } from "./sequence-rows.js";

const sequenceState = { caseName: null };

/** Keeps the end, where the number that tells cases apart is. */
function shortCaseName(name) {
  const characters = [...name];
  return characters.length > 70 ? clip(name, 56) + characters.slice(-14).join("") : name;
}

function caseChooser(root) {
  const describe = (each) =>
    [
      shortCaseName(each.name),
      plural(each.calls, "call"),
      formatTime(each.duration),
      each.thrown && `${formatCount(each.thrown)} threw`,
    ]
      .filter(Boolean)
      .join(" · ");
  const options = model.cases.map((each) => [each.index, describe(each)]);
  return fill(
    dropDown("Case", options, root.index, (index) => navigate("sequence", index)),
    { id: "case" },
    [],
  );
}

export function sequenceView(caseIndex, ordinal) {
  const root =
    model.cases[caseIndex] ??
    model.cases.find((each) => each.name === sequenceState.caseName) ??
    d3.greatest(model.cases, (each) => each.calls);
  sequenceState.caseName = root.name;
  const top =
    root.messages.find((each) => each.ordinal === Number(ordinal) && each.kind !== "caught") ??
    root;
  const threads = new Set(root.children.map((call) => call.thread));
  const hasLanes = root.handsOff;
  const namesThreads = threads.size > 1 && !hasLanes;
  const outside = hasLanes ? "start" : namesThreads ? "threads" : root.children[0].thread;
  const origin = top.parent?.method?.owner ?? outside;
  const exceptions = exceptionsBeneath(top);
  const diagram = html("div", {
    class: "sequence",
    tabindex: 0,
    role: "region",
    "aria-label": "Calls of the case",
  });
  let unfolded = firstUnfolded(top);
  let exceptionAt = -1;

  function draw() {
    const { scrollLeft, scrollTop } = diagram;
    hideTooltip();
    setChildren(
      diagram,
      drawSequence(top, sequenceRows(top, unfolded), {
        unfolded,
        toggle,
        origin,
        namesThreads,
        hasLanes,
      }),
    );
    diagram.scrollTo(scrollLeft, scrollTop);
  }

  function toggle(call) {
    if (!unfolded.delete(call)) unfolded.add(call);
    draw();
    diagram.querySelector(`#call-${call.ordinal}`).focus({ preventScroll: true });
  }

  function unfoldOnly(calls) {
    unfolded = new Set(calls);
    draw();
  }

  function showNextException() {
    exceptionAt = (exceptionAt + 1) % exceptions.length;
    const found = exceptions[exceptionAt];
    const folded = lineage(found.parent).filter((call) => call.parent && !unfolded.has(call));
    if (folded.length) unfoldOnly([...unfolded, ...folded]);
    diagram.querySelector(".current")?.classList.remove("current");
    const row = diagram.querySelector(
      `#${found.kind === "caught" ? "catch" : "end"}-${found.ordinal}`,
    );
    row.classList.add("current");
    const box = row.querySelector("text").getBBox();
    diagram.scrollTo(
      box.x + box.width + 40 - diagram.clientWidth,
      box.y - diagram.clientHeight / 2,
    );
  }

  draw();
  return card(
    null,
    html(
      "div",
      { class: "toolbar" },
      caseChooser(root),
      top !== root && html("a", { href: `#sequence/${root.index}` }, "Show the whole case"),
      html("span", { class: "status" }),
      exceptions.length > 0 && button("Next exception", showNextException),
      button("Unfold all", () => unfoldOnly(root.messages)),
      button("Fold all", () => unfoldOnly([])),
      copyMermaidButton(() => mermaidOf(top.parent ? [top] : top.children, unfolded, origin)),
      saveSvgButton(diagram),
    ),
    diagram,
    hint(
      "Time runs down, and each class has a lifeline. Click a call with ▸ or ▾ to unfold or fold it. ✕ marks a throw, ◆ a catch. ",
      hasLanes && "Each thread has a band, and a green arrow hands work to another. ",
      namesThreads &&
        "Outermost calls are drawn one after another, also where their threads overlap. ",
      root.keptCalls < root.calls &&
        `Of this case's ${plural(root.calls, "call")} the page keeps ${formatCount(root.keptCalls)}: the first exceptions and the longest calls. ⋯ marks the rest. `,
      caseOmissions(),
    ),
  );
}
