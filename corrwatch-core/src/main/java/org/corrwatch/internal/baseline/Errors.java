package org.corrwatch.internal.baseline;

import java.util.Arrays;

/** One variable's errors of prediction in one batch, and robust measures of them. Reused. */
public final class Errors {
  /** The share of the variance that a step must explain. */
  private static final double STEP_SHARE = 0.8;

  /** The variance, in squared usual scales, below which no step is looked for. */
  private static final double STEP_VARIANCE = 4;

  /** NaN where unknown. */
  public final double[] values;

  /** Whether the variable had a new value on the row. */
  public final boolean[] moved;

  private final double[] scratch;
  private double centre;

  public Errors(int n) {
    values = new double[n];
    moved = new boolean[n];
    scratch = new double[n];
  }

  /** Sorts the first so many values and returns their median. */
  public static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return values[(count - 1) / 2] / 2 + values[count / 2] / 2;
  }

  /** Subtracts the median, and returns how many errors are known. */
  public int centre() {
    int known = gatherKnown(1);
    centre = known == 0 ? 0 : median(scratch, known);
    for (int t = 0; t < values.length; t++) {
      values[t] -= centre;
    }
    return known;
  }

  /** Returns what {@link #centre} last subtracted. */
  public double subtracted() {
    return centre;
  }

  /** Returns the mean size on the rows that moved, with the largest tenth pulled in to the rest. */
  public double size() {
    int moves = 0;
    for (int t = 0; t < values.length; t++) {
      if (moved[t]) {
        scratch[moves++] = Math.abs(values[t]);
      }
    }
    Arrays.sort(scratch, 0, moves);
    int largestKept = moves - 1 - (moves + 6) / 10;
    double sum = 0;
    for (int t = 0; t < moves; t++) {
      sum += scratch[Math.min(t, largestKept)];
    }
    return moves == 0 ? 0 : sum / moves;
  }

  /** Returns how many errors are larger than this. */
  int beyond(double size) {
    int count = 0;
    for (double value : values) {
      count += Math.abs(value) > size ? 1 : 0;
    }
    return count;
  }

  /** Returns whether the errors are unusually large because their level jumps within the batch. */
  public boolean isStep(double usualScale) {
    int known = gatherKnown(usualScale);
    double mean = 0;
    double squares = 0;
    for (int t = 0; t < known; t++) {
      mean += scratch[t];
      squares += scratch[t] * scratch[t];
    }
    mean /= known;
    squares -= known * mean * mean;
    double before = scratch[0] - mean;
    for (int t = 2; t < known - 1 && squares > STEP_VARIANCE * known; t++) {
      before += scratch[t - 1] - mean;
      if (before * before * known / t / (known - t) > STEP_SHARE * squares) {
        return true;
      }
    }
    return false;
  }

  private int gatherKnown(double unit) {
    int known = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        scratch[known++] = value / unit;
      }
    }
    return known;
  }
}
