// The evidence against its threshold, with the training period and the alarms.

import { chart, colour, font, inView, plainAxis, rowAxis, rule, shade, upright } from "./chart.js";
import { data, findings, lastRowOf } from "./data.js";
import { byId, fill, html, namesOf } from "./dom.js";
import { count, when, whole } from "./format.js";

const MARKS = { cleared: "clear", relearned: "ink", raised: "alarm" };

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

/** Above the plot: a triangle for an alarm, a diamond for a departure, a disc or square for an end. */
function mark(plot, kind, row, size, lane = 0) {
  const { ctx } = plot;
  const x = plot.valToPos(row, "x", true);
  const y = plot.bbox.top - (8 + 13 * lane) * uPlot.pxRatio;
  const r = size * uPlot.pxRatio;
  ctx.beginPath();
  if (kind === "raised") {
    ctx.moveTo(x - r, y - r);
    ctx.lineTo(x + r, y - r);
    ctx.lineTo(x, y + r);
  } else if (kind === "departed") {
    ctx.moveTo(x - r, y);
    ctx.lineTo(x, y - r);
    ctx.lineTo(x + r, y);
    ctx.lineTo(x, y + r);
  } else if (kind === "cleared") {
    ctx.arc(x, y, 0.8 * r, 0, 2 * Math.PI);
  } else {
    ctx.rect(x - 0.7 * r, y - 0.7 * r, 1.4 * r, 1.4 * r);
  }
  ctx.fill();
}

function drawBehind(plot, chosen) {
  plot.ctx.save();
  if (data.trainedUntil > 0) {
    shade(plot, data.first.row, data.trainedUntil, colour("training"));
  }
  const faint = colour("held");
  if (chosen) {
    shade(plot, chosen.onset.row, lastRowOf(chosen), faint);
    shade(plot, chosen.onset.row, chosen.raised.row, faint);
  }
  plot.ctx.restore();
}

function drawInFront(plot, chosen) {
  const { left, width } = plot.bbox;
  const y = plot.valToPos(1, "y", true);
  plot.ctx.save();
  rule(plot, [left, y], [left + width, y], colour("ink"), [5, 4]);
  const band = plot.bbox.top - 8 * uPlot.pxRatio;
  const xOf = ({ row }) => Math.max(left, Math.min(left + width, plot.valToPos(row, "x", true)));
  for (const alarm of data.alarms) {
    plot.ctx.globalAlpha = alarm === chosen ? 1 : 0.45;
    rule(plot, [xOf(alarm.onset), band], [xOf(alarm.raised), band], colour("alarm"));
  }
  for (const [kind, paint] of Object.entries(MARKS)) {
    plot.ctx.fillStyle = colour(paint);
    for (const alarm of data.alarms.filter((a) => a[kind] && inView(plot, a[kind].row))) {
      plot.ctx.globalAlpha = alarm === chosen ? 1 : 0.55;
      mark(plot, kind, alarm[kind].row, alarm === chosen ? 6 : 4);
    }
  }
  plot.ctx.fillStyle = colour("level");
  for (const departure of data.departures.filter(({ raised }) => inView(plot, raised.row))) {
    const isChosen =
      departure === chosen || (!chosen?.isDeparture && departure.alarm === chosen?.number);
    plot.ctx.globalAlpha = isChosen ? 1 : 0.55;
    mark(plot, "departed", departure.raised.row, isChosen ? 6.5 : 4.5, 1);
  }
  plot.ctx.globalAlpha = 1;
  if (chosen) {
    upright(plot, chosen.onset.row - 0.5, colour("alarm"), [3, 3]);
    upright(plot, chosen.raised.row, colour("alarm"));
  }
  caption(plot, "Alarm threshold", left, y, colour("ink"));
  plot.ctx.restore();
}

function showTip(plot, tip) {
  const { idx, left } = plot.cursor;
  tip.hidden = idx === null || idx === undefined || left < 0;
  if (tip.hidden) {
    return;
  }
  const { rows, times, evidence, behind } = data.timeline;
  const idle = rows[idx] <= data.trainedUntil ? "Training" : "Not examined";
  fill(
    tip,
    html("strong", {}, when({ row: rows[idx], time: times[idx] })),
    html(
      "div",
      {},
      evidence[idx] === null
        ? idle
        : `Evidence ${whole(evidence[idx])}, threshold ${data.threshold?.toFixed(2)}`,
    ),
    html("div", {}, namesOf(behind[idx])),
  );
  const flipped = left > plot.over.clientWidth / 2;
  tip.style.left = `${flipped ? left - tip.offsetWidth - 12 : left + 12}px`;
}

