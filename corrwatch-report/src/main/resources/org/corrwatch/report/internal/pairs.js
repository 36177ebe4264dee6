// The pairs that changed most, each with its correlation before and after on a scale of −1 to 1.

import { byId, fill, html, namesOf, radio, styled } from "./dom.js";
import { coefficient, count } from "./format.js";

const PAIRS_AT_FIRST = 4;

function dumbbell({ before, after, band }) {
  const track = html(
    "span",
    { class: "track", "aria-hidden": "true" },
    ["normal", "span", "before", "after"].map((part) => html("i", { class: part })),
  );
  const [low, high] = band ?? [before, before];
  styled(styled(track, "--low", low), "--high", high);
  return styled(styled(track, "--from", before), "--to", after);
}

function pairLine(pair, place, plotted, choose) {
  const input = radio(`pair-${place}`, "pair", () => choose(pair.variables));
  input.disabled = !pair.variables.every((variable) => plotted.includes(variable));
  const line = html(
    "label",
    { class: "pair" },
    input,
    html(
      "span",
      { class: "who" },
      namesOf(pair.variables),
      input.disabled &&
        plotted.length > 0 &&
        html(
          "small",
          {},
          ` (not plotted: the page keeps ${plotted.length} of this alarm's variables)`,
        ),
    ),
    dumbbell(pair),
    html(
      "span",
      { class: "numbers" },
      html("span", { class: "before" }, coefficient(pair.before)),
      " → ",
      html("span", { class: "after" }, coefficient(pair.after)),
    ),
  );
  return { line, input };
}

/** Lists pairs, and returns their radio buttons. Only pairs of plotted variables can be chosen. */
export function showPairs(title, pairs, plotted, choose) {
  const made = pairs.map((pair, place) => pairLine(pair, place, plotted, choose));
  const lines = made.map(({ line }) => line);
  const rest = lines.length > PAIRS_AT_FIRST + 1 ? lines.splice(PAIRS_AT_FIRST) : [];
  const scale = ["−1", "0", "+1"].map((tick) => html("span", {}, tick));
  fill(
    byId("pairs"),
    pairs.length > 0 &&
      html(
        "div",
        { role: "radiogroup", "aria-labelledby": "pairs-title" },
        html(
          "div",
          { class: "pair head" },
          html("h3", { id: "pairs-title" }, title),
          html("span", { class: "ticks", "aria-hidden": "true" }, scale),
          html("span", { class: "numbers" }, "correlation"),
        ),
        lines,
        rest.length > 0 &&
          html(
            "details",
            { id: "more-pairs" },
            html("summary", {}, count(rest.length, "more pair")),
            rest,
          ),
      ),
  );
  return made.map(({ input }) => input);
}
