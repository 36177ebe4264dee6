// The live page replaces this one by a newer, and carries over what the reader has chosen.

import { setZooms, zooms } from "./chart.js";
import { byId } from "./dom.js";

const ids = (selector) => [...document.querySelectorAll(selector)].map(({ id }) => id);

function saveChoices() {
  const { activeElement } = document;
  return {
    // Without a link, a newer report would open its own worst incident.
    finding: ids("#finding-list :checked"),
    missing: !byId("missing").hidden,
    values: ["filter", "sort"].map((id) => [id, byId(id).value]),
    clicked: [...ids("#later-rows:checked"), ...ids(".cell.chosen button").slice(0, 1)],
    unfolded: ids("details[open]"),
    zooms: zooms(),
    focus: document.hasFocus() && activeElement.id,
    caret: activeElement.id === "filter" && activeElement.selectionStart,
    listScroll: byId("incident-list").scrollTop,
    scroll: scrollY,
  };
}

function restoreChoices(saved, { arrive, show }) {
  if (saved.missing) {
    arrive();
    return;
  }
  show(saved.finding[0]?.replace("pick", ""));
  for (const [id, value] of saved.values) {
    byId(id).value = value;
    byId(id).dispatchEvent(new Event("input"));
  }
  for (const id of saved.clicked) {
    byId(id)?.click();
  }
  for (const id of saved.unfolded) {
    byId(id)?.setAttribute("open", "");
  }
  setZooms(saved.zooms);
  byId(saved.focus)?.focus({ preventScroll: true });
  if (saved.caret !== false) {
    byId("filter").setSelectionRange(saved.caret, saved.caret);
  }
  byId("incident-list").scrollTop = saved.listScroll;
  scrollTo(0, saved.scroll);
}

/** Takes the ways to go to what the address names, and to show what an anchor does. */
export function offerChoices(ways) {
  window.choices = {
    save: saveChoices,
    restore: (saved) => restoreChoices(saved, ways),
    arrive: ways.arrive,
  };
}
