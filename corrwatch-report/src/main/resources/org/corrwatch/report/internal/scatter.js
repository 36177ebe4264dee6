// One variable's moves against another's, in one stretch of rows.

import { data } from "./data.js";
import { html, shortName, svg } from "./dom.js";
import { coefficient, count } from "./format.js";
import { correlationOf, pointsOf, standardised, stretchCaption } from "./stretches.js";

/** Half the side of the plot, in standard deviations. Points beyond it sit on the edge. */
const REACH = 3.6;

function dot([x, y], radius) {
  const pin = (value) => Math.max(-REACH, Math.min(REACH, value));
  const outside = pin(x) !== x || pin(y) !== y;
  return svg("circle", { cx: pin(x), cy: -pin(y), r: radius, class: outside ? "dot far" : "dot" });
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
    standardised(points).map((point) => dot(point, radius)),
  );
  const verdict = points.length < 3 ? "too few points" : "one did not move";
  return html(
    "figure",
    { class: `scatter ${stretch.side}` },
    stretchCaption(stretch),
    html(
      "div",
      { class: "frame" },
      html("div", { class: "y-name" }, shortName(pair[1])),
      plot,
      html("span", { class: "r" }, r === null ? verdict : `r = ${coefficient(r)}`),
      html("div", { class: "x-name" }, shortName(pair[0])),
    ),
  );
}
