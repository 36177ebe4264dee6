// One run from end to end: its incidents, above the evidence of a change of correlation.

import { chart, colour, discard, font, inView, plainAxis, rowAxis, rule, shade } from "./chart.js";
import { data, lastRowOf } from "./data.js";
import { byId, fill, html, namesOf } from "./dom.js";
import { count, when, whole } from "./format.js";

/** The run that is drawn, its chart and zoom, and the incident that is chosen. */
let drawn = {};

/** Heights are multiples of the threshold: linear up to it, and logarithmic above. */
function heightOf(multiple) {
  return multiple <= 1 ? multiple : 1 + Math.log10(multiple) / 2;
}

function evidenceAxis(top) {
  const stride = Math.ceil(top / 3);
  const multiples = top < 1.5 ? [0, 0.5, 1, 2, 5] : [0, 1];
  for (let power = stride; top >= 1.5 && heightOf(10 ** power) <= top; power += stride) {
    multiples.push(10 ** power);
  }
  const shown = multiples.filter((multiple) => heightOf(multiple) <= top);
  const label = (multiple) => multiple.toLocaleString("en-US", { notation: "compact" });
  return plainAxis({
    size: 42,
    splits: () => shown.map(heightOf),
    values: () => shown.map((multiple) => (multiple ? `${label(multiple)}×` : "0")),
  });
}

function caption(plot, text, x, y, paint) {
  const { ctx } = plot;
  ctx.save();
  ctx.font = font(uPlot.pxRatio);
  ctx.textAlign = "left";
  ctx.textBaseline = "bottom";
  ctx.fillStyle = paint;
  ctx.strokeStyle = colour("card");
  ctx.lineWidth = 3 * uPlot.pxRatio;
  ctx.lineJoin = "round";
  const place = [x + 6 * uPlot.pxRatio, y - 3 * uPlot.pxRatio];
  ctx.strokeText(text, ...place);
  ctx.fillText(text, ...place);
  ctx.restore();
}

function drawBehind(plot) {
  const { run, chosen } = drawn;
  plot.ctx.save();
  shade(plot, 1, run.trainedUntil, colour("training"));
  if (chosen) {
    shade(plot, chosen.onset.row, lastRowOf(chosen), colour("held"));
  }
  plot.ctx.restore();
}

/** Above the plot, a bar from its onset to its end: high ones tall, in a lane over the low. */
function drawIncident(plot, incident) {
  const { left, width, top } = plot.bbox;
  const [from, to] = [incident.onset.row, lastRowOf(incident)].map((row) =>
    plot.valToPos(row, "x", true),
  );
  if (to >= left && from <= left + width) {
    const high = incident.severity === "high";
    const height = (high ? 13 : 6) * uPlot.pxRatio;
    const x = Math.max(left, from);
    const length = Math.max(3 * uPlot.pxRatio, Math.min(left + width, to) - x);
    const box = [x, top - (high ? 13 : 4) * uPlot.pxRatio - height, length, height];
    plot.ctx.fillStyle = colour(high ? "alarm" : "muted");
    plot.ctx.fillRect(...box);
    if (incident === drawn.chosen) {
      plot.ctx.strokeStyle = colour("ink");
      plot.ctx.lineWidth = 2 * uPlot.pxRatio;
      plot.ctx.strokeRect(...box);
    }
  }
}

function drawInFront(plot) {
  const { left, width } = plot.bbox;
  const y = plot.valToPos(1, "y", true);
  const layer = (incident) => Number(incident === drawn.chosen);
  plot.ctx.save();
  rule(plot, [left, y], [left + width, y], colour("ink"), [5, 4]);
  for (const incident of [...drawn.run.incidents].sort((a, b) => layer(a) - layer(b))) {
    drawIncident(plot, incident);
  }
  caption(plot, "Alarm threshold", left, y, colour("ink"));
  plot.ctx.restore();
}

function showTip(plot, tip, run) {
  const { idx, left } = plot.cursor;
  tip.hidden = idx === null || idx === undefined || left < 0;
  if (tip.hidden) {
    return;
  }
  const { rows, times, evidence, behind } = run.timeline;
  const near = nearestIncident(plot, run);
  const idle = rows[idx] <= run.trainedUntil ? "Training" : "Not examined";
  fill(
    tip,
    html("strong", {}, when({ row: rows[idx], time: times[idx] })),
    html(
      "div",
      {},
      evidence[idx] === null
        ? idle
        : `Evidence ${whole(evidence[idx])}, threshold ${run.threshold?.toFixed(2)}`,
    ),
    html("div", {}, namesOf(behind[idx])),
    near &&
      html(
        "div",
        {},
        `Incident ${near.number} (${near.severity}): `,
        namesOf(near.variables.slice(0, 1)),
      ),
  );
  const flipped = left > plot.over.clientWidth / 2;
  tip.style.left = `${flipped ? left - tip.offsetWidth - 12 : left + 12}px`;
}

