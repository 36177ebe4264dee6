package org.corrwatch.internal.evidence.level;

/**
 * Follows, for each slot, how far a series has moved in one row between two calm ones. What has
 * mass speeds up and slows down, so a start-up gives none, while a reading that is knocked off
 * does.
 */
final class Jolts {
  static final int ARRAYS = 3;

  /** The moves on either side count against it so many times. */
  private static final double FLANKS = 2;

  private final double[] level;

  /** The sizes of its last move, and of the one before. */
  private final double[] latest;

  private final double[] earlier;

  /** Works in the arrays of a state from this one on. */
  Jolts(double[][] state, int first) {
    level = state[first];
    latest = state[first + 1];
    earlier = state[first + 2];
  }

  /** Takes the next levels of some slots, and gives the jolts of the row before. */
  void add(double[] levels, int from, int to, double[] jolts) {
    for (int s = from; s < to; s++) {
      double move = Math.abs(levels[s] - level[s]);
      jolts[s] = Math.max(0, latest[s] - FLANKS * (move + earlier[s]));
      earlier[s] = latest[s];
      latest[s] = move;
      level[s] = levels[s];
    }
  }
}
