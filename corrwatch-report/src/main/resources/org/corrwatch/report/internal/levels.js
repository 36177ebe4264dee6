// A variable against what was expected of it: by its partners, or by its own past.

import { colour, discard, inView } from "./chart.js";

import { byId, fill, html } from "./dom.js";
import { drawStrips } from "./series.js";

let levelCharts = [];

const known = (value) => Number.isFinite(value);

/** Marks the figures of the finding's sentence, at the row that they are of. */
function drawFigures(plot, { observedRow, observed, expected }) {
  const { ctx } = plot;
  ctx.save();
  for (const [value, paint] of [
    [expected, "level"],
    [observed, "line"],
  ]) {
    if (known(value) && inView(plot, observedRow)) {
      const place = [plot.valToPos(observedRow, "x", true), plot.valToPos(value, "y", true)];
      ctx.beginPath();
      ctx.arc(...place, 4 * uPlot.pxRatio, 0, 2 * Math.PI);
      ctx.fillStyle = colour(paint);
      ctx.fill();
    }
  }
  ctx.restore();
}

/** The range of one hour of the day says nothing about the others, so it is drawn only there. */
function drawUsual(plot, { usualLow, usualHigh, hourly, onset, raised }) {
  if (known(usualLow) && known(usualHigh)) {
    const { min, max } = plot.scales.x;
    const [left, right] = (hourly ? [onset.row - 0.5, raised.row + 0.5] : [min, max]).map((row) =>
      plot.valToPos(Math.max(min, Math.min(max, row)), "x", true),
    );
    const [top, bottom] = [usualHigh, usualLow].map((value) => plot.valToPos(value, "y", true));
    const height = Math.max(bottom - top, 2 * uPlot.pxRatio);
    plot.ctx.save();
    plot.ctx.fillStyle = colour("usual");
    plot.ctx.fillRect(left, (top + bottom - height) / 2, right - left, height);
    plot.ctx.restore();
  }
}

function keyOf({ excerpt: { implied }, expected, usualLow, hourly }) {
  return html(
    "ul",
    { class: "key", "aria-label": "Key" },
    html("li", { class: "evidence" }, "Observed"),
    (implied || known(expected)) && html("li", { class: "implied" }, "Implied by its partners"),
    known(usualLow) && html("li", { class: "usual" }, hourly ? "Usual at that hour" : "Usual"),
    html("li", { class: "figure" }, "The figures in the sentence"),
    html("li", { class: "held" }, "From the onset (dashed) past the report (solid) to the end"),
  );
}

/** Shows a departure or an excursion that has an excerpt; given none, clears the place. */
export function showLevel(finding) {
  const container = fill(byId("levels"));
  levelCharts.forEach(discard);
  levelCharts = [];
  if (!finding) {
    return;
  }
  const { excerpt, observed, expected, usualLow, usualHigh } = finding;
  const strips = excerpt.variables.map((variable, i) => ({
    variable,
    values: excerpt.series[i],
    faint: i > 0,
    height: 70,
  }));
  Object.assign(strips[0], {
    expected: excerpt.implied,
    figures: [observed, expected, usualLow, usualHigh].filter(known),
    height: 200,
    drawBehind: (plot) => drawUsual(plot, finding),
    draw: (plot) => drawFigures(plot, finding),
  });
  if (excerpt.implied) {
    // Where a variable follows its partners closely, a departure shows only in the difference.
    const values = excerpt.series[0].map((value, i) => {
      const level = excerpt.implied[i];
      return value === null || level === null ? null : Number((value - level).toPrecision(4));
    });
    strips.splice(1, 0, {
      variable: strips[0].variable,
      label: " less the implied level",
      values,
      height: 90,
    });
  }
  const holder = html("div", { id: "level-strips", class: "strips" });
  container.append(holder, keyOf(finding));
  levelCharts = drawStrips(holder, excerpt, finding, strips).charts;
}
