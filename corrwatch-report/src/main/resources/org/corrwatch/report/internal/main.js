// Puts the page together. The chosen alarm is in the address, so a link can point at one.

import { showAlarm, showAlarmList, showOverview } from "./alarms.js";
import { showAppendix } from "./appendix.js";
import { followThePage } from "./chart.js";
import { data } from "./data.js";
import { byId } from "./dom.js";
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
    history.replaceState(null, "", `#alarm-${alarm.number}`);
  } catch {
    // A mail program's preview may have no address to change; the page works without.
  }
}

function followTheAddress() {
  select(data.alarms.find(({ number }) => location.hash === `#alarm-${number}`) ?? data.alarms[0]);
}

document.querySelector("main").hidden = false;
byId("evidence").hidden = data.timeline.evidence.every((evidence) => evidence === null);
byId("alarms").hidden = data.alarms.length < 2;
byId("explorer").hidden = data.alarms.length === 0 && !data.overview;
showAppendix();
if (!byId("evidence").hidden) {
  views.push(showTimeline(chooseAlarm));
}
if (data.alarms.length > 0) {
  views.push(showAlarmList(chooseAlarm), showAlarm);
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
