// @ts-nocheck
// The variants of a process: its distinct sequences of calls, the most frequent first.

import * as d3 from "d3";
import { button, card, fill, hint, html } from "./dom.js";
import { formatCount, formatShare, formatTime, plural } from "./format.js";
import { unlistedRuns } from "./left-out.js";
import { model } from "./model.js";

/** For each lens's cases, the best example of each variant. */
const examplesByCases = new WeakMap();

/** Returns a link to a run of the variant in a sequence diagram, if at least half of one was kept. */
function exampleOf(variant) {
  let exampleLinks = examplesByCases.get(model.cases);
  if (!exampleLinks) {
    examplesByCases.set(model.cases, (exampleLinks = new Map()));
    for (const root of model.cases) {
      for (const run of [root, ...root.messages]) {
        const missing = run.contents - run.children.length;
        if (missing > run.children.length) continue;
        if (missing >= (exampleLinks.get(run.variant)?.missing ?? Infinity)) continue;
        exampleLinks.set(run.variant, { missing, href: `#sequence/${root.index}/${run.ordinal}` });
      }
    }
  }
  return exampleLinks.get(variant.id)?.href;
}

/** Steps that the map hides shrink to a sliver, unless there are no others. */
function stepChips(variant, process, most) {
  const steps = variant.steps.slice(0, most);
  const hidden = variant.calls - d3.sum([...steps, ...variant.concurrent], (step) => step.repeats);
  const shrinks = steps.some((step) => !process.hidden.has(step.method));
  const chip = ({ method, threw, repeats }) =>
    shrinks && process.hidden.has(method)
      ? html("span", {
          class: "chip quick",
          title: method.label,
          style: { background: method.color },
        })
      : html(
          "span",
          {
            class: threw ? "chip threw" : "chip",
            title: method.label + (threw ? " threw" : ""),
            style: { background: method.color },
          },
          threw && "✕ ",
          method.name.startsWith("<") ? method.short : method.name,
          repeats > 1 && html("b", {}, ` ×${formatCount(repeats)}`),
        );
  return html(
    "span",
    { class: "chips" },
    steps.map(chip),
    variant.concurrent.length > 0 &&
      html(
        "span",
        { class: "chips concurrent", title: "Handed off, and so in any order" },
        "⇢",
        variant.concurrent.map(chip),
      ),
    hidden > 0 && html("span", { class: "faint" }, `and ${plural(hidden, "more call")}`),
    variant.calls === 0 && html("span", { class: "faint" }, "no traced calls"),
  );
}

function runNoun(scope) {
  return scope === model.allCases ? "case" : "call";
}

/** With `onSelect`, a variant can be switched on and off; it then gets that variant or null. */
export function variantList(scope, process, { variants, onSelect, mostSteps }) {
  const list = html("ol", { class: "variants" });
  const toggle = (variant, pressed) => {
    const wasOn = pressed.getAttribute("aria-pressed") === "true";
    for (const each of list.querySelectorAll("button"))
      each.setAttribute("aria-pressed", each === pressed && !wasOn);
    onSelect(wasOn ? null : variant);
  };
  const items = variants.map((variant) => {
    const content = [
      html("b", {}, formatShare(variant.count, scope.calls)),
      html(
        "span",
        { class: "faint" },
        ` ${plural(variant.count, runNoun(scope))} · mean ${formatTime(variant.time / variant.count)}`,
      ),
      html(
        "span",
        { class: "share" },
        html("i", { style: { width: `${(100 * variant.count) / scope.calls}%` } }),
      ),
      stepChips(variant, process, mostSteps),
    ];
    const href = exampleOf(variant);
    return html(
      "li",
      {},
      onSelect
        ? button(content, (event) => toggle(variant, event.currentTarget), {
            class: "variant",
            "aria-pressed": "false",
          })
        : html("div", { class: "variant" }, content),
      href && html("a", { href, title: "Show one in a sequence diagram" }, "Example"),
    );
  });
  return fill(list, {}, items);
}

export function variantsCard(scope, process, onSelect) {
  const unlisted = unlistedRuns(scope);
  const count = `${formatCount(scope.variants.length)}${unlisted ? " listed" : ""}`;
  return card(
    ["Variants", html("small", {}, `${count}, in ${plural(scope.calls, runNoun(scope))}`)],
    variantList(scope, process, { variants: scope.variants, onSelect }),
    unlisted > 0 &&
      hint(
        `${plural(unlisted, runNoun(scope))} (${formatShare(unlisted, scope.calls)}) took variants that were left out.`,
      ),
  );
}
