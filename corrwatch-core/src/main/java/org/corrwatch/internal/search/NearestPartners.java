package org.corrwatch.internal.search;

/**
 * Keeps the k closest partners of each of a few variables. Unlike the other sinks it serves one
 * thread, and a pair counts for its first variable only.
 */
final class NearestPartners implements PairSink {
  private final int k;
  private final double widestGap;
  private final int first;
  private final Pairs[] lists;

  /** Makes empty lists for variables in ascending order. */
  NearestPartners(int[] variables, int k, double widestGap) {
    this.k = k;
    this.widestGap = widestGap;
    first = variables[0];
    lists = new Pairs[variables[variables.length - 1] - first + 1];
    for (int variable : variables) {
      lists[variable - first] = new Pairs();
    }
  }

  @Override
  public double reach(int a, int b) {
    Pairs list = lists[a - first];
    if (list.size() < k) {
      return widestGap;
    }
    return list.gap(0) == 0 && b > list.second(0) ? NOTHING : list.gap(0);
  }

  @Override
  public double reach(int[] rows, int from, int to, int b) {
    double reach = NOTHING;
    for (int i = from; i < to; i++) {
      reach = Math.max(reach, reach(rows[i], b));
    }
    return reach;
  }

  @Override
  public void offer(int a, int b, double gap, boolean negative) {
    lists[a - first].offer(gap, Pairs.key(a, b, negative), k);
  }

  /** Ends the search for a variable and returns its pairs, closest first. */
  Pairs finish(int variable) {
    return lists[variable - first].sortHeap();
  }
}
