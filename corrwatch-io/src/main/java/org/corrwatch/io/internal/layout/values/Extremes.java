package org.corrwatch.io.internal.layout.values;

import java.util.Arrays;

/** The few lowest and highest different values of each variable, and how often each came. */
final class Extremes {
  /** All but the innermost may be markers; that one is the edge of the ordinary values. */
  static final int KEPT = 4;

  /** A side is {@code 2 * variable} for the low end, and one more for the high end, negated. */
  private double[] values = {};

  private int[] counts = {};

  /** The innermost of each side again, packed for the comparison that every value meets. */
  private double[] edges = {};

  /** Makes room for so many variables. */
  void reserve(int variables) {
    int sides = edges.length;
    if (2 * variables > sides) {
      edges = Arrays.copyOf(edges, Math.max(2 * variables, sides + sides / 4 * 2));
      values = Arrays.copyOf(values, KEPT * edges.length);
      counts = Arrays.copyOf(counts, values.length);
      Arrays.fill(edges, sides, edges.length, Double.POSITIVE_INFINITY);
      Arrays.fill(values, KEPT * sides, values.length, Double.POSITIVE_INFINITY);
    }
  }

  int sides() {
    return edges.length;
  }

  /** Returns whether a value would be among a variable's extremes. */
  boolean isExtreme(int variable, double value) {
    return value <= edges[2 * variable] || -value <= edges[2 * variable + 1];
  }

  /** Takes a value in, and returns its rank from the outside, or {@link #KEPT} if it has none. */
  int add(int side, double value) {
    double signed = side % 2 == 0 ? value : -value;
    int base = KEPT * side;
    int rank = 0;
    while (rank < KEPT && signed > values[base + rank]) {
      rank++;
    }
    if (rank < KEPT && signed == values[base + rank]) {
      counts[base + rank] = Math.min(counts[base + rank] + 1, 1_000_000);
    } else if (rank < KEPT) {
      for (int i = base + KEPT - 1; i > base + rank; i--) {
        values[i] = values[i - 1];
        counts[i] = counts[i - 1];
      }
      values[base + rank] = signed;
      counts[base + rank] = 1;
      edges[side] = values[base + KEPT - 1];
    }
    return rank;
  }

  /** Returns a value by its rank from the outside; it is infinite if there are too few. */
  double value(int side, int rank) {
    return side % 2 == 0 ? values[KEPT * side + rank] : -values[KEPT * side + rank];
  }

  int count(int side, int rank) {
    return counts[KEPT * side + rank];
  }

  /**
   * Counts the values of a side that lie apart from the rest: beyond a gap of {@code spans} times
   * their range, or well below zero where the rest hardly are. A variable with few different values
   * has none, since any of its states may be far from the others.
   */
  int apart(int side, double spans) {
    double edge = edges[side];
    double range = -edges[side ^ 1] - edge;
    for (int rank = KEPT - 2; rank >= 0 && range > 0; rank--) {
      double next = values[KEPT * side + rank];
      if (edge - next > spans * range || (side % 2 == 0 && next < 0 && edge > next / 10)) {
        return rank + 1;
      }
      range += edge - next;
      edge = next;
    }
    return 0;
  }
}
