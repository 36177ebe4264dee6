package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.CLIP;
import static org.corrwatch.internal.departure.LevelHistory.cell;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Levels or moves at chosen rows of the history, standardised and clipped, each variable when it is
 * first asked for. Threads may share one: a column is immutable, and the same whoever makes it.
 */
final class FitSample {
  /** The fewest rows that anything is fitted from. */
  static final int LEAST_ROWS = 50;

  /** A sample is cut into so many parts, of which each is predicted from the others. */
  static final int FOLDS = 4;

  /** Besides the largest and the least value, one in so many at each end may be wild. */
  private static final int WILD = 500;

  /** A level's change from the row before is read at every so many rows of the sample. */
  private static final int CHANGES_EVERY = 2;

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

  /** The sample's rows, and those that lie 1, the lag, and 1 more than the lag before them. */
  private final double[][] now;

  private final double[][] before;
  private final double[][] lagged;
  private final double[][] laggedBefore;
  private final @Nullable Standardised[] columns;

  private FitSample(LevelHistory history, long[] rows, int lag) {
    this.history = history;
    this.rows = rows;
    this.lag = lag;
    columns = new Standardised[history.variables()];
    now = back(0);
    before = back(1);
    lagged = back(lag);
    laggedBefore = back(lag + 1);
  }

  private double[][] back(int by) {
    return Arrays.stream(rows).mapToObj(row -> history.stored(row - by)).toArray(double[][]::new);
  }

  /** Takes levels from all over the history, at uneven steps so that no cycle is missed. */
  static FitSample ofLevels(LevelHistory history, int most) {
    long span = history.end() - history.start();
    long[] rows = new long[(int) Math.min(span, most)];
    for (int i = 0; i < rows.length; i++) {
      long from = i * span / rows.length;
      long width = (i + 1) * span / rows.length - from;
      rows[i] = history.start() + from + (((i * 0x9E3779B9L) >>> 16) & 0xFFFF) * width / 0x10000;
    }
    return new FitSample(history, rows, 0);
  }

  /** Takes the latest moves over {@code lag} rows. */
  static FitSample ofMoves(LevelHistory history, int most, int lag) {
    long[] rows =
        new long[(int) Math.max(0, Math.min(history.end() - history.start() - lag, most))];
    Arrays.setAll(rows, i -> history.end() - rows.length + i);
    return new FitSample(history, rows, lag);
  }

  boolean isOfMoves() {
    return lag > 0;
  }

  int size() {
    return rows.length;
  }

  /** Returns the place in the sample at which a fold begins. */
  int edge(int fold) {
    return fold * rows.length / FOLDS;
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

  private double raw(int variable, double[] row, double[] earlier) {
    return lag == 0 ? cell(row, variable) : cell(row, variable) - cell(earlier, variable);
  }

  /** Makes a column without keeping it. */
  Standardised standardise(int variable) {
    double[] x = new double[rows.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = raw(variable, now[i], lagged[i]);
    }
    Clipped clipped = Clipped.of(x);
    if (clipped == null) {
      return new Standardised(new float[0], 0, 0, 0, 1);
    }
    float[] values = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      values[i] = (float) clipped.standardise(x[i]);
    }
    double changes = 0;
    int pairs = 0;
    for (int i = 0; i < x.length; i += CHANGES_EVERY) {
      double change = values[i] - clipped.standardise(raw(variable, before[i], laggedBefore[i]));
      if (!Double.isNaN(change)) {
        changes += change * change;
        pairs++;
      }
    }
    double renewal = pairs == 0 ? 1 : Math.min(1, changes / pairs / 2);
    return new Standardised(values, clipped.present, clipped.mean, 1 / clipped.perScale, renewal);
  }

  /** The mean and the spread of values that are held between two bounds. */
  private record Clipped(double low, double high, int present, double mean, double perScale) {
    /** Returns null if the values are too few, or all but a few are alike. */
    static @Nullable Clipped of(double[] x) {
      Largest top = new Largest(2 + x.length / WILD, Double.NEGATIVE_INFINITY);
      Largest bottom = new Largest(2 + x.length / WILD, Double.NEGATIVE_INFINITY);
      for (double value : x) {
        top.offer(value);
        bottom.offer(-value);
      }
      // All but a few values span a range; those few count as if at most half of it further out.
      double least = -bottom.last();
      double range = top.last() - least;
      if (!(range > 1e-300 && range < 1e300)) {
        return null;
      }
      Clipped wide = between(x, least - range / 2, least + 1.5 * range);
      double low = Math.max(wide.low, wide.mean - CLIP / wide.perScale);
      double high = Math.min(wide.high, wide.mean + CLIP / wide.perScale);
      boolean inside = low <= -bottom.first() && high >= top.first();
      Clipped clipped = inside ? wide : between(x, low, high);
      return clipped.present >= LEAST_ROWS && Double.isFinite(clipped.perScale) ? clipped : null;
    }

    private static Clipped between(double[] x, double low, double high) {
      double perWidth = 1 / (high - low);
      double sum = 0;
      double squares = 0;
      int present = 0;
      for (double value : x) {
        if (!Double.isNaN(value)) {
          double z = (clip(value, low, high) - low) * perWidth;
          sum += z;
          squares += z * z;
          present++;
        }
      }
      double mean = sum / present;
      double spread = Math.sqrt(squares / present - mean * mean);
      return new Clipped(low, high, present, low + mean * (high - low), perWidth / spread);
    }

    double standardise(double value) {
      return (clip(value, low, high) - mean) * perScale;
    }

    private static double clip(double value, double low, double high) {
      return value < low ? low : value > high ? high : value;
    }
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
