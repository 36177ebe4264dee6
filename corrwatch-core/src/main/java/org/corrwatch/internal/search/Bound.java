package org.corrwatch.internal.search;

/** The worst result that is still of interest: a gap, and the variable that wins a tie at it. */
record Bound(double gap, int variable) {
  /** Returns the bound that admits every pair with at most this gap. */
  static Bound of(double gap) {
    return new Bound(gap, Integer.MAX_VALUE);
  }

  /** Nothing beats a copy but a copy of an earlier variable, which spares most pairs of copies. */
  double reach(int a, int b) {
    return gap == 0 && Math.min(a, b) > variable ? PairSink.NOTHING : gap;
  }

  boolean beatenBy(double otherGap, int otherVariable) {
    return otherGap < gap || (otherGap == gap && otherVariable < variable);
  }
}
