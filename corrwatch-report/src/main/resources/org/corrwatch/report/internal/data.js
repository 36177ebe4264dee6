// The runs, as PageData.java wrote them. Every chart's x is a row number; times only label it.

export const data = JSON.parse(document.getElementById("data").textContent);

for (const run of data.runs) {
  for (const incident of run.incidents) {
    incident.run = run;
    for (const finding of incident.findings) {
      Object.assign(finding, { run, incident });
    }
    const named = incident.findings.flatMap(({ variables }) => variables);
    incident.involved = [...new Set([...incident.variables, ...named])];
  }
}

export function worstFirst(one, other) {
  const high = ({ severity }) => Number(severity === "high");
  return high(other) - high(one) || other.score - one.score || one.number - other.number;
}

/** The incidents of all runs. */
export const incidents = data.runs.flatMap((run) => run.incidents).sort(worstFirst);

/** The number of each row of an excerpt; of a mean of several rows, that of the first. */
export function rowsOf({ firstRow, scale, times }) {
  return times.map((_, i) => firstRow + i * scale);
}

/** The last row of an incident or a finding, as far as the detector followed it. */
export function lastRowOf({ end, status, run, raised }) {
  return (end ?? (status === "open" ? run.last : null) ?? raised).row;
}

/** Whether a plotted variable is there only because it usually moves with a blamed one. */
export function isBystander(alarm, variable) {
  const named = alarm && [...alarm.variables, ...alarm.pairs.flatMap((pair) => pair.variables)];
  return named ? !named.includes(variable) : false;
}

export function samePair(one, other) {
  return one.every((variable) => other.includes(variable));
}
