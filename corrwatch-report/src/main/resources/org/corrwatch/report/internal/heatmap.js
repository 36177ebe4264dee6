// The correlations of a few variables in one stretch of rows, as a table that is also a picture.

import { data, isBystander, samePair } from "./data.js";
import { byId, html, nameOf, styled } from "./dom.js";
import { coefficient } from "./format.js";
import { correlationOf, pointsOf, stretchCaption } from "./stretches.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** Moves the focus to the next cell in an arrow's direction, over the diagonal. */
function step(event, side, i, j) {
  if (event.key in ARROWS) {
    const [down, right] = ARROWS[event.key];
    const at = (far) => byId(`cell-${side}-${i + far * down}-${j + far * right}`);
    (at(1) ?? at(2))?.focus();
    event.preventDefault();
  }
}

/** Tab stops once in a map, at the chosen pair; the arrow keys reach the other cells. */
function cell(stretch, variables, [i, j], chosen, choose) {
  const pair = [Math.min(i, j), Math.max(i, j)].map((place) => variables[place]);
  const r = correlationOf(pointsOf(stretch, pair));
  const [a, b] = pair.map((variable) => data.names[variable]);
  const title = `${a} and ${b}: ${coefficient(r)}`;
  const id = `cell-${stretch.side}-${i}-${j}`;
  const isChosen = samePair(pair, chosen);
  const button = html(
    "button",
    { type: "button", id, title, "aria-label": title, tabindex: isChosen && i > j ? 0 : -1 },
    coefficient(r).replace("0.", ".").replace("1.00", "1"),
  );
  button.addEventListener("keydown", (event) => step(event, stretch.side, i, j));
  button.addEventListener("click", () => {
    const focused = document.activeElement === button;
    choose(pair);
    if (focused) {
      byId(id).focus({ preventScroll: true });
    }
  });
  const element = styled(html("td", { class: "cell" }, button), "--size", Math.abs(r));
  element.classList.toggle("negative", r < 0);
  element.classList.toggle("chosen", isChosen);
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
        html("div", {}, nameOf(b), html("i", {}, `${i + 1}`)),
      ),
      variables.map((_, j) =>
        i === j ? html("td", { class: "self" }) : cell(stretch, variables, [i, j], chosen, choose),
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
