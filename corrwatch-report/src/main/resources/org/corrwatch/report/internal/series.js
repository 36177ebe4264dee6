// The raw values of a few variables around an onset, one strip each on a shared axis.

import { chart, colour, discard, plainAxis, rowAxis, shade, upright } from "./chart.js";
import { endOf, isBystander, lastRowOf } from "./data.js";
import { byId, fill, html, shortName } from "./dom.js";
import { amount, signed, when } from "./format.js";

const MOST_STRIPS = 4;

let strips = [];

/** A range that a few wild values cannot flatten; `cut` says whether any lies outside it. */
function rangeOf(values) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const few = Math.ceil(sorted.length / 100);
  const [low, high] = [sorted[few] ?? 0, sorted.at(-1 - few) ?? 0];
  const reach = high > low ? 3 * (high - low) : Infinity;
  const tame = sorted.filter((value) => value >= low - reach && value <= high + reach);
  const [min, max] = [tame[0] ?? 0, tame.at(-1) ?? 0];
  const margin = 0.1 * (max - min || Math.abs(max) || 1);
  return { min: min - margin, max: max + margin, cut: tame.length < sorted.length };
}

function valueAxis({ min, max }) {
  const least = (max - min) / 3.2;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 3, 4, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(min / step);
  const ticks = [0, 1, 2, 3].map((i) => (first + i) * step).filter((tick) => tick <= max);
  const labels = ticks.map((tick) => amount(tick, step));
  return { ticks, labels };
}

function drawChange(plot, excerpt, alarm) {
  plot.ctx.save();
  shade(plot, excerpt.onsetRow, alarm ? lastRowOf(alarm) : plot.scales.x.max, colour("held"));
  if (alarm) {
    shade(plot, alarm.onset.row, alarm.raised.row, colour("held"));
    upright(plot, alarm.onset.row - 0.5, colour("alarm"), [3, 3]);
    upright(plot, alarm.raised.row, colour("alarm"));
  }
  plot.ctx.restore();
}

/** The points between two gaps, which no line would show. */
function lonely(values) {
  const absent = (i) => (values[i] ?? null) === null;
  return [...values.keys()].filter((i) => !absent(i) && absent(i - 1) && absent(i + 1));
}

/** Shows the chosen pair first, then the other variables in the excerpt's order. */
export function showSeries(excerpt, alarm, pair) {
  const blamed = excerpt.variables.filter((variable) => !isBystander(alarm, variable));
  const variables = [...new Set([...pair, ...blamed])].slice(0, MOST_STRIPS);
  const { times } = excerpt;
  const rows = times.map((_, i) => excerpt.firstRow + i);
  const lines = variables.map((variable) => {
    const values = excerpt.series[excerpt.variables.indexOf(variable)];
    const range = rangeOf(values);
    return { variable, values, range, ...valueAxis(range) };
  });
  const longest = Math.max(...lines.flatMap(({ labels }) => labels.map((text) => text.length)));
  strips.forEach(discard);
  fill(byId("series"));
  strips = lines.map(({ variable, values, range, ticks, labels }, index) => {
    const isLast = index === lines.length - 1;
    const reading = html("span", { class: "reading", "aria-hidden": "true" });
    const holder = html("div", { class: "chart", role: "img", "aria-label": "Values over time" });
    const heading = html("figcaption", {}, shortName(variable), reading);
    byId("series").append(html("figure", {}, heading, holder));
    const read = ({ cursor: { idx } }) => {
      const value = signed(String(values[idx] ?? "missing"));
      fill(reading, idx in rows && `${when({ row: rows[idx], time: times[idx] })}: ${value}`);
    };
    const paint = () => colour(pair.includes(variable) ? "line" : "muted");
    const points = { show: false, filter: () => lonely(values), size: 3, fill: paint };
    const options = {
      height: Math.max(70, 220 / lines.length) + (isLast ? 30 : 0),
      padding: [5, 32, 5, 0],
      cursor: { y: false, sync: { key: "series" }, drag: { dist: 6 } },
      scales: { x: { time: false }, y: { range: [range.min, range.max] } },
      axes: [
        rowAxis(rows, times, isLast),
        plainAxis({ size: 12 + 7 * longest, splits: () => ticks, values: () => labels }),
      ],
      series: [{}, { stroke: paint, width: 1.25, points }],
      hooks: { drawClear: [(plot) => drawChange(plot, excerpt, alarm)], setCursor: [read] },
    };
    return chart(holder, options, [rows, values]);
  });
  fill(
    byId("series-note"),
    "The values as they were read. ",
    alarm
      ? "The dashed line is the estimated onset and the solid one the alarm"
      : "The latest rows are shaded",
    alarm && endOf(alarm)?.row <= rows.at(-1) ? "; the shading stops where it ended. " : ". ",
    alarm?.raised.row > rows.at(-1) && "The alarm came after the rows that are kept here. ",
    lines.some(({ range }) => range.cut) && "A few wild values run off the scale. ",
    lines.some(({ values }) => values.includes(null)) && "Gaps are missing values.",
  );
}
