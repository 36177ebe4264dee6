package org.corrwatch.internal.scan;

import org.corrwatch.internal.monitor.Link;

/**
 * One pair over one window.
 *
 * @param r its correlation
 * @param score r² when the variables are taken to be independent, else its deviation from the norm
 * @param trust from 0, when a variable was missing or stuck throughout, to 1
 */
record Reading(int a, int b, int batches, Norm norm, float r, float score, float trust) {
  Link link() {
    return new Link(a, b, norm.correlation(), Math.max(-1, Math.min(1, r)));
  }
}
