// Keeps the condition and the report current. Series names are only ever set as text.

const POLL_MILLIS = 3000;
// A report is not replaced under a reader's hand, in the middle of a drag or a word.
const QUIET_MILLIS = 2000;

const byId = (id) => document.getElementById(id);
const items = new Map();
let frame = null;
let status = { open: [] };
let shownRevision = null;
let loading = false;
let touched = -Infinity;

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function showCondition(text, ready) {
  if (byId("condition").textContent !== text) {
    byId("condition").textContent = text;
  }
  byId("condition").classList.toggle("troubled", !ready);
}

function itemOf({ anchor, title, mark }) {
  const link = Object.assign(element("a", "", title), { href: anchor });
  const advice = mark
    ? ["If it is harmless: ", element("code", "", mark)]
    : ["Run the watch with --state to be able to mark it."];
  return element("li", "", link, element("span", ""), element("small", "", ...advice));
}

// An incident keeps its element for as long as it is open, and with it the focus and a selection.
function showOpen() {
  for (const [anchor, item] of items) {
    if (!status.open.some((incident) => incident.anchor === anchor)) {
      item.remove();
      items.delete(anchor);
    }
  }
  for (const [place, incident] of status.open.entries()) {
    if (!items.has(incident.anchor)) {
      items.set(incident.anchor, byId("open").appendChild(itemOf(incident)));
    }
    const item = items.get(incident.anchor);
    const words = ` (${incident.severity}) since ${incident.since}: ${incident.text}`;
    item.className = incident.severity;
    item.style.order = place;
    if (item.children[1].textContent !== words) {
      item.children[1].textContent = words;
    }
  }
  document.title = items.size > 0 ? `(${items.size}) Corrwatch` : "Corrwatch";
}

// The report reads and writes this page's address, so its links and Back work as they do in a file.
function loadReport() {
  if (loading) {
    return;
  }
  loading = true;
  const { revision } = status;
  const next = element("iframe", "loading");
  next.title = "Report";
  next.src = "report.html";
  next.addEventListener("load", () => adopt(next, revision), { once: true });
  document.querySelector("main").append(next);
}

function adopt(next, revision) {
  loading = false;
  const report = next.contentWindow;
  if (!next.contentDocument?.querySelector("main")) {
    next.remove(); // the watch went away meanwhile
    return;
  }
  const choices = frame?.contentWindow.choices.save();
  frame?.remove();
  next.className = "";
  frame = next;
  shownRevision = revision;
  if (choices) {
    report.choices.restore(choices);
  } else {
    report.choices.arrive();
  }
  for (const type of ["pointerdown", "pointermove", "keydown", "wheel"]) {
    const notice = () => {
      touched = performance.now();
    };
    report.addEventListener(type, notice, { capture: true, passive: true });
  }
}

function readerIsBusy() {
  const selected = !frame.contentWindow.getSelection().isCollapsed;

  return document.hidden || selected || performance.now() - touched < QUIET_MILLIS;
}

async function poll() {
  try {
    const reply = await fetch("status.json", { signal: AbortSignal.timeout(10 * POLL_MILLIS) });
    status = await reply.json();
    showCondition(status.condition, status.ready);
    byId("last-row").textContent = status.lastRow ? `Last row: ${status.lastRow}` : "";
    showOpen();
    if (status.revision && status.revision !== shownRevision && !(frame && readerIsBusy())) {
      loadReport();
    }
  } catch {
    showCondition("Corrwatch does not answer, so this may be out of date.", false);
  }
  setTimeout(poll, POLL_MILLIS);
}

// A link may be to an incident that is newer than the report.
addEventListener("hashchange", () => {
  if (status.revision && status.revision !== shownRevision) {
    loadReport();
  }
});
poll();
