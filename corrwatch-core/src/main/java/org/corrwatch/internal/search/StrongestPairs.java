package org.corrwatch.internal.search;

/** Keeps a given number of the pairs with the smallest gaps. */
final class StrongestPairs implements PairSink {
  private final int count;
  private final Pairs heap = new Pairs();
  private volatile Bound bound;

  StrongestPairs(int count, double widestGap) {
    this.count = count;
    bound = Bound.of(widestGap);
  }

  @Override
  public double reach(int a, int b) {
    return bound.reach(a, b);
  }

  @Override
  public synchronized void offer(int a, int b, double gap, boolean negative) {
    heap.offer(gap, Pairs.key(Math.min(a, b), Math.max(a, b), negative), count);
    if (heap.size() == count) {
      bound = new Bound(heap.gap(0), heap.first(0));
    }
  }

  /** Ends the search and returns the pairs, strongest first. */
  synchronized Pairs finish() {
    return heap.sortHeap();
  }
}
