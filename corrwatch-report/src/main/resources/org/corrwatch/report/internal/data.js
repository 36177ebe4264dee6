// The run, as PageData.java wrote it. Every chart's x is a row number; times only label it.

export const data = JSON.parse(document.getElementById("data").textContent);

/** The clear or relearn that ended an alarm, if any. */
export function endOf(alarm) {
  return alarm.cleared ?? alarm.relearned;
}

/** The last row of an alarm's change, as far as the detector followed it. */
export function lastRowOf(alarm) {
  const held = data.afterAlarm === "HOLD";
  return (endOf(alarm) ?? (held ? data.last : alarm.raised)).row;
}

/** Whether a plotted variable is there only because it usually moves with a blamed one. */
export function isBystander(alarm, variable) {
  const named = alarm && [...alarm.variables, ...alarm.pairs.flatMap((pair) => pair.variables)];
  return named ? !named.includes(variable) : false;
}

export function samePair(one, other) {
  return one.every((variable) => other.includes(variable));
}
