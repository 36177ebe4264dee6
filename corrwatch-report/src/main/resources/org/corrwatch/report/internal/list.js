// The list of alarms and departures.

import { data, departuresOf, findings } from "./data.js";
import { byId, fill, html, radio, shortName } from "./dom.js";
import { count, when, whole } from "./format.js";

export function statusOf(finding) {
  if (finding.cleared) {
    return ["cleared", finding.isDeparture ? "Returned" : "Cleared"];
  }
  if (finding.relearned) {
    return ["relearned", data.adapts && !finding.isDeparture ? "Now normal too" : "New normal"];
  }
  const held = data.afterAlarm === "HOLD" || finding.isDeparture;
  return [finding.isDeparture ? "departed" : "raised", held ? "Ongoing" : "Raised"];
}

function foremostOf({ isDeparture, broad, pairs, variables }) {
  if (isDeparture) {
    return shortName(variables[0]);
  }
  return broad ? "Many variables" : (pairs[0]?.variables ?? variables.slice(0, 2)).map(shortName);
}

function kindOf(finding) {
  if (finding.isDeparture) {
    return "departure";
  }
  return departuresOf(finding).length > 0 ? "alarm and departure" : "alarm";
}

function listEntry(finding, input) {
  const [kind, status] = statusOf(finding);
  return html(
    "label",
    {},
    input,
    html("span", { class: "number" }, whole(finding.number)),
    html("span", { class: "when" }, when(finding.raised)),
    html("span", { class: `sign ${kind}`, title: status }, html("span", {}, status)),
    html(
      "span",
      { class: "who" },
      data.departures.length > 0 &&
        html("em", { class: finding.isDeparture ? "level" : "after" }, kindOf(finding)),
      foremostOf(finding),
    ),
  );
}

function omissions(kept, total, noun) {
  const plotted = kept.filter(({ excerpt }) => excerpt).length;
  return [
    kept.length < total &&
      `Only the first and latest ${whole(kept.length)} of ${count(total, noun)} are listed and marked; the command's output has them all. `,
    plotted < kept.filter(({ earlier }) => !earlier).length &&
      `To keep the page small, ${count(plotted, noun)} have plots. `,
  ];
}

/** Lists the findings, and returns a function that marks one as chosen. */
export function showList(choose) {
  const { alarms, alarmCount, departures, departureCount } = data;
  const inputs = new Map(findings.map((f) => [f, radio("alarm", false, () => choose(f))]));
  const list = byId("alarm-list");
  fill(
    list,
    findings.map((finding) => {
      const previous = alarms[alarms.indexOf(finding) - 1];
      const skipped = previous && !previous.earlier ? finding.number - previous.number - 1 : 0;
      return [
        skipped > 0 && html("p", { class: "note" }, `${count(skipped, "alarm")} left out`),
        listEntry(finding, inputs.get(finding)),
      ];
    }),
  );
  const totals = [
    alarmCount > 0 && count(alarmCount, "alarm"),
    departureCount > 0 && count(departureCount, "departure"),
  ];
  fill(
    byId("alarms-title"),
    totals
      .filter(Boolean)
      .map((total) => total.replace(" ", "\u00a0"))
      .join(", "),
  );
  fill(
    byId("alarm-note"),
    omissions(alarms, alarmCount, "alarm"),
    omissions(departures, departureCount, "departure"),
  );
  return (finding) => {
    const input = inputs.get(finding);
    input.checked = true;
    const { offsetTop, offsetHeight } = input.parentElement;
    const least = offsetTop + offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, least));
  };
}
