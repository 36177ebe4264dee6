// The account of the chosen incident.

import { linkTo } from "./address.js";
import { data } from "./data.js";
import { byId, fill, html, nameOf, radio, sentence } from "./dom.js";
import { showFinding } from "./finding.js";
import { count, lapse, when, whole } from "./format.js";
import { showLevel } from "./levels.js";
import { severityOf, statusOf } from "./list.js";
import { showPlots } from "./plots.js";

let shownIncident;

function fact(term, value, aside) {
  return html("div", {}, html("dt", {}, term), html("dd", {}, value, html("small", {}, aside)));
}

function factsOf({ onset, raised, end, status, like, run }) {
  const since = (moment) => `${lapse(onset, moment)} after the onset`;
  const earlier = run.incidents.find(({ number }) => number === like);
  const repeated = `incident ${like}`;
  return [
    fact("Began around", when(onset), onset.time !== null && `row ${whole(onset.row)}`),
    fact("Reported", when(raised), since(raised)),
    end && fact(status === "over" ? "Over by" : "Counts as normal from", when(end), since(end)),
    status === "open" && run.last && fact("Not ended by", when(run.last), "the last row read"),
    like && fact("Repeats", earlier ? html("a", { href: earlier.anchor }, repeated) : repeated),
  ];
}

function commandsOf({ explain, markNormal, markFault }) {
  return [
    ["To rank all that changed then", explain],
    ["If this was normal", markNormal],
    ["If it is a fault", markFault],
  ].map(([why, command]) => command && html("li", {}, `${why}: `, html("code", {}, command)));
}

function findingLine(finding, choose) {
  return html(
    "label",
    {},
    radio(`pick${finding.anchor}`, "finding", () => choose(finding)),
    html("span", {}, html("strong", {}, finding.title), ": ", sentence(finding.words), "."),
    statusOf(finding),
  );
}

/** Where the clipboard is closed to the page, the link is left selected for the reader to copy. */
function offerLink(target) {
  const [button, field] = [byId("copy"), byId("link")];
  field.hidden = true;
  fill(button, "Copy link").onclick = async () => {
    try {
      await navigator.clipboard.writeText(linkTo(target));
      fill(button, "Copied");
    } catch {
      Object.assign(field, { hidden: false, value: linkTo(target) }).select();
    }
  };
}

function tell(incident, choose) {
  const { number, run, involved, findings, findingCount } = incident;
  const unit = run.unit !== null && [" of ", html("bdi", {}, run.unit)];
  fill(byId("detail-title"), `Incident ${whole(number)}`, unit);
  fill(byId("badges"), severityOf(incident), statusOf(incident));
  fill(byId("facts"), factsOf(incident));
  fill(
    byId("blamed"),
    involved.map((variable) => html("li", {}, nameOf(variable))),
  );
  fill(
    byId("finding-list"),
    findings.map((finding) => findingLine(finding, choose)),
    findingCount > findings.length &&
      html("p", { class: "note" }, `And ${count(findingCount - findings.length, "more finding")}.`),
  );
  fill(byId("commands"), commandsOf(incident));
}

/** The finding that shows an incident best: one with plots, led by the variable most to blame. */
function foremost({ findings, variables }) {
  const plotted = findings.filter(({ excerpt }) => excerpt);
  return plotted.find((it) => it.variables[0] === variables[0]) ?? plotted[0] ?? findings[0];
}

export function showIncident(incident, chosen, choose) {
  if (incident !== shownIncident) {
    shownIncident = incident;
    tell(incident, choose);
  }
  offerLink(chosen ?? incident);
  const finding = chosen ?? foremost(incident);
  byId("finding").hidden = !finding;
  if (finding) {
    byId(`pick${finding.anchor}`).checked = true;
    showFinding(finding);
  }
}

/** What stands in an incident's place on a page that has none. */
export function showOverview({ overview, variables }) {
  const wide = variables > data.overviewCandidates;
  fill(byId("detail-title"), "How the variables move together");
  fill(
    byId("story"),
    "The most closely linked variables",
    wide && ` among the first ${whole(data.overviewCandidates)}`,
    ", earlier and in the latest rows. No difference here was enough for an alarm.",
  );
  for (const id of ["copy", "account", "finding-title"]) {
    byId(id).hidden = true;
  }
  showLevel();
  showPlots(overview);
}
