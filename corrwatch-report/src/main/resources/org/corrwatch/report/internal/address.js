// What is chosen stands in the address, so a link can point at it and Back undoes a choice.

import { incidents } from "./data.js";

/** In the live page's frame, the address that the reader sees is that page's. */
const owner = frameElement ? parent : window;

export function linkTo({ anchor }) {
  return new URL(anchor, owner.location.href).href;
}

export function currentAnchor() {
  return owner.location.hash;
}

/** The incident or finding that an anchor names, if this page holds it. */
export function targetOf(anchor) {
  const plain = (text) => new URLSearchParams(`anchor=${text.slice(1)}`).get("anchor");
  return incidents
    .flatMap((incident) => [incident, ...incident.findings])
    .find((candidate) => plain(candidate.anchor) === plain(anchor));
}

/** Changes the address without telling the listeners. */
export function record({ anchor }) {
  try {
    if (currentAnchor() !== anchor) {
      owner.history.pushState(null, "", anchor);
    }
  } catch {
    // A mail program's preview may have no address to change; the page works without.
  }
}

export function whenAddressChanges(listener) {
  owner.addEventListener("hashchange", listener);
  addEventListener("pagehide", ({ persisted }) => {
    if (!persisted) {
      owner.removeEventListener("hashchange", listener);
    }
  });
}
