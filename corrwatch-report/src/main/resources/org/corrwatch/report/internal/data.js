// The run, as PageData.java wrote it. Every chart's x is a row number; times only label it.

export const data = JSON.parse(document.getElementById("data").textContent);

for (const departure of data.departures) {
  departure.isDeparture = true;
}

/** The departures that are the same event as an alarm, and are shown with it. */
export function departuresOf(alarm) {
  return data.departures.filter((departure) => departure.alarm === alarm.number);
}

/** What can be chosen, in the order that it came: alarms, and departures that stand alone. */
export const findings = [...data.alarms, ...data.departures.filter(({ alarm }) => !alarm)].sort(
  (one, other) => one.raised.row - other.raised.row,
);

export function anchorOf(finding) {
  return `#${finding.isDeparture ? "departure" : "alarm"}-${finding.number}`;
}

/** The number of each row of an excerpt; of a mean of several rows, that of the first. */
export function rowsOf({ firstRow, scale, times }) {
  return times.map((_, i) => firstRow + i * scale);
}

/** The clear or relearn that ended an alarm, if any. */
export function endOf(alarm) {
  return alarm.cleared ?? alarm.relearned;
}

/** The last row of an alarm's change, as far as the detector followed it. */
export function lastRowOf(alarm) {
  const held = data.afterAlarm === "HOLD" || alarm.isDeparture;
  return (endOf(alarm) ?? (held ? data.last : null) ?? alarm.raised).row;
}

/** Whether a plotted variable is there only because it usually moves with a blamed one. */
export function isBystander(alarm, variable) {
  const named = alarm && [...alarm.variables, ...alarm.pairs.flatMap((pair) => pair.variables)];
  return named ? !named.includes(variable) : false;
}

export function samePair(one, other) {
  return one.every((variable) => other.includes(variable));
}
