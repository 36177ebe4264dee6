// The notices about the data, and the settings.

import { data } from "./data.js";
import { byId, fill, html, nameOf } from "./dom.js";
import { count, when, whole } from "./format.js";

const NOTICES_AT_FIRST = 6;

function missingCells() {
  if (data.missing === 0) {
    return data.cells > 0 && "No value was missing.";
  }
  const percent = ((100 * data.missing) / data.cells).toPrecision(2);
  return `Missing: ${count(data.missing, "value")}, or ${Number(percent)}% of all.`;
}

function folded(summary, ...content) {
  return html("details", {}, html("summary", {}, summary), content);
}

function leftOutVariables() {
  const { leftOut, leftOutCount } = data;
  const items = leftOut.map(({ variable, reason }) =>
    html("li", {}, nameOf(variable), `: ${reason}`),
  );
  const unlisted = leftOutCount - leftOut.length;
  return (
    leftOutCount > 0 &&
    folded(
      `${count(leftOutCount, "variable")} left out when watching began`,
      html("ul", {}, items, unlisted > 0 && html("li", {}, `and ${whole(unlisted)} more`)),
    )
  );
}

function noticeItem({ at, message }) {
  return html("li", {}, at.row > 0 && html("span", { class: "when" }, when(at)), message);
}

export function showAppendix() {
  const { notices, noticeCount } = data;
  const items = notices.map(noticeItem);
  const rest = items.splice(NOTICES_AT_FIRST);
  const general = [
    missingCells(),
    leftOutVariables(),
    noticeCount === 0 && "There was nothing else to note.",
    notices.length < noticeCount &&
      `Only the first and latest ${whole(notices.length)} of ${whole(noticeCount)} notices are here.`,
  ];
  fill(
    byId("notices"),
    general.map((content) => content && html("li", {}, content)),
    items,
    rest.length > 0 &&
      html("li", {}, folded(count(rest.length, "more notice"), html("ul", {}, rest))),
  );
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
