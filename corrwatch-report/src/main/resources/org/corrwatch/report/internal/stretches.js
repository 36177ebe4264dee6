// The two stretches of rows that are compared, and their correlations. As in the alarm's own
// figures, those are Spearman's, of the differences from row to row.

import { lastRowOf } from "./data.js";
import { html } from "./dom.js";
import { count, period } from "./format.js";

/** The rows at which both of two variables have a move, as [x, y]. */
export function pointsOf(stretch, [a, b]) {
  const other = stretch.moves.get(b);
  return stretch.moves
    .get(a)
    .map((x, i) => [x, other[i]])
    .filter(([x, y]) => x !== null && y !== null);
}

/** The same points by rank, from −1/2 to 1/2. Ties share their mean rank. */
export function ranked(points) {
  const ranks = [0, 1].map((axis) => {
    const places = new Map();
    for (const [i, value] of points
      .map((point) => point[axis])
      .sort((a, b) => a - b)
      .entries()) {
      places.set(value, [places.get(value)?.[0] ?? i, i]);
    }
    return (value) => (places.get(value)[0] + places.get(value)[1] + 1) / 2 / points.length - 0.5;
  });
  return points.map(([x, y]) => [ranks[0](x), ranks[1](y)]);
}

/** Returns null where there are too few points, or a variable did not move. */
export function correlationOf(points) {
  const ranks = ranked(points);
  const sum = (i, j) => ranks.reduce((total, point) => total + point[i] * point[j], 0);
  const size = Math.sqrt(sum(0, 0) * sum(1, 1));
  return points.length >= 3 && size > 0 ? sum(0, 1) / size : null;
}

function stretchOf(excerpt, side, title, firstRow, lastRow) {
  const { scale, times, ofValues } = excerpt;
  const from = Math.max(0, Math.ceil((firstRow - excerpt.firstRow) / scale));
  const to = Math.max(
    from,
    Math.min(times.length, Math.floor((lastRow + 1 - excerpt.firstRow) / scale)),
  );
  // The first row's difference reaches back into the rows before the stretch.
  const begin = ofValues ? from : from + 1;
  const moves = new Map(excerpt.variables.map((v, i) => [v, excerpt.order[i].slice(begin, to)]));
  const first = { row: excerpt.firstRow + from * scale, time: times[from] };
  const last = { row: excerpt.firstRow + to * scale - 1, time: times[to - 1] };
  const size = count((to - from) * scale, "row").replace(" ", "\u00a0");
  const extent = to > from ? `${period(first, last)} (${size})` : "no rows on this page";

  return { side, title, rows: Math.max(0, to - begin), moves, extent };
}

/** The last row after an alarm that the excerpt has, short of the alarm's end. */
export function lastLaterRow(excerpt, alarm) {
  const last = excerpt.firstRow + excerpt.times.length * excerpt.scale - 1;
  return alarm?.end ? Math.min(last, lastRowOf(alarm)) : last;
}

/** Where an excerpt is cut in two: at the onset, or for an overview in the middle. */
export function onsetRowOf(excerpt, alarm) {
  return alarm?.onset.row ?? excerpt.firstRow + (excerpt.times.length >> 1);
}

/** Returns the stretch before the onset, and the one from it to the alarm or beyond. */
export function stretchesOf(excerpt, alarm, withLater) {
  const onset = onsetRowOf(excerpt, alarm);
  const last = alarm && !withLater ? alarm.raised.row : lastLaterRow(excerpt, alarm);
  const titles = alarm ? ["Before the onset", "After the onset"] : ["Earlier rows", "Latest rows"];
  return [
    stretchOf(excerpt, "before", titles[0], alarm?.beforeRow ?? excerpt.firstRow, onset - 1),
    stretchOf(excerpt, "after", titles[1], onset, last),
  ];
}

export function stretchCaption(stretch) {
  return html(
    "figcaption",
    {},
    html("strong", { class: stretch.side }, stretch.title),
    html("span", { class: "extent" }, stretch.extent),
  );
}
