package org.corrwatch.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * Finds the variable whose k-th partner is closest. It lists a partner only if that is within the
 * best k-th gap so far, so for small k most variables never get a list.
 */
final class TightestHub implements PairSink {
  private final int k;
  private final @Nullable Pairs[] lists;
  private final Object[] locks = new Object[64];
  private volatile Bound bound;

  TightestHub(int variables, int k, double widestGap) {
    bound = Bound.of(widestGap);
    this.k = k;
    lists = new Pairs[variables];
    for (int i = 0; i < locks.length; i++) {
      locks[i] = new Object();
    }
  }

  @Override
  public double reach(int a, int b) {
    return bound.reach(a, b);
  }

  @Override
  public void offer(int a, int b, double gap, boolean negative) {
    list(a, b, gap, negative);
    list(b, a, gap, negative);
  }

  /** Notes a partner of one variable, and not the reverse. */
  void list(int variable, int partner, double gap, boolean negative) {
    synchronized (locks[variable % locks.length]) {
      Pairs list = lists[variable];
      if (list == null) {
        list = new Pairs();
        lists[variable] = list;
      }
      list.offer(gap, Pairs.key(variable, partner, negative), k);
      if (list.size() == k && bound.beatenBy(list.gap(0), variable)) {
        tighten(list.gap(0), variable);
      }
    }
  }

  private synchronized void tighten(double gap, int variable) {
    if (bound.beatenBy(gap, variable)) {
      bound = new Bound(gap, variable);
    }
  }

  /** Takes all the closest partners of one variable, closest first, if they beat the hub's. */
  void challenge(Pairs partners) {
    if (partners.size() == k && bound.beatenBy(partners.gap(k - 1), partners.first(0))) {
      for (int i = 0; i < k; i++) {
        list(partners.first(i), partners.second(i), partners.gap(i), partners.negative(i));
      }
    }
  }

  /** Ends the search and returns the hub's k pairs, closest first, or none if there is no hub. */
  Pairs finish() {
    Pairs list = bound.variable() < lists.length ? lists[bound.variable()] : null;
    return list == null ? new Pairs() : list.sortHeap();
  }

  /** Returns every listed pair that could be among the k of a hub once more pairs are known. */
  Pairs candidates() {
    Pairs candidates = new Pairs();
    for (Pairs list : lists) {
      for (int i = 0; list != null && i < list.size(); i++) {
        if (list.gap(i) <= bound.reach(list.first(i), list.first(i))) {
          candidates.add(list, i);
        }
      }
    }
    return candidates;
  }
}
