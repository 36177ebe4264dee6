package org.corrwatch.internal.intake;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.corrwatch.internal.state.Section;

/**
 * Unwraps angles. A variable is one while it keeps within a turn of 2π or 360, and jumps from one
 * end of that to the other by what, the short way round, is an ordinary step.
 */
final class Angles {
  /** A step is ordinary up to so many mean steps. */
  private static final double ORDINARY = 6;

  /** After so many ordinary wraps, any step of over half a turn is one. */
  private static final int SURE = 3;

  /** The rows that a mean step is taken over, and the fewest that it needs. */
  private static final int MEMORY = 32;

  private static final int FEWEST = 8;

  /** By variable: its latest value, and the whole turns that are added to it. */
  private double[] last = {};

  private double[] offset = {};

  /** Half the least turn that holds the values on both sides of its jumps so far. */
  private double[] half = {};

  /** Its wraps, and 1 if its turn lies either side of 0. */
  private double[] wraps = {};

  private double[] signed = {};

  /** Unwraps, in place, the row that is to follow some others. */
  void unwrap(double[] row, RowHistory past) {
    if (last.length < row.length) {
      int had = last.length;
      change(values -> Arrays.copyOf(values, row.length));
      Arrays.fill(last, had, row.length, Double.NaN);
      Arrays.fill(half, had, row.length, Math.PI);
    }
    for (int j = next(row, last, 0); j < row.length; j = next(row, last, j + 1)) {
      if (Double.isFinite(row[j])) {
        if (Math.abs(row[j] - last[j]) > half[j]) {
          jump(j, row[j], past);
        }
        last[j] = row[j];
      }
    }
    addTurns(row);
  }

  /** Takes the values from a place on, up to the first that jumps, is missing or is the first. */
  private int next(double[] row, double[] before, int from) {
    double[] most = half;
    for (int j = from; j < row.length; j++) {
      if (!(Math.abs(row[j] - before[j]) < most[j])) {
        return j;
      }
      before[j] = row[j];
    }
    return row.length;
  }

  /**
   * Unwraps, in place, the rows that are to come next, and learns nothing. Returns false instead if
   * one might wrap.
   */
  boolean preview(double[][] rows) {
    double[] before = last.clone();
    for (double[] row : rows) {
      if (row.length != before.length) {
        return false;
      }
      for (int j = next(row, before, 0); j < row.length; j = next(row, before, j + 1)) {
        double size = Math.abs(row[j] - before[j]);
        if (Double.isFinite(row[j])) {
          if (size > half[j] && !(size < 7 && size == Math.rint(size) && offset[j] == 0)) {
            return false;
          }
          before[j] = row[j];
        }
      }
      addTurns(row);
    }
    return true;
  }

  private void addTurns(double[] row) {
    for (int j = 0; j < row.length; j++) {
      row[j] += offset[j];
    }
  }

  private void jump(int j, double value, RowHistory past) {
    signed[j] = Math.min(value, last[j]) < 0 ? 1 : signed[j];
    double span = Math.max(Math.abs(value), Math.abs(last[j])) * (1 + signed[j]);
    if (span > 2.0001 * half[j]) {
      half[j] = span <= 360 && half[j] < 180 ? 180 : Double.POSITIVE_INFINITY;
      wraps[j] = 0;
      offset[j] = 0;
    }
    double size = Math.abs(value - last[j]);
    // Small whole numbers are counts, however they jump.
    boolean count = half[j] < 180 && size == Math.rint(size);
    if (size > half[j] && !count && (wraps[j] >= SURE || ordinary(j, 2 * half[j] - size, past))) {
      wraps[j]++;
      offset[j] += Math.copySign(2 * half[j], last[j] - value);
    }
  }

  /** Returns whether a step is like a variable's latest, and those are small beside its turn. */
  private boolean ordinary(int j, double step, RowHistory past) {
    double total = 0;
    int count = 0;
    for (long row = past.last(); row > past.last() - MEMORY; row--) {
      double size =
          Math.abs(Math.IEEEremainder(past.at(j, row) - past.at(j, row - 1), 2 * half[j]));
      total += Double.isNaN(size) ? 0 : size;
      count += Double.isNaN(size) ? 0 : 1;
    }
    double limit = ORDINARY * total / count;
    return count >= FEWEST && step < limit && limit < 2 * half[j] / 3 && withinTurn(j, past);
  }

  /** Traffic that falls to nothing from just under 360 has been above that before. */
  private boolean withinTurn(int j, RowHistory past) {
    for (long row = past.first(); row <= past.last() && wraps[j] == 0; row++) {
      if (Math.abs(past.at(j, row)) > 2.0001 * half[j]) {
        return false;
      }
    }
    return true;
  }

  boolean isAngle(int j) {
    return j < wraps.length && wraps[j] > 0;
  }

  /** Returns an unwrapped value as the input would have it. */
  double asGiven(int j, double value) {
    if (!isAngle(j)) {
      return value;
    }
    return value - 2 * half[j] * Math.floor((value + signed[j] * half[j]) / (2 * half[j]));
  }

  void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < last.length).toArray();
    change(values -> Columns.select(values, known));
  }

  private void change(UnaryOperator<double[]> change) {
    last = change.apply(last);
    offset = change.apply(offset);
    half = change.apply(half);
    wraps = change.apply(wraps);
    signed = change.apply(signed);
  }

  void keep(Section section) {
    last = section.keep("last", last);
    offset = section.keep("offset", offset);
    half = section.keep("half", half);
    wraps = section.keep("wraps", wraps);
    signed = section.keep("signed", signed);
  }
}
