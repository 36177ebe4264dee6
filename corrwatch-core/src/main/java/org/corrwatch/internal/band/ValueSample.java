package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.baseline.Filter;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** One variable's values in batches in which it moved, gathered to learn its habits from. */
final class ValueSample {
  private static final int WALK = 9;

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

  /**
   * Returns whether most values lie on straight lines between others, as a historian draws them.
   */
  boolean drawn() {
    double steps = 0;
    for (int t = 1; t < count; t++) {
      steps += Math.abs(values[t] - values[t - 1]) / count;
    }
    int straight = 0;
    for (int t = 2; t < count; t++) {
      double step = values[t] - values[t - 1];
      double bend = step - (values[t - 1] - values[t - 2]);
      straight += step != 0 && Math.abs(bend) <= 0.01 * steps ? 1 : 0;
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
    double sum = 0;
    for (int t = lag; t < count; t++) {
      sum += Math.abs(values[t] - values[t - lag]) / (count - lag);
    }
    return sum;
  }

  /** Fits the filter, which uses the values up. */
  Filter filter() {
    return Filter.fit(values, count);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInts(new int[] {count, batches, rows, moves});
    out.writeDoubles(Arrays.copyOf(values, count));
  }

  static ValueSample read(StoredInput in) throws IOException {
    ValueSample lesson = new ValueSample(0);
    lesson.count = in.readCount(Integer.MAX_VALUE);
    lesson.batches = in.readInt();
    lesson.rows = in.readInt();
    lesson.moves = in.readInt();
    lesson.values = in.readDoubles(lesson.count);
    return lesson;
  }
}
