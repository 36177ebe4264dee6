// The account of the chosen alarm or departure.

import { data, departuresOf, endOf } from "./data.js";
import { byId, fill, html, nameOf, namesOf } from "./dom.js";
import { lapse, when, whole } from "./format.js";
import { levelInWords, showLevels } from "./levels.js";
import { statusOf } from "./list.js";
import { showPlots } from "./plots.js";

function fact(term, value, aside) {
  return html("div", {}, html("dt", {}, term), html("dd", {}, value, html("small", {}, aside)));
}

function factsOf(finding) {
  const { onset, raised, isDeparture } = finding;
  const end = endOf(finding);
  const row = (moment) => moment.time !== null && `row ${whole(moment.row)}`;
  const since = (moment) => `${lapse(onset, moment)} after the onset`;
  return [
    fact("Began around", when(onset), row(onset)),
    fact(isDeparture ? "Reported" : "Alarm raised", when(raised), since(raised)),
    end && fact(finding.cleared ? "Over by" : "Normal from", when(end), since(end)),
    !end &&
      data.last &&
      (data.afterAlarm === "HOLD" || isDeparture) &&
      fact("Not ended by", when(data.last), "the last row read"),
    Number.isFinite(finding.evidence) &&
      fact("Evidence", whole(finding.evidence), `threshold ${data.threshold?.toFixed(2)}`),
  ];
}

function storyOf(alarm) {
  const [pair] = alarm.pairs;
  return [
    alarm.broad && "Many variables changed at once. ",
    alarm.overall ??
      (pair && [alarm.broad && "Among them, ", namesOf(pair.variables), ` ${pair.verb}.`]),
    alarm.seenIn && ` It shows in ${alarm.seenIn}, which the plots below are drawn from.`,
  ];
}

function withoutPlots({ earlier, isDeparture }) {
  const name = isDeparture ? "departure" : "alarm";
  return earlier
    ? `This ${name} is from an earlier run, whose rows are not kept.`
    : `This ${name} has no plots: only the first, the latest and some that lasted keep theirs.`;
}

export function showFinding(finding) {
  const { isDeparture, variables, excerpt } = finding;
  const [kind, status] = statusOf(finding);
  fill(byId("detail-title"), `${isDeparture ? "Departure" : "Alarm"} ${whole(finding.number)}`);
  fill(byId("status"), status).className = `status ${kind}`;
  fill(byId("story"), isDeparture ? levelInWords(finding) : storyOf(finding));
  fill(byId("facts"), factsOf(finding));
  byId("blame").hidden =
    variables.length <= (isDeparture ? 1 : 2 * Math.sign(finding.pairs.length));
  fill(
    byId("blamed"),
    variables.map((variable) => html("li", {}, nameOf(variable))),
  );
  fill(byId("no-plots"), !excerpt && withoutPlots(finding));
  showLevels(isDeparture ? [finding] : departuresOf(finding));
  byId("pairs").hidden = Boolean(isDeparture);
  if (isDeparture) {
    byId("plots").hidden = true;
  } else {
    showPlots(excerpt, finding);
  }
}

/** What stands in an alarm's place on a page that has none. */
export function showOverview() {
  const wide = data.variables > data.overviewCandidates;
  fill(byId("detail-title"), "How the variables move together");
  fill(
    byId("story"),
    "The most closely linked variables",
    wide && ` among the first ${whole(data.overviewCandidates)}`,
    ", earlier and in the latest rows. No difference here was enough for an alarm.",
  );
  for (const id of ["status", "facts", "blame"]) {
    byId(id).hidden = true;
  }
  showPlots(data.overview);
}
