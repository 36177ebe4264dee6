// One variable's moves against another's, in one stretch of rows.

import { data } from "./data.js";
import { html, nameOf, svg } from "./dom.js";
import { coefficient, count } from "./format.js";
import { correlationOf, pointsOf, ranked, stretchCaption } from "./stretches.js";

/** Half the side of the plot, in standard deviations. */
const REACH = 3.6;

/** Where a bell curve has a rank, by Tukey's approximation, so that a link looks like an oval. */
function deviations(rank) {
  return 4.91 * ((0.5 + rank) ** 0.14 - (0.5 - rank) ** 0.14);
}

function dot([x, y], radius) {
  return svg("circle", { cx: x, cy: -y, r: radius, class: "dot" });
}

/** The outline of two standard deviations for a correlation: round for 0, a needle for ±1. */
function outline(r) {
  const [rx, ry] = [1 + r, 1 - r].map((axis) => 2 * Math.sqrt(Math.max(axis, 0.001)));
  return svg("ellipse", { rx, ry, transform: "rotate(-45)", class: "outline" });
}

export function scatterOf(stretch, pair) {
  const points = pointsOf(stretch, pair);
  const r = correlationOf(points);
  const edge = REACH + 0.2;
  const radius = points.length > 150 ? 0.06 : 0.095;
  const [a, b] = pair.map((variable) => data.names[variable]);
  const plot = svg(
    "svg",
    {
      viewBox: `${-edge} ${-edge} ${2 * edge} ${2 * edge}`,
      role: "img",
      "aria-label": `${b} against ${a}: ${count(points.length, "point")}, correlation ${coefficient(r)}`,
    },
    svg("path", { d: `M${-edge} 0H${edge}M0 ${-edge}V${edge}`, class: "cross" }),
    r !== null && outline(r),
    ranked(points).map((point) => dot(point.map(deviations), radius)),
  );
  const verdict = points.length < 3 ? "too few points" : "one did not move";
  return html(
    "figure",
    { class: `scatter ${stretch.side}` },
    stretchCaption(stretch),
    html(
      "div",
      { class: "frame" },
      html("div", { class: "y-name" }, nameOf(pair[1])),
      plot,
      html("span", { class: "r" }, r === null ? verdict : `r = ${coefficient(r)}`),
      html("div", { class: "x-name" }, nameOf(pair[0])),
    ),
  );
}
