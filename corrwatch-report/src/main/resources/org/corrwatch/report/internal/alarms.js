// The list of alarms, and the account of the chosen one.

import { data, endOf } from "./data.js";
import { byId, fill, html, nameOf, namesOf, radio, shortName } from "./dom.js";
import { count, lapse, when, whole } from "./format.js";
import { showPlots } from "./plots.js";

function statusOf(alarm) {
  if (alarm.cleared) {
    return ["cleared", "Cleared"];
  }
  if (alarm.relearned) {
    return ["relearned", "New normal"];
  }
  return ["raised", data.afterAlarm === "HOLD" ? "Ongoing" : "Raised"];
}

function listEntry(alarm, input) {
  const [kind, status] = statusOf(alarm);
  const foremost = alarm.pairs[0]?.variables ?? alarm.variables.slice(0, 2);
  return html(
    "label",
    {},
    input,
    html("span", { class: "number" }, whole(alarm.number)),
    html("span", { class: "when" }, when(alarm.raised)),
    html("span", { class: `sign ${kind}`, title: status }, html("span", {}, status)),
    html("span", { class: "who" }, alarm.broad ? "Many variables" : foremost.map(shortName)),
  );
}

/** Lists the alarms, and returns a function that marks one as chosen. */
export function showAlarmList(choose) {
  const { alarms, alarmCount } = data;
  const inputs = new Map(alarms.map((a) => [a, radio("alarm", false, () => choose(a))]));
  const list = byId("alarm-list");
  fill(
    list,
    alarms.map((alarm, i) => {
      const skipped = i > 0 ? alarm.number - alarms[i - 1].number - 1 : 0;
      return [
        skipped > 0 && html("p", { class: "note" }, `${count(skipped, "alarm")} left out`),
        listEntry(alarm, inputs.get(alarm)),
      ];
    }),
  );
  fill(byId("alarms-title"), count(alarmCount, "alarm"));
  const plotted = alarms.filter((alarm) => alarm.excerpt).length;
  fill(
    byId("alarm-note"),
    alarms.length < alarmCount &&
      `Only the first and latest ${whole(alarms.length)} of ${whole(alarmCount)} are listed and marked; the command's output has them all. `,
    plotted < alarms.length && `To keep the page small, ${whole(plotted)} have plots.`,
  );
  return (alarm) => {
    const input = inputs.get(alarm);
    input.checked = true;
    const { offsetTop, offsetHeight } = input.parentElement;
    const least = offsetTop + offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(offsetTop, Math.max(list.scrollTop, least));
  };
}

function fact(term, value, aside) {
  return html("div", {}, html("dt", {}, term), html("dd", {}, value, html("small", {}, aside)));
}

function factsOf(alarm) {
  const { onset, raised } = alarm;
  const end = endOf(alarm);
  const row = (moment) => moment.time !== null && `row ${whole(moment.row)}`;
  const since = (moment) => `${lapse(onset, moment)} after the onset`;
  return [
    fact("Began around", when(onset), row(onset)),
    fact("Alarm raised", when(raised), since(raised)),
    end && fact(alarm.cleared ? "Over by" : "New normal from", when(end), since(end)),
    !end &&
      data.afterAlarm === "HOLD" &&
      fact("Not ended by", when(data.last), "the last row read"),
    alarm.evidence !== null &&
      fact("Evidence", whole(alarm.evidence), `threshold ${data.threshold?.toFixed(2)}`),
  ];
}

export function showAlarm(alarm) {
  const [kind, status] = statusOf(alarm);
  const [pair] = alarm.pairs;
  fill(byId("detail-title"), `Alarm ${whole(alarm.number)}`);
  fill(byId("status"), status).className = `status ${kind}`;
  fill(
    byId("story"),
    alarm.broad && `Many variables changed at once. ${pair ? "Among them, " : ""}`,
    pair && [namesOf(pair.variables), ` ${pair.verb}.`],
  );
  fill(byId("facts"), factsOf(alarm));
  byId("blame").hidden = alarm.variables.length <= (pair ? 2 : 0);
  fill(
    byId("blamed"),
    alarm.variables.map((variable) => html("li", {}, nameOf(variable))),
  );
  fill(
    byId("no-plots"),
    !alarm.excerpt &&
      "This alarm has no plots: only the first, the latest and some that lasted keep theirs.",
  );
  showPlots(alarm.excerpt, alarm);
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
