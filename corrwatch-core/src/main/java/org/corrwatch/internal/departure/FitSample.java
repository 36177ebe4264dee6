package org.corrwatch.internal.departure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Levels or moves at chosen rows of the history, standardised and clipped, each variable when it is
 * first asked for. Threads may share one: a column is immutable, and the same whoever makes it.
 */
final class FitSample {
  /** The fewest rows that anything is fitted from. */
  static final int LEAST_ROWS = 50;

  /**
   * One variable.
   *
   * @param values with mean 0 and variance 1, and NaN where missing
   * @param present how many are not missing
   * @param scale the standard deviation in the variable's own units, or 0 if it cannot be used
   * @param renewal 1 less the correlation of one row with the next
   */
  @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
  record Standardised(float[] values, int present, double centre, double scale, double renewal) {
    boolean isComplete() {
      return present == values.length;
    }
  }

  private final LevelHistory history;
  private final long[] rows;
  private final int lag;
  private final @Nullable Standardised[] columns;

  private FitSample(LevelHistory history, long[] rows, int lag) {
    this.history = history;
    this.rows = rows;
    this.lag = lag;
    this.columns = new Standardised[history.variables()];
  }

  /** Takes levels from all over the history, at uneven steps so that no cycle is missed. */
  static FitSample ofLevels(LevelHistory history, int most) {
    long span = history.end() - history.start();
    long[] rows = new long[(int) Math.min(span, most)];
    for (int i = 0; i < rows.length; i++) {
      long from = i * span / rows.length;
      long width = (i + 1) * span / rows.length - from;
      rows[i] = history.start() + from + (i * 0x9E3779B9L >>> 16 & 0xFFFF) * width / 0x10000;
    }
    return new FitSample(history, rows, 0);
  }

  /** Takes the latest moves over {@code lag} rows. */
  static FitSample ofMoves(LevelHistory history, int most, int lag) {
    long[] rows =
        new long[(int) Math.max(0, Math.min(history.end() - history.start() - lag, most))];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = history.end() - rows.length + i;
    }
    return new FitSample(history, rows, lag);
  }

  boolean isOfMoves() {
    return lag > 0;
  }

  int size() {
    return rows.length;
  }

  /** Returns the history's row for a place in the sample; {@link #size} gives the end. */
  long row(int place) {
    return place < rows.length ? rows[place] : history.end();
  }

  /** Returns how many rows of the history each of the sample's stands for. */
  double stride() {
    return (double) (history.end() - row(0)) / Math.max(1, rows.length);
  }

  Standardised column(int variable) {
    Standardised column = columns[variable];
    if (column == null) {
      column = standardise(variable);
      columns[variable] = column;
    }
    return column;
  }

  private double raw(int variable, long row) {
    double value = history.at(variable, row);
    return lag == 0 ? value : value - history.at(variable, row - lag);
  }

  /** Makes a column without keeping it. */
  Standardised standardise(int variable) {
    double[] x = new double[rows.length];
    double[] largest = new double[2 + (int) (rows.length * K.trim)];
    double[] negatedLeast = new double[largest.length];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    Arrays.fill(negatedLeast, Double.NEGATIVE_INFINITY);
    int present = 0;
    for (int i = 0; i < x.length; i++) {
      x[i] = raw(variable, rows[i]);
      present += Double.isNaN(x[i]) ? 0 : 1;
      offer(largest, x[i]);
      offer(negatedLeast, -x[i]);
    }
    // All but a few values span a range; those few count as if at most half of it further out.
    double least = -negatedLeast[largest.length - 1];
    double range = largest[largest.length - 1] - least;
    if (present < LEAST_ROWS || !(range > 1e-300 && range < 1e300)) {
      return new Standardised(new float[0], 0, 0, 0, 1);
    }
    double low = least - range / 2;
    double high = least + 1.5 * range;
    double perRange = 1 / range;
    double sum = 0;
    double squares = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        double z = (clip(value, low, high) - least) * perRange;
        sum += z;
        squares += z * z;
      }
    }
    double mean = sum / present;
    double centre = least + mean * range;
    double scale = range * Math.sqrt(squares / present - mean * mean);
    if (K.c6 > 0) {
      low = Math.max(low, centre - K.c6 * scale);
      high = Math.min(high, centre + K.c6 * scale);
      sum = 0;
      squares = 0;
      for (double value : x)
        if (!Double.isNaN(value)) {
          double z = (clip(value, low, high) - least) * perRange;
          sum += z;
          squares += z * z;
        }
      mean = sum / present;
      centre = least + mean * range;
      scale = range * Math.sqrt(squares / present - mean * mean);
    }
    float[] values = new float[x.length];
    double inverse = 1 / scale;
    double changes = 0;
    int pairs = 0;
    for (int i = 0; i < x.length; i++) {
      double value = clip(x[i], low, high);
      values[i] = (float) ((value - centre) * inverse);
      double change = (value - clip(raw(variable, rows[i] - 1), low, high)) * inverse;
      if (!Double.isNaN(change)) {
        changes += change * change;
        pairs++;
      }
    }
    double renewal = pairs == 0 ? 1 : Math.min(1, changes / pairs / 2);
    return new Standardised(values, present, centre, scale, renewal);
  }

  /** Keeps the largest values, falling. */
  static void offer(double[] largest, double value) {
    int i = largest.length - 1;
    if (value > largest[i]) {
      for (; i > 0 && value > largest[i - 1]; i--) {
        largest[i] = largest[i - 1];
      }
      largest[i] = value;
    }
  }

  private static double clip(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  /** Returns the correlation over the rows that both have, or 0 if those are too few. */
  double correlation(int first, int second) {
    Standardised a = column(first);
    Standardised b = column(second);
    if (a.scale == 0 || b.scale == 0) {
      return 0;
    }
    if (a.isComplete() && b.isComplete()) {
      return dot(a.values, b.values, 0, rows.length) / rows.length;
    }
    double sumA = 0;
    double sumB = 0;
    double aa = 0;
    double bb = 0;
    double ab = 0;
    int n = 0;
    for (int i = 0; i < rows.length; i++) {
      double x = a.values[i];
      double y = b.values[i];
      if (!Double.isNaN(x + y)) {
        sumA += x;
        sumB += y;
        aa += x * x;
        bb += y * y;
        ab += x * y;
        n++;
      }
    }
    double spreads = (n * aa - sumA * sumA) * (n * bb - sumB * sumB);
    return n < LEAST_ROWS || spreads < 1e-6 ? 0 : (n * ab - sumA * sumB) / Math.sqrt(spreads);
  }

  /** Four sums at once keep the adder busy, in an order that is the same on every machine. */
  static double dot(float[] a, float[] b, int from, int to) {
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (double) s0 + s1 + s2 + s3;
  }
}
