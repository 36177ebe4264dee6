package org.corrwatch.internal.search;

/**
 * What a search is after. It is offered every pair within its reach once, in any order and from any
 * thread, and what it ends with must not depend on that order. Its reach only ever shrinks.
 */
interface PairSink {
  /** The reach of a sink that has no use for a pair, however close. */
  double NOTHING = -1;

  /** Returns the largest gap that can still matter between a and b, or any later variables. */
  double reach(int a, int b);

  /** Returns the largest reach of {@code rows[from..to)}, which ascend, with b. */
  default double reach(int[] rows, int from, int to, int b) {
    return reach(rows[from], b);
  }

  /** Takes a pair, its 1 − |r| and whether r is negative. */
  void offer(int a, int b, double gap, boolean negative);
}
