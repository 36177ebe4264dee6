package org.corrwatch.internal.moves;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/** One variable's values in batches in which it moved, gathered to learn its habits from. */
final class ValueSample {
  /** The rows over which a random walk is told from noise. */
  private static final int WALK = 9;

  /** A value is wild if it lies so many large steps from those around it. */
  private static final double WILD = 20;

  private double[] values;
  private int count;
  private int batches;
  private int rows;
  private int moves;

  ValueSample(int expectedRows) {
    values = new double[expectedRows];
  }

  /** Takes a batch, unless the variable stood still in it: being off teaches nothing. */
  void add(double[][] batch, int column) {
    if (values.length < count + batch.length) {
      values = Arrays.copyOf(values, 2 * (count + batch.length));
    }
    int end = count;
    int changes = 0;
    for (double[] row : batch) {
      if (column < row.length && Double.isFinite(row[column])) {
        changes += end > 0 && row[column] != values[end - 1] ? 1 : 0;
        values[end++] = row[column];
      }
    }
    if (changes > 0) {
      count = end;
      batches++;
      rows += batch.length;
      moves += changes;
    }
  }

  int batches() {
    return batches;
  }

  /** Returns the share of rows with a new value. */
  double activity() {
    return rows == 0 ? 0 : (double) moves / rows;
  }

  /** Puts the median of its neighbours in place of each wild value, which would decide all else. */
  void tame() {
    double[] steps = new double[count];
    int known = 0;
    double largest = 0;
    for (int t = 1; t < count; t++) {
      steps[known] = Math.abs(values[t] - values[t - 1]);
      largest = steps[known] > largest ? steps[known] : largest;
      known += steps[known] > 0 ? 1 : 0;
    }
    int large = 0;
    for (int k = 0; k < known; k++) {
      large += WILD * steps[k] >= largest ? 1 : 0;
    }
    if (count < 5 || large > known / 10) {
      return; // as nearly always, and without a sort
    }
    Arrays.sort(steps, 0, known);
    double limit = WILD * steps[known * 9 / 10];
    for (int t = 0; t < count; t++) {
      int from = Math.max(0, Math.min(count - 5, t - 2));
      double[] around = Arrays.copyOfRange(values, from, from + 5);
      Arrays.sort(around);
      values[t] = Math.abs(values[t] - around[2]) > limit ? around[2] : values[t];
    }
  }

  /**
   * Returns whether most values lie on straight lines between others, as a historian draws them.
   */
  boolean drawn() {

    int straight = 0;
    for (int t = 2; t < count; t++) {
      double step = values[t] - values[t - 1];
      double bend = step - (values[t - 1] - values[t - 2]);
      straight += step != 0 && Math.abs(bend) <= 0.01 * Math.abs(step) ? 1 : 0;
    }
    return straight > count / 2;
  }

  /** Returns whether moves over several rows are as large as in a random walk, or in noise. */
  boolean priceLike() {
    double one = spread(1);
    double several = spread(WALK);
    return activity() > 0.8 && (several > 0.8 * Math.sqrt(WALK) * one || several < 1.08 * one);
  }

  private double spread(int lag) {
    double share = 1.0 / (count - lag);
    double sum = 0;
    for (int t = lag; t < count; t++) {
      sum += share * Math.abs(values[t] - values[t - lag]);
    }
    return sum;
  }

  /** Fits the filter, which uses the values up. */
  Filter filter() {
    return Filter.fit(values, count);
  }

  void keep(Section section) {
    batches = section.keep("batches", batches);
    rows = section.keep("rows", rows);
    moves = section.keep("moves", moves);
    values = section.keep("values", Arrays.copyOf(values, count));
    count = values.length;
  }
}
