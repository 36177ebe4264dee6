// A departed variable against the level that its partners imply.

import { colour, discard, inView } from "./chart.js";
import { byId, fill, html, nameOf } from "./dom.js";
import { count, signed, when, whole } from "./format.js";
import { drawStrips } from "./series.js";

const MOST_DEPARTURES = 3;

let levelCharts = [];

export function levelInWords({ variables, partners, figures }) {
  const names = partners.map((partner, i) => [
    i > 0 && (i === partners.length - 1 ? " and " : ", "),
    nameOf(partner),
  ]);
  const [observed, expected] = figures.map(signed);
  return [
    nameOf(variables[0]),
    ` was ${observed}, where its partner${partners.length === 1 ? "" : "s"} `,
    names,
    ` implied ${expected}.`,
  ];
}

/** Marks the detector's own figure, at the row of its report. */
function drawFigure(plot, { raised, expected }) {
  if (expected !== null && inView(plot, raised.row)) {
    const { ctx } = plot;
    const place = [plot.valToPos(raised.row, "x", true), plot.valToPos(expected, "y", true)];
    ctx.save();
    ctx.beginPath();
    ctx.arc(...place, 4 * uPlot.pxRatio, 0, 2 * Math.PI);
    ctx.fillStyle = colour("level");
    ctx.fill();
    ctx.restore();
  }
}

function plotLevel(departure, container) {
  const { excerpt, alarm } = departure;
  const strips = excerpt.variables.map((variable, i) => ({
    variable,
    values: excerpt.series[i],
    faint: i > 0,
    height: 60,
  }));
  Object.assign(strips[0], {
    expected: excerpt.expected,
    height: alarm ? 130 : 200,
    draw: (plot) => drawFigure(plot, departure),
  });
  const holder = html("div", { id: `level-${departure.number}`, class: "strips" });
  const key = html(
    "ul",
    { class: "key", "aria-label": "Key" },
    html("li", { class: "evidence" }, "Observed"),
    excerpt.expected && html("li", { class: "implied" }, "Implied by its partners"),
    html("li", { class: "figure" }, "The figure in the report"),
  );
  container.append(holder, key);
  return drawStrips(holder, excerpt, departure, alarm ? strips.slice(0, 1) : strips).charts;
}

/** Shows one departure, or those that are the same event as the chosen alarm. */
export function showLevels(departures) {
  const container = fill(byId("levels"));
  levelCharts.forEach(discard);
  levelCharts = departures.slice(0, MOST_DEPARTURES).flatMap((departure) => {
    const { alarm, number, raised, excerpt } = departure;
    if (alarm) {
      container.append(
        html("h3", {}, `Departure ${whole(number)}, likely the same event`),
        html("p", {}, `${when(raised)}: `, levelInWords(departure)),
      );
    } else if (excerpt) {
      container.append(html("h3", {}, "Its level, and its partners'"));
    }
    return excerpt ? plotLevel(departure, container) : [];
  });
  const more = departures.length - MOST_DEPARTURES;
  container.append(
    html(
      "p",
      { class: "note" },
      departures.some(({ excerpt }) => excerpt?.expected) &&
        "The implied line is fitted for this page, from the closest partners in the rows before the onset; the dot is the detector's own figure. ",
      more > 0 && `Also part of it: ${count(more, "more departure")}.`,
    ),
  );
}
