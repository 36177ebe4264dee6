// The plots of one excerpt, which follow the chosen pair and the chosen rows.

import { showBand } from "./band.js";
import { isBystander, samePair } from "./data.js";
import { byId, fill, html } from "./dom.js";
import { coefficient, count, whole } from "./format.js";
import { heatmapOf } from "./heatmap.js";
import { showPairs } from "./pairs.js";
import { scatterOf } from "./scatter.js";
import { showSeries } from "./series.js";
import { correlationOf, lastLaterRow, pointsOf, stretchesOf } from "./stretches.js";

/** The closest links of an overview, in the form of an alarm's pairs. */
function closestPairs(excerpt) {
  const stretches = stretchesOf(excerpt);
  const strength = ({ before, after }) => Math.abs(before + after);
  return excerpt.variables
    .flatMap((a, i) => excerpt.variables.slice(i + 1).map((b) => [a, b]))
    .map((variables) => {
      const [before, after] = stretches.map((s) => correlationOf(pointsOf(s, variables)));
      return { variables, before, after };
    })
    .filter(({ before, after }) => before !== null && after !== null)
    .sort((one, other) => strength(other) - strength(one))
    .slice(0, 5);
}

/** Says why, where the points do not give the alarm's own figures for the pair. */
function discrepancies(excerpt, alarm, pair, stretches) {
  const own = alarm?.pairs.find(({ variables }) => samePair(variables, pair));
  const asAlarmed = ({ side }) => side === "before" || !byId("later-rows").checked;
  return (own ? stretches.filter(asAlarmed) : []).map((stretch) => {
    const { side } = stretch;
    const gap = Math.abs((correlationOf(pointsOf(stretch, pair)) ?? own[side]) - own[side]);
    let reason = "comes from more rows than this page has";
    if (excerpt.ofValues) {
      reason = side === "before" ? "is what independence assumes" : "is the paper's own estimate";
    } else if (side === "before" && !alarm.beforeRow) {
      reason = "comes from the baseline";
    }
    return gap > 0.03 && `The alarm's ${coefficient(own[side])} ${side} ${reason}. `;
  });
}

function explainScatter(excerpt, alarm, pair, [before, after]) {
  const complete = pointsOf(after, pair).length;
  const row = excerpt.scale > 1 ? "mean" : "row";
  fill(
    byId("scatter-note"),
    excerpt.ofValues
      ? "Each point is the two values of one row. "
      : `Each point is how the two moved from one ${row} to the next. `,
    "Points are placed by rank, so no wild value decides the figure. ",
    "The narrower the oval, the closer the link. ",
    discrepancies(excerpt, alarm, pair, [before, after]),
    before.rows === 0 && "The rows before this onset were not kept, or came before this run. ",
    complete < after.rows &&
      `Of the ${count(after.rows, "point")} on the right, ${whole(complete)} had both values.`,
  );
}

function explainHeatmap(alarm, [, after]) {
  const chance = 2 / Math.sqrt(after.rows);
  fill(
    byId("heatmap-note"),
    "From the same rows as the scatter plots. ",
    chance < 1 &&
      `With ${count(after.rows, "point")}, chance alone moves a weak correlation by up to about ${chance.toFixed(1)}. `,
    alarm?.broad && "These are only the foremost of the variables that changed. ",
    [...after.moves.keys()].some((variable) => isBystander(alarm, variable)) &&
      "Names in italics are not blamed: they are the blamed variables' closest partners before the onset. ",
    html(
      "span",
      { class: "hint" },
      "Click a cell to plot its pair, or reach it with the arrow keys.",
    ),
  );
}

/** Shows an alarm's pairs and plots; or, without an alarm, those of the overview. */
export function showPlots(excerpt, alarm) {
  const pairs = alarm ? alarm.pairs : closestPairs(excerpt);
  const title = alarm ? "Pairs that changed most" : "Closest pairs";
  const buttons = showPairs(title, pairs, excerpt?.variables ?? [], choose);
  byId("plots").hidden = !excerpt;
  if (!excerpt) {
    return;
  }
  const later = alarm ? lastLaterRow(excerpt, alarm) - alarm.raised.row : 0;
  byId("later").hidden = later <= 0;
  fill(byId("later-label"), `Add the ${count(later, "row")} after the alarm`);
  fill(byId("series-title"), alarm ? "The series around the onset" : "The series");

  function compare(pair) {
    const stretches = stretchesOf(excerpt, alarm, byId("later-rows").checked);
    fill(
      byId("scatters"),
      stretches.map((stretch) => scatterOf(stretch, pair)),
    );
    fill(
      byId("heatmaps"),
      stretches.map((stretch) => heatmapOf(stretch, alarm, pair, choose)),
    );
    explainScatter(excerpt, alarm, pair, stretches);
    explainHeatmap(alarm, stretches);
  }

  function choose(pair) {
    for (const [i, button] of buttons.entries()) {
      button.checked = samePair(pairs[i].variables, pair);
    }
    showBand(excerpt, alarm, pair);
    showSeries(excerpt, alarm, pair);
    compare(pair);
    byId("later-rows").onchange = () => compare(pair);
  }

  choose(pairs[0]?.variables ?? excerpt.variables.slice(0, 2));
}
