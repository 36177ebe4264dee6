// What could be seen, what was learned, the notices about the data, and the settings.

import { data } from "./data.js";
import { byId, fill, html, nameOf, namesOf } from "./dom.js";
import { count, when, whole } from "./format.js";

const ITEMS_AT_FIRST = 6;

let shownRun;

function folded(id, summary, ...content) {
  return html("details", { id }, html("summary", {}, summary), content);
}

/** Fills a list with some sentences, and with items of which all but the first few are folded. */
function fillList(id, sentences, items) {
  const rest = items.splice(ITEMS_AT_FIRST);
  fill(
    byId(id),
    sentences.map((content) => content && html("li", {}, content)),
    items,
    rest.length > 0 &&
      html("li", {}, folded(`more-${id}`, `${whole(rest.length)} more`, html("ul", {}, rest))),
  );
}

function dated(moment, ...content) {
  return html("li", {}, moment.row > 0 && html("span", { class: "when" }, when(moment)), content);
}

function missingCells({ missing, cells }) {
  if (missing === 0) {
    return cells > 0 && "No value was missing.";
  }
  const percent = ((100 * missing) / cells).toPrecision(2);
  return `Missing: ${count(missing, "value")}, or ${Number(percent)}% of all.`;
}

function showNotices(run) {
  const { notices, noticeCount } = run;
  fillList(
    "notices",
    [
      missingCells(run),
      noticeCount === 0 && "There was nothing else to note.",
      notices.length < noticeCount &&
        `Only the latest ${whole(notices.length)} of ${whole(noticeCount)} notices are here.`,
    ],
    notices.map(({ at, message }) => dated(at, message)),
  );
}

function showLearned({ learned, incidents }) {
  const accepted = incidents
    .filter(({ status }) => status === "accepted")
    .map(({ end, anchor, number, variables }) =>
      dated(
        end,
        html("a", { href: anchor }, `Incident ${number}`),
        [" of ", namesOf(variables.slice(0, 2))],
        " has lasted, and counts as normal while it goes on.",
      ),
    );
  const items = [...accepted, ...learned.map((line) => html("li", {}, line))];
  fillList(
    "learned",
    [items.length === 0 && "No routine or lasting change counts as normal."],
    items,
  );
}

function coverageRow({ variable, partners, step, reason }) {
  return html(
    "tr",
    {},
    html("th", { scope: "row" }, html("bdi", {}, data.fullNames[variable])),
    html("td", {}, step ?? html("em", {}, `not watched: ${reason}`)),
    html(
      "td",
      {},
      partners.map((partner, i) => [i > 0 && ", ", nameOf(partner)]),
    ),
  );
}

function showCoverage({ coverage, coverageCount }) {
  const unwatched = coverage.filter(({ step }) => step === null);
  const heads = ["Variable", "Smallest step reported", "Partners"];
  const table = (rows) =>
    html(
      "table",
      {},
      html(
        "thead",
        {},
        html(
          "tr",
          {},
          heads.map((head) => html("th", { scope: "col" }, head)),
        ),
      ),
      html("tbody", {}, rows.map(coverageRow)),
    );
  const few = unwatched.slice(0, ITEMS_AT_FIRST);
  const rest = coverage.filter((line) => !few.includes(line));
  byId("sight").hidden = coverage.length === 0;
  fill(
    byId("coverage"),
    few.length > 0 && table(few),
    rest.length > 0 &&
      folded(
        "more-coverage",
        count(rest.length, few.length ? "more variable" : "variable"),
        table(rest),
      ),
    coverage.length < coverageCount &&
      html("p", { class: "note" }, `--coverage lists all ${whole(coverageCount)}.`),
  );
}

function showSettings() {
  fill(
    byId("settings"),
    data.settings.map(({ label, value, option }) =>
      html(
        "tr",
        {},
        html("th", { scope: "row" }, label),
        html("td", {}, value),
        html("td", {}, html("code", {}, option)),
      ),
    ),
  );
}

export function showAppendix(run) {
  if (run !== shownRun) {
    shownRun = run;
    for (const title of document.querySelectorAll(".whose")) {
      fill(title, run.unit !== null && ` · ${run.unit}`);
    }
    showCoverage(run);
    showLearned(run);
    showNotices(run);
    showSettings();
  }
}
