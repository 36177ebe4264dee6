// The plots of one excerpt, which follow the chosen pair and the chosen rows.

import { data, samePair } from "./data.js";
import { byId, fill } from "./dom.js";
import { coefficient, count } from "./format.js";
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

function explainScatter(alarm, pair, [before, after]) {
  const own = alarm?.pairs.find(({ variables }) => samePair(variables, pair));
  const paper = data.method !== "SCAN";
  fill(
    byId("scatter-note"),
    data.learned
      ? "Each point is one row's moves: what a variable's last two values did not predict, scaled to its recent size, with wild moves reined in. Trends and levels play no part. "
      : "Each point is one row: the two values less their batch's mean, in standard deviations. ",
    "The narrower the oval, the closer the link. ",
    own &&
      `The alarm's own figures, ${coefficient(own.before)} and ${coefficient(own.after)}, can differ from those of the points: `,
    own && (data.learned ? "the first comes from the whole baseline" : "the first is assumed"),
    own && (paper ? ", and the second from the batches in which this pair stood out. " : ". "),
    before.rows === 0 && "The rows before this onset were not kept, or came before this run.",
    after.rows < 4 && "Too few of the rows since the onset were kept.",
  );
}

function explainHeatmap(alarm, [, after]) {
  const chance = 2 / Math.sqrt(after.rows);
  fill(
    byId("heatmap-note"),
    "From the same rows as the scatter plots. ",
    chance < 1 &&
      `With ${count(after.rows, "row")}, chance alone moves a weak correlation by up to about ${chance.toFixed(1)}. `,
    alarm?.broad && "These are only the foremost of the variables that changed. ",
    "The chosen pair is outlined.",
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
      stretches.map((stretch) => heatmapOf(stretch, excerpt.variables, pair, choose)),
    );
    explainScatter(alarm, pair, stretches);
    explainHeatmap(alarm, stretches);
  }

  function choose(pair) {
    for (const [i, button] of buttons.entries()) {
      button.checked = samePair(pairs[i].variables, pair);
    }
    showSeries(excerpt, alarm, pair);
    compare(pair);
    byId("later-rows").onchange = () => compare(pair);
  }

  choose(pairs[0]?.variables ?? excerpt.variables.slice(0, 2));
}
