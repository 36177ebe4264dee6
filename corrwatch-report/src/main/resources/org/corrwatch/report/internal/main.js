// Puts the page together. The chosen alarm is in the address, so a link can point at one.

import { showFinding, showOverview } from "./alarms.js";
import { showAppendix } from "./appendix.js";
import { followThePage } from "./chart.js";
import { anchorOf, data, findings } from "./data.js";
import { byId } from "./dom.js";
import { showList } from "./list.js";
import { showTimeline } from "./timeline.js";

const views = [];

function select(alarm) {
  for (const view of views) {
    view(alarm);
  }
}

function chooseAlarm(alarm) {
  select(alarm);
  try {
    history.replaceState(null, "", anchorOf(alarm));
  } catch {
    // A mail program's preview may have no address to change; the page works without.
  }
}

function followTheAddress() {
  const named = [...data.alarms, ...data.departures].find((f) => location.hash === anchorOf(f));
  const shownWith = data.alarms.find(({ number }) => number === named?.alarm);
  select(shownWith ?? named ?? findings.find(({ earlier }) => !earlier) ?? findings[0]);
}

document.querySelector("main").hidden = false;
byId("evidence").hidden = data.timeline.evidence.every((evidence) => evidence === null);
byId("alarms").hidden = findings.length < 2;
byId("explorer").hidden = findings.length === 0 && !data.overview;
showAppendix();
if (!byId("evidence").hidden) {
  views.push(showTimeline(chooseAlarm));
}
if (findings.length > 0) {
  views.push(showList(chooseAlarm), showFinding);
  followTheAddress();
  addEventListener("hashchange", followTheAddress);
  for (const link of document.querySelectorAll("#findings a")) {
    link.addEventListener("click", () => byId("explorer").scrollIntoView());
  }
} else if (data.overview) {
  showOverview();
}
followThePage();
addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) {
    folded.open = true;
  }
});