function explain({ incidents, trainedUntil, timeline }) {
  const any = (wanted) => incidents.some(({ severity }) => severity === wanted);
  const entries = [
    ["tall", "High incident", any("high")],
    ["flat", "Low incident", any("low")],
    ["held", "The chosen incident", incidents.length > 0],
    ["training", "Training", trainedUntil > 0],
    ["evidence", "Evidence of a change of correlation", true],
  ];
  fill(
    byId("timeline-key"),
    entries.map(([kind, text, used]) => used && html("li", { class: kind }, text)),
  );
  const batches = timeline.rowsPerPoint / data.batchSize;
  fill(
    byId("timeline-note"),
    "The evidence is in multiples of the threshold, ",
    batches > 1
      ? `and each point is the highest of ${count(batches, "batch")}. `
      : `with a point for each batch of ${count(data.batchSize, "row")}. `,
    incidents.length > 0 &&
      "A change that has alarmed stops counting, and departures and excursions are judged apart. ",
    html("span", { class: "hint" }, "Drag across the chart to zoom."),
  );
}

/** Wires the buttons, which do for a keyboard or a finger what dragging does for a mouse. */
function wireZoom(plot, [first, last]) {
  const show = (centre, wanted) => {
    const span = Math.min(last - first, Math.max(wanted, 6 * data.batchSize));
    const min = Math.max(first, Math.min(centre - span / 2, last - span));
    plot.setScale("x", { min, max: min + span });
  };
  const actions = {
    in: (centre, span) => show(centre, span / 2),
    out: (centre, span) => show(centre, span * 2),
    earlier: (centre, span) => show(centre - span / 2, span),
    later: (centre, span) => show(centre + span / 2, span),
    all: (centre) => show(centre, Infinity),
    chosen() {
      const [from, to] = [drawn.chosen.onset.row, lastRowOf(drawn.chosen)];
      show((from + to) / 2, 2 * (to - from) + 40 * data.batchSize);
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    byId(`zoom-${name}`).onclick = () => {
      const { min, max } = plot.scales.x;
      act((min + max) / 2, max - min);
    };
  }
  plot.over.addEventListener("dblclick", () => actions.all(first));
  return actions;
}

function nearestIncident(plot, run) {
  const distance = (incident) => {
    const [from, to] = [incident.onset.row, lastRowOf(incident)].map((row) =>
      plot.valToPos(row, "x"),
    );
    return Math.max(from - plot.cursor.left, plot.cursor.left - to, 0);
  };
  const near = run.incidents.filter((incident) => distance(incident) < 16);
  return near.sort((a, b) => distance(a) - distance(b) || b.onset.row - a.onset.row)[0];
}

function drawRun(run, choose) {
  const { rows, times, evidence } = run.timeline;
  const heights = evidence.map((e) => (e === null ? null : heightOf(e / (run.threshold || 1e9))));
  const top = 1.08 * heights.reduce((most, height) => Math.max(most, height), 1.1);
  const extent = [run.first.row - 1, run.last.row + 1];
  const tip = html("div", { class: "tip", hidden: "" });
  const options = {
    height: 170,
    padding: [29, 32, 0, 0],
    cursor: { y: false, drag: { dist: 6 }, bind: { dblclick: () => null } },
    scales: { x: { time: false, min: extent[0], max: extent[1] }, y: { range: [0, top] } },
    axes: [rowAxis(rows, times), evidenceAxis(top)],
    series: [{}, { stroke: () => colour("line"), fill: () => colour("area"), width: 1 }],
    hooks: {
      drawClear: [drawBehind],
      draw: [drawInFront],
      setCursor: [(u) => showTip(u, tip, run)],
    },
  };
  const plot = chart(byId("timeline"), options, [rows, heights]);
  plot.over.append(tip);
  plot.over.addEventListener("click", () => {
    const incident = nearestIncident(plot, run);
    if (incident) {
      choose(incident);
    }
  });
  explain(run);
  return { plot, zoom: wireZoom(plot, extent) };
}

/** Draws a run unless it is drawn already, and highlights one of its incidents. */
export function showTimeline(run, chosen, choose) {
  byId("evidence").hidden = run.timeline.evidence.every((evidence) => evidence === null);
  byId("zoom-chosen").hidden = !chosen;
  if (byId("evidence").hidden) {
    return;
  }
  drawn.chosen = chosen;
  if (run !== drawn.run) {
    if (drawn.plot) {
      discard(drawn.plot);
    }
    drawn = { run, chosen };
    Object.assign(drawn, drawRun(run, choose));
  } else if (
    !chosen ||
    inView(drawn.plot, chosen.raised.row) ||
    chosen.raised.row < run.first.row
  ) {
    drawn.plot.redraw(false);
  } else {
    drawn.zoom.chosen();
  }
}
