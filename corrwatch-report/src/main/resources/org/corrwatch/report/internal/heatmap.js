// The correlations of a few variables in one stretch of rows, as a table that is also a picture.

import { data, isBystander, samePair } from "./data.js";
import { html, shortName, styled } from "./dom.js";
import { coefficient } from "./format.js";
import { correlationOf, pointsOf, stretchCaption } from "./stretches.js";

function cell(stretch, pair, chosen, choose) {
  const r = correlationOf(pointsOf(stretch, pair));
  const [a, b] = pair.map((variable) => data.names[variable]);
  const attributes = { title: `${a} and ${b}: ${coefficient(r)}`, class: "cell" };
  const text = coefficient(r).replace("0.", ".").replace("1.00", "1");
  const element = styled(html("td", attributes, text), "--size", Math.abs(r));
  element.classList.toggle("negative", r < 0);
  element.classList.toggle("chosen", samePair(pair, chosen));
  element.addEventListener("click", () => choose(pair));
  return element;
}

/** Columns are headed by the rows' numbers, since names would not fit. */
export function heatmapOf(stretch, alarm, chosen, choose) {
  const variables = [...stretch.moves.keys()];
  const heads = variables.map((variable, i) =>
    html("th", { scope: "col", "aria-label": data.names[variable] }, `${i + 1}`),
  );
  const lines = variables.map((b, i) =>
    html(
      "tr",
      {},
      html(
        "th",
        { scope: "row", class: isBystander(alarm, b) ? "bystander" : "" },
        html("div", {}, shortName(b), html("i", {}, `${i + 1}`)),
      ),
      variables.map((a, j) =>
        i === j
          ? html("td", { class: "self" })
          : cell(stretch, j < i ? [a, b] : [b, a], chosen, choose),
      ),
    ),
  );
  const table = html(
    "table",
    { "aria-label": `Correlations: ${stretch.title}` },
    html("thead", {}, html("tr", {}, html("td"), heads)),
    html("tbody", {}, lines),
  );
  const longest = Math.max(...variables.map((variable) => data.names[variable].length));
  styled(table, "--letters", longest);
  return html(
    "figure",
    { class: "heatmap" },
    stretchCaption(stretch),
    styled(table, "--columns", variables.length),
  );
}
