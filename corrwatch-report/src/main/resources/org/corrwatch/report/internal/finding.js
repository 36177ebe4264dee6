// The chosen finding: when it came and went, and its plots.

import { byId, fill } from "./dom.js";
import { when } from "./format.js";
import { showLevel } from "./levels.js";
import { statusOf } from "./list.js";
import { showPlots } from "./plots.js";

function course({ onset, raised, end, status, seenIn }) {
  return [
    `It began around ${when(onset)}, and was reported by ${when(raised)}. `,
    end && status === "over" && `It was over by ${when(end)}. `,
    end && status === "accepted" && `It lasted, and has counted as normal since ${when(end)}. `,
    seenIn && `It shows in ${seenIn}, which the plots below are drawn from.`,
  ];
}

export function showFinding(finding) {
  const { title, type, excerpt } = finding;
  const isAlarm = type === "alarm";
  fill(byId("finding-title"), title, " ", statusOf(finding));
  byId("finding-title").hidden = finding.incident.findings.length === 1;
  fill(byId("story"), course(finding));
  fill(
    byId("no-plots"),
    !excerpt &&
      `This ${type} has no plots. They are kept for the worst and the latest findings, from the runs that wrote a report.`,
  );
  showLevel(!isAlarm && excerpt ? finding : undefined);
  byId("pairs").hidden = !isAlarm;
  if (isAlarm) {
    showPlots(excerpt, finding);
  } else {
    byId("plots").hidden = true;
  }
}
