// The two stretches of rows that are compared, and their correlations.

import { endOf } from "./data.js";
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

function mean(points, of) {
  return points.reduce((sum, point) => sum + of(point), 0) / points.length;
}

/** The same points, each coordinate in standard deviations from its mean; 0 if it never moved. */
export function standardised(points) {
  const scales = [0, 1].map((axis) => {
    const centre = mean(points, (point) => point[axis]);
    const spread = Math.sqrt(mean(points, (point) => (point[axis] - centre) ** 2));
    return (value) => (spread > 1e-6 ? (value - centre) / spread : 0);
  });
  return points.map(([x, y]) => [scales[0](x), scales[1](y)]);
}

/** Returns null where there are too few points, or a variable did not move. */
export function correlationOf(points) {
  const scaled = standardised(points);
  const moved = [0, 1].every((axis) => scaled.some((point) => point[axis] !== 0));
  return points.length >= 3 && moved ? mean(scaled, ([x, y]) => x * y) : null;
}

function stretchOf(excerpt, side, title, from, to) {
  const span = from ? to.row - from.row + 1 : 0;
  const rows = Math.max(0, Math.floor(span / excerpt.scale));
  const moves = new Map(excerpt.variables.map((v, i) => [v, excerpt[side][i].slice(0, rows)]));
  const extent =
    rows > 0
      ? `${period(from, to)} (${count(span, "row").replace(" ", "\u00a0")})`
      : "no rows on this page";
  return { side, title, rows, moves, extent };
}

/** The last row after an alarm that the excerpt has, short of the alarm's clear. */
export function lastLaterRow(excerpt, alarm) {
  const last = excerpt.firstRow + excerpt.times.length * excerpt.scale - 1;
  return Math.min(last, (alarm && endOf(alarm)?.row) ?? last);
}

/** Returns the stretch before the onset, and the one from it to the alarm or beyond. */
export function stretchesOf(excerpt, alarm, withLater) {
  const moment = (row) => ({
    row,
    time: excerpt.times[Math.floor((row - excerpt.firstRow) / excerpt.scale)] ?? null,
  });
  const last = lastLaterRow(excerpt, alarm);
  const from = moment(Math.max(excerpt.onsetRow, excerpt.firstRow));
  const to = moment(alarm && !withLater ? Math.min(alarm.raised.row, last) : last);
  const { beforeFrom, beforeTo, beforeIsLearned } = excerpt;
  const titles = alarm
    ? [`Before, ${beforeIsLearned ? "in training" : "up to the onset"}`, "After the onset"]
    : [beforeIsLearned ? "In training" : "Earlier rows", "Latest rows"];
  return [
    stretchOf(excerpt, "before", titles[0], beforeFrom, beforeTo),
    stretchOf(excerpt, "after", titles[1], from, to),
  ];
}

export function stretchCaption(stretch, ...more) {
  return html(
    "figcaption",
    {},
    html("strong", { class: stretch.side }, stretch.title),
    more,
    html("span", { class: "extent" }, stretch.extent),
  );
}
