// What the timeline and the series share: uPlot in the page's colours, at its container's width.

import { tickMaker } from "./axis.js";
import { data } from "./data.js";

const charts = new Set();

export function colour(name) {
  return getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();
}

export function font(scale = 1) {
  return `${11 * scale}px ${getComputedStyle(document.body).fontFamily}`;
}

export function plainAxis(options) {
  return {
    stroke: () => colour("muted"),
    font: font(),
    grid: { stroke: () => colour("grid"), width: 1 },
    ticks: { show: false },
    gap: 6,
    ...options,
  };
}

/** An axis of rows that is labelled with their times. Unlabelled, it still draws the grid. */
export function rowAxis(rows, times, labelled = true) {
  const make = tickMaker(rows, times);
  let ticks = [];
  return plainAxis({
    size: labelled ? 22 + 14 * (data.timeLength > 10) : 0,
    splits(plot, _axis, min, max) {
      ticks = make([min, max], Math.max(2, Math.floor((plot.width - 60) / 85)));
      return ticks.map((tick) => tick.row);
    },
    values: () => ticks.map((tick) => (labelled ? tick.label : "")),
  });
}

/** Shades the rows of a range, ends included, across the whole height of a plot. */
export function shade(plot, from, to, paint) {
  const { left, top, width, height } = plot.bbox;
  const start = Math.max(left, plot.valToPos(from - 0.5, "x", true));
  const end = Math.min(left + width, plot.valToPos(to + 0.5, "x", true));
  if (end > start) {
    plot.ctx.fillStyle = paint;
    plot.ctx.fillRect(start, top, Math.max(end - start, uPlot.pxRatio), height);
  }
}

/** Draws a line between two points of the canvas. */
export function rule(plot, [x0, y0], [x1, y1], paint, dashes = []) {
  const { ctx } = plot;
  ctx.save();
  ctx.strokeStyle = paint;
  ctx.lineWidth = 1.25 * uPlot.pxRatio;
  ctx.setLineDash(dashes.map((length) => length * uPlot.pxRatio));
  ctx.beginPath();
  ctx.moveTo(x0, y0);
  ctx.lineTo(x1, y1);
  ctx.stroke();
  ctx.restore();
}

export function inView(plot, row) {
  return row >= plot.scales.x.min && row <= plot.scales.x.max;
}

/** Draws a line down a plot at a row. */
export function upright(plot, row, paint, dashes) {
  if (inView(plot, row)) {
    const x = plot.valToPos(row, "x", true);
    rule(plot, [x, plot.bbox.top], [x, plot.bbox.top + plot.bbox.height], paint, dashes);
  }
}

/** Makes a chart in a container that is on the page already. */
export function chart(container, options, columns) {
  const all = { width: container.clientWidth, legend: { show: false }, ...options };
  const plot = new uPlot(all, columns, container);
  charts.add(plot);
  return plot;
}

export function discard(plot) {
  charts.delete(plot);
  plot.destroy();
}

function inPageOrder() {
  const roots = [...document.querySelectorAll(".uplot")];
  return roots.map((root) => [...charts].find((plot) => plot.root === root));
}

/** Returns the rows that each chart is zoomed to, or false for one that shows all of its own. */
export function zooms() {
  return inPageOrder().map(
    ({ scales: { x }, data: [rows] }) =>
      (x.min > rows[0] || x.max < rows.at(-1)) && { min: x.min, max: x.max },
  );
}

export function setZooms(ranges) {
  for (const [i, plot] of inPageOrder().entries()) {
    if (ranges[i]) {
      plot.batch(() => plot.setScale("x", ranges[i]));
    }
  }
}

/** Keeps the charts in step with the window's width, the colour scheme and the printer. */
export function followThePage() {
  const refit = () => {
    for (const plot of charts) {
      plot.batch(() => {
        plot.setSize({ width: plot.root.parentElement.clientWidth, height: plot.height });
      });
    }
  };
  addEventListener("resize", refit);
  for (const query of ["print", "(prefers-color-scheme: dark)"]) {
    matchMedia(query).addEventListener("change", refit);
  }
}
