// The raw values of a few variables around an onset, one strip each on a shared axis.

import { chart, colour, discard, plainAxis, rowAxis, shade, upright } from "./chart.js";
import { isBystander, lastRowOf, rowsOf } from "./data.js";
import { byId, fill, html, nameOf } from "./dom.js";
import { amount, signed, when } from "./format.js";
import { onsetRowOf } from "./stretches.js";

const MOST_STRIPS = 4;

let seriesCharts = [];

/** A range that a few wild values cannot flatten; `cut` says whether any lies outside it. */
function rangeOf(values, keepAll) {
  const sorted = values.filter((value) => value !== null).sort((a, b) => a - b);
  const few = Math.ceil(sorted.length / 100);
  const [low, high] = [sorted[few] ?? 0, sorted.at(-1 - few) ?? 0];
  const reach = high > low && !keepAll ? 3 * (high - low) : Infinity;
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

export function drawChange(plot, excerpt, alarm) {
  plot.ctx.save();
  shade(
    plot,
    onsetRowOf(excerpt, alarm),
    alarm ? lastRowOf(alarm) : plot.scales.x.max,
    colour("held"),
  );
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

/**
 * Draws strips into a container, and returns their charts and whether wild values were cut.
 * A strip has a `variable`, its `values`, whether it is `faint`, and perhaps an `expected`
 * line and `figures` that must be in sight.
 */
export function drawStrips(container, excerpt, finding, strips) {
  const { times } = excerpt;
  const rows = rowsOf(excerpt);
  const ranges = strips.map(({ values, expected, figures }) =>
    rangeOf(
      [...values, ...(expected ?? []), ...(figures ?? [])],
      finding && finding.type !== "alarm",
    ),
  );
  const axes = ranges.map(valueAxis);
  const longest = Math.max(...axes.flatMap(({ labels }) => labels.map((text) => text.length)));
  const charts = strips.map((strip, index) => {
    const { variable, label, values, faint, expected, height, draw, drawBehind } = strip;
    const isLast = index === strips.length - 1;
    const [{ min, max }, { ticks, labels }] = [ranges[index], axes[index]];
    const reading = html("span", { class: "reading", "aria-hidden": "true" });
    const holder = html("div", { class: "chart", role: "img", "aria-label": "Values over time" });
    const heading = html("figcaption", {}, html("span", {}, nameOf(variable), label), reading);
    container.append(html("figure", {}, heading, holder));
    const read = ({ cursor: { idx } }) => {
      const shown = (line) => signed(String(line[idx] ?? "missing"));
      fill(
        reading,
        idx in rows && [
          `${when({ row: rows[idx], time: times[idx] })}: ${shown(values)}`,
          expected && `, implied ${shown(expected)}`,
        ],
      );
    };
    const paint = () => colour(faint ? "muted" : "line");
    const points = { show: false, filter: () => lonely(values), size: 3, fill: paint };
    const implied = { stroke: () => colour("level"), width: 1.25, points: { show: false } };
    const options = {
      height: (height ?? Math.max(70, 220 / strips.length)) + (isLast ? 30 : 0),
      padding: [5, 32, 5, 0],
      cursor: { y: false, sync: { key: container.id }, drag: { dist: 6 } },
      scales: { x: { time: false }, y: { range: [min, max] } },
      axes: [
        rowAxis(rows, times, isLast),
        plainAxis({ size: 12 + 7 * longest, splits: () => ticks, values: () => labels }),
      ],
      series: [{}, ...(expected ? [implied] : []), { stroke: paint, width: 1.25, points }],
      hooks: {
        drawClear: [
          (plot) => drawChange(plot, excerpt, finding),
          ...(drawBehind ? [drawBehind] : []),
        ],
        draw: draw ? [draw] : [],
        setCursor: [read],
      },
    };
    return chart(holder, options, [rows, ...(expected ? [expected] : []), values]);
  });
  return { charts, cut: ranges.some(({ cut }) => cut) };
}

/** Shows the chosen pair first, then the other variables in the excerpt's order. */
export function showSeries(excerpt, alarm, pair) {
  const blamed = excerpt.variables.filter((variable) => !isBystander(alarm, variable));
  const strips = [...new Set([...pair, ...blamed])].slice(0, MOST_STRIPS).map((variable) => ({
    variable,
    values: excerpt.series[excerpt.variables.indexOf(variable)],
    faint: !pair.includes(variable),
  }));
  seriesCharts.forEach(discard);
  const { charts, cut } = drawStrips(fill(byId("series")), excerpt, alarm, strips);
  seriesCharts = charts;
  const lastRow = rowsOf(excerpt).at(-1) + excerpt.scale - 1;
  fill(
    byId("series-note"),
    alarm?.seenIn ? `The values, in ${alarm.seenIn}. ` : "The values as they were read. ",
    alarm
      ? "The dashed line is the estimated onset and the solid one the alarm"
      : "The latest rows are shaded",
    alarm && alarm.end?.row <= lastRow ? "; the shading stops where it ended. " : ". ",

    cut && "A few wild values run off the scale. ",
    strips.some(({ values }) => values.includes(null)) && "Gaps are missing values.",
  );
}
