package org.corrwatch.internal.band;

import java.util.Arrays;

/** One variable's errors of prediction in one batch, and robust measures of them. Reused. */
final class BatchErrors {
  /** The share of the variance that a step must explain. */
  private static final double STEP_SHARE = 0.8;

  /** The variance, in squared usual scales, below which no step is looked for. */
  private static final double STEP_VARIANCE = 4;

  /** Up to so many values are sorted by a network, which has no branches to mispredict. */
  private static final int MOST_NETWORKED = 32;

  /** NaN where unknown. */
  final double[] values;

  /** Whether the variable had a new value on the row. */
  final boolean[] moved;

  /** What {@link #centre} last subtracted. */
  double centre;

  private final long[] keys;
  private final int[] network;
  private int known;

  BatchErrors(int n) {
    values = new double[n];
    moved = new boolean[n];
    keys = new long[n];
    network = n <= MOST_NETWORKED ? network(n) : new int[0];
  }

  /** Returns the places that Batcher's odd-even merge sort compares, two by two. */
  private static int[] network(int n) {
    int[] places = new int[n * n];
    int count = 0;
    for (int run = 1; run < n; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int from = gap % run; from + gap < n; from += 2 * gap) {
          for (int i = from; i < from + gap && i + gap < n; i++) {
            if (i / (2 * run) == (i + gap) / (2 * run)) {
              places[count++] = i;
              places[count++] = i + gap;
            }
          }
        }
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** Maps doubles to longs of the same order, and back. NaN comes last. */
  private static long flip(long bits) {
    return bits ^ bits >> 63 >>> 1;
  }

  private double sorted(int rank) {
    return Double.longBitsToDouble(flip(keys[rank]));
  }

  /** Subtracts the median, and returns how many errors are known. */
  int centre() {
    known = 0;
    for (int t = 0; t < values.length; t++) {
      keys[t] = flip(Double.doubleToLongBits(values[t]));
      known += Double.isNaN(values[t]) ? 0 : 1;
    }
    if (network.length == 0) {
      Arrays.sort(keys);
    }
    for (int k = 0; k < network.length; k += 2) {
      long a = keys[network[k]];
      long b = keys[network[k + 1]];
      // Halving first keeps the difference from overflowing, at the cost of the last bit's order.
      long swap = (a ^ b) & (((b >> 1) - (a >> 1)) >> 63);
      keys[network[k]] = a ^ swap;
      keys[network[k + 1]] = b ^ swap;
    }
    centre = known == 0 ? 0 : sorted((known - 1) / 2) / 2 + sorted(known / 2) / 2;
    for (int t = 0; t < values.length; t++) {
      values[t] -= centre;
    }
    return known;
  }

  /** Returns the size that is left largest when so many of the largest are set aside. */
  double largestBut(int aside) {
    int low = 0;
    int high = known - 1;
    for (int left = aside; left > 0; left--) {
      int lower = centre - sorted(low) > sorted(high) - centre ? 1 : 0;
      low += lower;
      high -= 1 - lower;
    }
    return Math.max(centre - sorted(low), sorted(high) - centre);
  }

  /** Returns the mean size on the so many rows that moved, the largest tenth pulled in. */
  double size(int moves) {
    double most = largestBut((moves + 6) / 10);
    double sum = 0;
    for (int t = 0; t < values.length; t++) {
      sum += moved[t] ? Math.min(Math.abs(values[t]), most) : 0;
    }
    return moves == 0 ? 0 : sum / moves;
  }

  /**
   * Returns whether the errors are unusually large because their level jumps within the batch. The
   * largest is pulled in, as a filter overshoots on the row of a jump.
   */
  boolean isStep(double usualScale) {
    double inverse = 1 / usualScale;
    double rough = 0;
    for (double value : values) {
      rough += value * inverse * value * inverse;
    }
    if (rough <= STEP_VARIANCE * known) {
      return false;
    }
    double most = largestBut(1) * inverse;
    double mean = 0;
    double squares = 0;
    for (double value : values) {
      double error = Double.isNaN(value) ? 0 : Math.max(-most, Math.min(most, value * inverse));
      mean += error;
      squares += error * error;
    }
    mean /= known;
    squares -= known * mean * mean;
    double before = 0;
    for (int t = 0, count = 0; count < known - 2 && squares > STEP_VARIANCE * known; t++) {
      if (!Double.isNaN(values[t])) {
        before += Math.max(-most, Math.min(most, values[t] * inverse)) - mean;
        if (++count > 1
            && before * before * known / count / (known - count) > STEP_SHARE * squares) {
          return true;
        }
      }
    }
    return false;
  }
}
