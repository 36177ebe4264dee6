// A pair's correlation over time, in front of the band of what was normal for it.

import { chart, colour, discard, plainAxis, rowAxis } from "./chart.js";
import { rowsOf, samePair } from "./data.js";
import { byId, fill, html } from "./dom.js";
import { coefficient, count, when } from "./format.js";
import { drawChange } from "./series.js";
import { correlationOf } from "./stretches.js";

const WINDOW = { least: 20, most: 80 };

let bandChart;

/** The correlation of the `size` points that end at each row; null where too many are missing. */
function rolling(excerpt, pair, size) {
  const [x, y] = pair.map((variable) => excerpt.order[excerpt.variables.indexOf(variable)]);
  const points = x.map((value, i) => [value, y[i]]);
  return points.map((_, i) => {
    const recent = points.slice(Math.max(0, i + 1 - size), i + 1).filter((p) => !p.includes(null));
    return recent.length < 0.8 * size ? null : correlationOf(recent);
  });
}

function drawBand(plot, [low, high], paint) {
  const { left, width } = plot.bbox;
  const [top, bottom] = [high, low].map((r) => plot.valToPos(r, "y", true));
  const thickness = Math.max(bottom - top, 2 * uPlot.pxRatio);
  plot.ctx.save();
  plot.ctx.fillStyle = paint;
  plot.ctx.fillRect(left, (top + bottom - thickness) / 2, width, thickness);
  plot.ctx.restore();
}

function describeBand([low, high]) {
  const [from, to] = [low, high].map(coefficient);
  return from === to ? `Before: ${from}` : `Normal: ${from} to ${to}`;
}

export function showBand(excerpt, alarm, pair) {
  if (bandChart) {
    discard(bandChart);
    bandChart = undefined;
  }
  byId("history").hidden = !alarm;
  if (!alarm) {
    return;
  }
  const own = alarm.pairs.find(({ variables }) => samePair(variables, pair));
  const band = own?.band ?? [own?.before ?? null, own?.before ?? null];
  const known = !band.includes(null);
  const sinceOnset = Math.round((alarm.raised.row - alarm.onset.row + 1) / excerpt.scale);
  const size = Math.min(WINDOW.most, Math.max(WINDOW.least, sinceOnset));
  // Two standard errors, on the scale on which they are the same for every correlation.
  const reach = 2 / Math.sqrt(size - 3);
  const chance = band.map((r, i) => Math.tanh(Math.atanh(r) + (i ? reach : -reach)));
  const [rows, line] = [rowsOf(excerpt), rolling(excerpt, pair, size)];
  const drawBehind = (plot) => {
    drawChange(plot, excerpt, alarm);
    if (known) {
      drawBand(plot, chance, colour("chance"));
      drawBand(plot, band, colour("normal"));
    }
  };
  const read = ({ cursor: { idx } }) =>
    fill(
      byId("history-reading"),
      idx in rows &&
        `${when({ row: rows[idx], time: excerpt.times[idx] })}: ${coefficient(line[idx])}`,
    );
  const ticks = [-1, -0.5, 0, 0.5, 1];
  const options = {
    height: 200,
    padding: [8, 32, 5, 0],
    cursor: { y: false, drag: { dist: 6 } },
    scales: { x: { time: false }, y: { range: [-1, 1] } },
    axes: [
      rowAxis(rows, excerpt.times),
      plainAxis({ size: 46, splits: () => ticks, values: () => ticks.map(coefficient) }),
    ],
    series: [{}, { stroke: () => colour("line"), width: 1.5, points: { show: false } }],
    hooks: { drawClear: [drawBehind], setCursor: [read] },
  };
  bandChart = chart(byId("band"), options, [rows, line]);
  const points = alarm.seenIn ? `${size} ${alarm.seenIn}` : count(size, "row");
  fill(
    byId("band-key"),
    html("li", { class: "evidence" }, `Correlation of the last ${points}`),
    known && html("li", { class: "normal" }, describeBand(band)),
    known && html("li", { class: "chance" }, "How far chance usually takes so few points"),
  );
}
