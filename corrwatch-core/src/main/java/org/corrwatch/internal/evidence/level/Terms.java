package org.corrwatch.internal.evidence.level;

/** The terms of many relations side by side, so that one loop finds all that they imply. */
final class Terms {
  private static final int MOST = PartnerChoice.PARTNERS;

  private final double[] offsets;
  private final int[] counts;

  /** For each slot, where its partners' inputs are, and their weights. */
  private final int[] places;

  private final double[] weights;

  Terms(int slots) {
    offsets = new double[slots];
    counts = new int[slots];
    places = new int[MOST * slots];
    weights = new double[MOST * slots];
  }

  /** A relation with fewer partners than the most repeats its first, with no weight. */
  void put(int s, Relation relation) {
    offsets[s] = relation.offset();
    counts[s] = relation.partners().length;
    for (int i = 0; i < MOST && relation.tied(); i++) {
      places[MOST * s + i] = relation.basis().place(relation.partners()[i < counts[s] ? i : 0]);
      weights[MOST * s + i] = i < counts[s] ? relation.weights()[i] : 0;
    }
  }

  void imply(double[] inputs, int from, int to, double[] implied) {
    for (int s = from; s < to; s++) {
      double sum = offsets[s];
      if (counts[s] > 0) {
        for (int i = 0; i < MOST; i++) {
          sum += weights[MOST * s + i] * inputs[places[MOST * s + i]];
        }
      }
      implied[s] = sum;
    }
  }
}
