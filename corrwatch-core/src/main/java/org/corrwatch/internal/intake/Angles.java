package org.corrwatch.internal.intake;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrwatch.internal.state.Section;

/**
 * Unwraps angles. A variable is one while it keeps within a turn of 360 or 2π, and jumps from one
 * end of that to the other by what, the short way round, is an ordinary step.
 */
final class Angles {
  /** A step is ordinary up to so many mean steps. */
  private static final double ORDINARY = 6;

  /** After so many ordinary wraps, any step of over half a turn is one. */
  private static final int SURE = 3;

  /** The rows that a mean step is taken over, and the fewest that it needs. */
  private static final int MEMORY = 64;

  private static final int FEWEST = 8;

  /** By variable. The mean step is taken the short way round, and the offset is whole turns. */
  private double[] last = {};

  private double[] lowest = {};
  private double[] highest = {};
  private double[] step = {};
  private double[] steps = {};
  private double[] wraps = {};
  private double[] offset = {};

  /** The variables that have kept within a turn so far. */
  private int[] candidates = {};

  /** Unwraps a row in place. */
  void unwrap(double[] row) {
    if (last.length < row.length) {
      int had = last.length;
      change(values -> Arrays.copyOf(values, row.length));
      Arrays.fill(last, had, row.length, Double.NaN);
      list();
    }
    boolean stale = false;
    for (int j : candidates) {
      double value = row[j];
      if (Double.isFinite(value)) {
        lowest[j] = value < lowest[j] ? value : lowest[j];
        highest[j] = value > highest[j] ? value : highest[j];
        double turn = turn(j);
        stale |= turn == 0;
        offset[j] = turn == 0 ? 0 : offset[j] + wrap(j, value, turn);
        last[j] = value;
        row[j] = value + offset[j];
      }
    }
    if (stale) {
      list();
    }
  }

  /** Returns what must be added for a step to a value to go the short way round. */
  private double wrap(int j, double value, double turn) {
    double size = Math.abs(value - last[j]);
    if (Double.isNaN(size)) {
      return 0;
    }
    double shorter = size < turn - size ? size : turn - size;
    boolean wrapped =
        shorter < size
            && (wraps[j] >= SURE
                || (steps[j] >= FEWEST
                    && shorter < ORDINARY * step[j]
                    && ORDINARY * step[j] < turn / 3));
    steps[j] += steps[j] < MEMORY ? 1 : 0;
    step[j] += (shorter - step[j]) / steps[j];
    // Small whole numbers are counts, however they jump.
    if (!wrapped || (turn < 360 && size == Math.rint(size))) {
      return 0;
    }
    wraps[j]++;
    return value < last[j] ? turn : -turn;
  }

  /** Returns the least turn that holds all of a variable's values, or 0. */
  private double turn(int j) {
    double span = lowest[j] < 0 ? 2 * Math.max(-lowest[j], highest[j]) : highest[j];
    return span <= 6.2832 ? 2 * Math.PI : span <= 360 ? 360 : 0;
  }

  private void list() {
    candidates = IntStream.range(0, last.length).filter(j -> turn(j) > 0).toArray();
  }

  /** Returns an unwrapped value as the input would have it. */
  double asGiven(int j, double value) {
    double turn = j < wraps.length && wraps[j] > 0 ? turn(j) : 0;
    double from = turn > 0 && lowest[j] < 0 ? -turn / 2 : 0;
    return turn == 0 ? value : value - turn * Math.floor((value - from) / turn);
  }

  void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < last.length).toArray();
    change(values -> Columns.select(values, known));
    list();
  }

  private void change(UnaryOperator<double[]> change) {
    last = change.apply(last);
    lowest = change.apply(lowest);
    highest = change.apply(highest);
    step = change.apply(step);
    steps = change.apply(steps);
    wraps = change.apply(wraps);
    offset = change.apply(offset);
  }

  void keep(Section section) {
    last = section.keep("last", last);
    lowest = section.keep("lowest", lowest);
    highest = section.keep("highest", highest);
    step = section.keep("step", step);
    steps = section.keep("steps", steps);
    wraps = section.keep("wraps", wraps);
    offset = section.keep("offset", offset);
    list();
  }
}