function explain() {
  const any = (kind) => data.alarms.some((alarm) => alarm[kind]);
  const entries = [
    ["evidence", "Evidence", true],
    ["training", "Training", data.trainedUntil > 0],
    ["onset", "Onset to alarm", any("raised")],
    ["raised", "Alarm", any("raised")],
    ["departed", "Departure", data.departures.length > 0],
    ["cleared", "Cleared", any("cleared")],
    ["relearned", "Counted as normal", any("relearned")],
    ["held", "The chosen change", any("raised")],
  ];
  fill(
    byId("timeline-key"),
    entries.map(([kind, text, used]) => used && html("li", { class: kind }, text)),
  );
  const { batchesPerPoint } = data.timeline;
  fill(
    byId("timeline-note"),
    "In multiples of the threshold. ",
    batchesPerPoint > 1
      ? `Each point is the highest of ${count(batchesPerPoint, "batch")}. `
      : `One point for each batch of ${count(data.batchSize, "row")}. `,
    any("raised") &&
      data.afterAlarm === "HOLD" &&
      "A change that has alarmed stops counting, so the evidence falls even if it goes on. A crossing without an alarm adds to an earlier one, or is a routine. ",
    data.departures.length > 0 && "Departures are judged apart from this evidence. ",
    html("span", { class: "hint" }, "Drag across the chart to zoom."),
  );
}

/** Wires the buttons, which do for a keyboard or a finger what dragging does for a mouse. */
function wireZoom(plot, [first, last], chosen) {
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
    alarm() {
      const { onset, raised } = chosen();
      show((onset.row + raised.row) / 2, 2 * (raised.row - onset.row) + 40 * data.batchSize);
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    byId(`zoom-${name}`).addEventListener("click", () => {
      const { min, max } = plot.scales.x;
      act((min + max) / 2, max - min);
    });
  }
  byId("zoom-alarm").hidden = findings.length === 0;
  plot.over.addEventListener("dblclick", () => actions.all(first));
  return actions;
}

function nearestAlarm(plot) {
  const distance = ({ onset, raised }) => {
    const [from, to] = [onset, raised].map(({ row }) => plot.valToPos(row, "x"));
    return Math.max(from - plot.cursor.left, plot.cursor.left - to, 0);
  };
  return findings.filter((a) => distance(a) < 16).sort((a, b) => distance(a) - distance(b))[0];
}

/** Draws the timeline, and returns a function that highlights an alarm on it. */
export function showTimeline(choose) {
  const { rows, times, evidence } = data.timeline;
  const heights = evidence.map((e) => (e === null ? null : heightOf(e / (data.threshold || 1e9))));
  const top = 1.08 * heights.reduce((most, height) => Math.max(most, height), 1.1);
  const extent = [data.first.row - 1, data.last.row + 1];
  const tip = html("div", { class: "tip", hidden: "" });
  let chosen;
  const options = {
    height: 230,
    padding: [data.departures.length > 0 ? 31 : 18, 32, 0, 0],
    cursor: { y: false, drag: { dist: 6 }, bind: { dblclick: () => null } },
    scales: { x: { time: false, min: extent[0], max: extent[1] }, y: { range: [0, top] } },
    axes: [rowAxis(rows, times), evidenceAxis(top)],
    series: [{}, { stroke: () => colour("line"), fill: () => colour("area"), width: 1.5 }],
    hooks: {
      drawClear: [(u) => drawBehind(u, chosen)],
      draw: [(u) => drawInFront(u, chosen)],
      setCursor: [(u) => showTip(u, tip)],
    },
  };
  const plot = chart(byId("timeline"), options, [rows, heights]);
  plot.over.append(tip);
  plot.over.addEventListener("click", () => {
    const alarm = nearestAlarm(plot);
    if (alarm) {
      choose(alarm);
    }
  });
  const zoom = wireZoom(plot, extent, () => chosen);
  explain();
  return (alarm) => {
    const isFirst = !chosen;
    chosen = alarm;
    if (isFirst || inView(plot, alarm.raised.row)) {
      plot.redraw(false);
    } else {
      zoom.alarm();
    }
  };
}
