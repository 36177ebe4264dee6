// Puts the page together, and shows what the address names.

import { currentAnchor, record, targetOf, whenAddressChanges } from "./address.js";
import { showAppendix } from "./appendix.js";
import { followThePage } from "./chart.js";
import { offerChoices } from "./choices.js";
import { data, incidents } from "./data.js";
import { byId, fill } from "./dom.js";
import { showIncident, showOverview } from "./incident.js";
import { showList } from "./list.js";
import { showTimeline } from "./timeline.js";

/** What is shown without a link: the worst incident, and on the live page the worst that goes on. */
const first = (frameElement && incidents.find(({ status }) => status === "open")) || incidents[0];
const markInList = showList(choose);

/** Shows an incident, or a finding within its incident; or, given nothing, no incident at all. */
function show(target) {
  const incident = target?.incident ?? target;
  const run = incident?.run ?? data.runs[0];
  byId("detail").hidden = !incident && !run.overview;
  markInList(incident);
  showTimeline(run, incident, choose);
  showAppendix(run);
  if (incident) {
    showIncident(incident, target.incident && target, choose);
  } else if (run.overview) {
    showOverview(run);
  }
}

function choose(target) {
  byId("missing").hidden = true;
  record(target);
  show(target);
}

/** The live page loads a report unseen, and until it asks, that one must not take the focus. */
function reveal(id) {
  if (frameElement?.classList.contains("loading")) {
    return;
  }
  byId(id).focus({ preventScroll: true });
  byId(id).scrollIntoView();
}

function followTheAddress() {
  const anchor = currentAnchor();
  const target = targetOf(anchor);
  const missing = !target && anchor.match(/(incident|alarm|departure|excursion)-(\d+)$/);
  byId("missing").hidden = !missing;
  show(missing ? undefined : (target ?? first));
  if (missing) {
    fill(
      byId("missing"),
      `The link is to ${missing[1]} ${missing[2]}, which this page does not hold. `,
      "It may be newer than the page, or have made room for later and worse ones. ",
      "The command's own output has every one.",
    );
    reveal("missing");
  } else if (target) {
    reveal(target.incident?.findings.length > 1 ? "finding" : "detail");
  }
}

document.querySelector("main").hidden = false;
history.scrollRestoration = currentAnchor() ? "manual" : "auto";
followTheAddress();
whenAddressChanges(followTheAddress);
addEventListener("click", (event) => {
  const target = targetOf(event.target.closest("a")?.hash ?? "");
  if (target && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    choose(target);
    reveal("detail");
  }
});
followThePage();
offerChoices({
  arrive: followTheAddress,
  show: (anchor) => targetOf(anchor ?? "") && show(targetOf(anchor)),
});
addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll("details")) {
    folded.open = true;
  }
});
