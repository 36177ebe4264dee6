// The list of incidents, with its order and its filter.

import { data, incidents, lastRowOf, worstFirst } from "./data.js";
import { byId, fill, html, nameOf, radio } from "./dom.js";
import { count, when, whole } from "./format.js";

const NAMES_IN_A_ROW = 4;
const MOST_BLAMED = 5;
const STATUSES = { open: "Ongoing", accepted: "Accepted", over: "Over" };

const begun = ({ onset }) => onset.time ?? onset.row;
const length = (incident) => lastRowOf(incident) - incident.onset.row;
const ORDERS = {
  worst: worstFirst,
  latest: (one, other) => begun(other) - begun(one),
  earliest: (one, other) => begun(one) - begun(other),
  longest: (one, other) => length(other) - length(one),
};

export function statusOf({ status }) {
  return html("span", { class: `status ${status}` }, STATUSES[status]);
}

export function severityOf({ severity }) {
  return html("span", { class: `severity ${severity}` }, severity);
}

function matches(variable, wanted) {
  const names = [data.names[variable], data.fullNames[variable]];
  return names.some((name) => name.toLowerCase().includes(wanted));
}

/** A whole name finds that variable alone, so that x1 does not bring x10 with it. */
function filterFor(text) {
  const wanted = text.trim().toLowerCase();
  const exact = data.names.findIndex((name) => name.toLowerCase() === wanted);
  return {
    variable: (variable) => (exact < 0 ? matches(variable, wanted) : variable === exact),
    unit: ({ unit }) => wanted === "" || unit?.toLowerCase().includes(wanted),
  };
}

function listEntry(incident, input, isWanted) {
  const { involved, run } = incident;
  const shown = new Set([...involved.slice(0, 1), ...involved.filter(isWanted), ...involved]);
  const rest = shown.size - NAMES_IN_A_ROW;
  return html(
    "label",
    {},
    input,
    html("span", { class: "number" }, whole(incident.number)),
    html("span", { class: "when" }, when(incident.onset)),
    severityOf(incident),
    html(
      "span",
      { class: "who" },
      run.unit !== null && html("bdi", { class: "unit" }, run.unit),
      [...shown].slice(0, NAMES_IN_A_ROW).map(nameOf),
      rest > 0 && html("span", {}, `+${rest}`),
    ),
    html(
      "span",
      { class: "state" },
      statusOf(incident),
      incident.fresh && html("em", {}, "new in this run"),
    ),
  );
}

/** Buttons for the variables that lead several incidents. */
function oftenBlamed(filterBy) {
  const counts = new Map();
  for (const variable of incidents.flatMap(({ involved }) => involved)) {
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
  }
  const often = [...counts].filter(([, times]) => times > 1).sort((a, b) => b[1] - a[1]);
  const buttons = often.slice(0, MOST_BLAMED).map(([variable, times], i) => {
    const button = html("button", { type: "button", id: `often-${i}` }, nameOf(variable));
    button.append(` ×${times}`);
    button.addEventListener("click", () => filterBy(data.names[variable]));
    return button;
  });
  return buttons.length > 0 && ["Most often involved: ", buttons];
}

/** Lists the incidents, and returns a function that marks one as chosen. */
export function showList(choose) {
  const inputs = new Map(
    incidents.map((it) => [it, radio(`pick${it.anchor}`, "incident", () => choose(it))]),
  );
  const list = byId("incident-list");
  const total = data.runs.reduce((sum, run) => sum + run.incidentCount, 0);

  function arrange() {
    const filter = filterFor(byId("filter").value);
    const shown = incidents
      .filter(({ run, involved }) => filter.unit(run) || involved.some(filter.variable))
      .sort(ORDERS[byId("sort").value]);
    fill(
      list,
      shown.map((incident) => listEntry(incident, inputs.get(incident), filter.variable)),
    );
    fill(
      byId("list-note"),
      shown.length < incidents.length && `The filter leaves ${whole(shown.length)}. `,
      incidents.length < total &&
        `This page holds ${whole(incidents.length)} of them, the worst and the latest; the command's output has them all.`,
    );
  }

  byId("incidents").hidden = incidents.length === 0;
  byId("incidents").classList.toggle("single", incidents.length === 1);
  fill(byId("incidents-title"), count(Math.max(total, incidents.length), "incident"));
  fill(
    byId("often"),
    oftenBlamed((name) => {
      byId("filter").value = byId("filter").value === name ? "" : name;
      arrange();
    }),
  );
  byId("filter").addEventListener("input", arrange);
  byId("sort").addEventListener("input", arrange);
  arrange();
  return (incident) => {
    for (const [each, input] of inputs) {
      input.checked = each === incident;
    }
    const label = inputs.get(incident)?.parentElement;
    if (label?.isConnected) {
      const least = label.offsetTop + label.offsetHeight - list.clientHeight;
      list.scrollTop = Math.min(label.offsetTop, Math.max(list.scrollTop, least));
    }
  };
}
