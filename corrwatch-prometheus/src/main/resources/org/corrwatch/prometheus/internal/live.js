// Keeps the condition and the report current. Series names are only ever set as text.

const POLL_MILLIS = 3000;
// A new report loses the reader's zoom, so it waits until they have left this one alone.
const QUIET_MILLIS = 60_000;

const byId = (id) => document.getElementById(id);
let frame = null;
let status = { open: [] };
let shown = { revision: null, open: "" };
let loading = false;
let touched = -Infinity;
let linked = location.hash !== "";

const anchor = ({ kind, number }) => `#${kind.toLowerCase()}-${number}`;

function showCondition(text, ready) {
  if (byId("condition").textContent !== text) {
    byId("condition").textContent = text;
  }
  byId("condition").classList.toggle("troubled", !ready);
}

function showOpen() {
  const open = JSON.stringify(status.open);
  if (open === shown.open) {
    return;
  }
  shown = { ...shown, open };
  const items = status.open.map((finding) => {
    const link = document.createElement("a");
    link.href = anchor(finding);
    link.textContent = `${finding.kind} ${finding.number}`;
    const item = document.createElement("li");
    item.append(link, ` since ${finding.since}: ${finding.text}`);
    return item;
  });
  byId("open").replaceChildren(...items);
  document.title = items.length > 0 ? `(${items.length}) Corrwatch` : "Corrwatch";
}

// The report keeps the chosen finding in its own address, and this page's must be fit to pass on.
function listenTo(report) {
  for (const type of ["pointerdown", "click", "keydown", "keyup", "wheel"]) {
    const notice = () => {
      touched = performance.now();
      setTimeout(() => history.replaceState(null, "", report.location.hash || location.href));
    };
    report.addEventListener(type, notice, { capture: true, passive: true });
  }
}

function loadReport() {
  if (loading) {
    return;
  }
  loading = true;
  const { revision } = status;
  const newest = status.open.toSorted((a, b) => a.since.localeCompare(b.since)).at(-1);
  const next = document.createElement("iframe");
  next.title = "Report";
  next.className = "loading";
  next.src = `report.html${location.hash || (newest ? anchor(newest) : "")}`;
  next.addEventListener("load", () => adopt(next, revision), { once: true });
  document.querySelector("main").append(next);
}

function adopt(next, revision) {
  loading = false;
  if (!next.contentDocument?.querySelector("main")) {
    next.remove(); // the watch went away meanwhile
    return;
  }
  if (frame) {
    next.contentWindow.scrollTo(0, frame.contentWindow.scrollY);
    frame.remove();
  }
  next.className = "";
  frame = next;
  shown = { ...shown, revision };
  byId("update").hidden = true;
  listenTo(next.contentWindow);
  showLinked();
}

// The report opens with the whole run, and a link is to one finding.
function showLinked() {
  if (linked) {
    frame.contentDocument.getElementById("explorer")?.scrollIntoView();
  }
  linked = false;
}

async function poll() {
  try {
    const reply = await fetch("status.json", { signal: AbortSignal.timeout(10 * POLL_MILLIS) });
    status = await reply.json();
    showCondition(status.condition, status.ready);
    byId("last-row").textContent = status.lastRow ? `Last row: ${status.lastRow}` : "";
    showOpen();
    if (status.revision && status.revision !== shown.revision) {
      if (performance.now() - touched < QUIET_MILLIS) {
        byId("update").hidden = false;
      } else if (!document.hidden || !frame) {
        loadReport();
      }
    }
  } catch {
    showCondition("Corrwatch does not answer, so this may be out of date.", false);
  }
  setTimeout(poll, POLL_MILLIS);
}

byId("update").addEventListener("click", loadReport);
addEventListener("hashchange", () => {
  linked = true;
  if (frame && shown.revision === status.revision) {
    frame.contentWindow.location.replace(`report.html${location.hash}`);
    showLinked();
  } else if (status.revision) {
    loadReport();
  }
});
poll();
