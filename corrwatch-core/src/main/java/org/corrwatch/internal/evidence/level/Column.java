package org.corrwatch.internal.evidence.level;

import org.jspecify.annotations.Nullable;

/**
 * One variable's inputs in the rows of a {@link FitSample}, standardised and clipped.
 *
 * @param values with mean 0 and variance 1, and NaN where missing
 * @param present how many are not missing
 * @param centre their mean in the variable's own units
 * @param scale their standard deviation, or 0 if they are too few or all but a few are alike
 * @param low the least of them, a few wild ones apart
 * @param high the largest
 * @param renewal 1 less the correlation of one row with the next
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record Column(
    float[] values,
    int present,
    double centre,
    double scale,
    double low,
    double high,
    double renewal) {
  /** The fewest rows that anything is fitted from. */
  static final int LEAST_ROWS = 50;

  /** Values are clipped at so many standard deviations, so that no spike decides a fit. */
  static final double CLIP = 5;

  /** Besides the largest and the least value, one in so many at each end may be wild. */
  private static final int WILD = 500;

  /** Takes the inputs, and those of the rows before them unless they follow on from nothing. */
  static Column of(double[] x, double @Nullable [] before) {
    Largest top = new Largest(2 + x.length / WILD, Double.NEGATIVE_INFINITY);
    Largest bottom = new Largest(2 + x.length / WILD, Double.NEGATIVE_INFINITY);
    int present = 0;
    for (double value : x) {
      top.offer(value);
      bottom.offer(-value);
      present += Double.isNaN(value) ? 0 : 1;
    }
    double low = -bottom.last();
    double high = top.last();
    if (present < LEAST_ROWS || !(high - low > Float.MIN_NORMAL)) {
      return new Column(new float[0], present, low, 0, low, high, 1);
    }
    // The wild values count as if at most half of the others' range further out.
    Bounds bounds = Bounds.of(x, low - (high - low) / 2, high + (high - low) / 2);
    double least = Math.max(bounds.least, bounds.mean - CLIP * bounds.spread);
    double most = Math.min(bounds.most, bounds.mean + CLIP * bounds.spread);
    bounds = least <= -bottom.first() && most >= top.first() ? bounds : Bounds.of(x, least, most);
    float[] values = new float[x.length];
    double changes = 0;
    Largest wildest = new Largest(2, 0);
    int pairs = 0;
    for (int i = 0; i < x.length; i++) {
      values[i] = (float) bounds.standardise(x[i]);
      double change = before == null ? Double.NaN : values[i] - bounds.standardise(before[i]);
      if (!Double.isNaN(change)) {
        changes += change * change;
        wildest.offer(change * change);
        pairs++;
      }
    }
    // One wild cell makes two changes, which would let a walk pass for steady.
    double renewal =
        pairs == 0 ? 1 : Math.max(0, Math.min(1, (changes - wildest.sum()) / pairs / 2));
    return new Column(values, present, bounds.mean, bounds.spread, low, high, renewal);
  }

  /** The mean and the spread of values that are held between two bounds. */
  private record Bounds(double least, double most, double mean, double spread) {
    static Bounds of(double[] x, double least, double most) {
      double sum = 0;
      double squares = 0;
      int present = 0;
      for (double value : x) {
        if (!Double.isNaN(value)) {
          double above = (value < least ? least : value > most ? most : value) - least;
          sum += above;
          squares += above * above;
          present++;
        }
      }
      double mean = sum / present;
      return new Bounds(least, most, least + mean, Math.sqrt(squares / present - mean * mean));
    }

    double standardise(double value) {
      return ((value < least ? least : value > most ? most : value) - mean) / spread;
    }
  }

  boolean complete() {
    return present == values.length;
  }

  /** Returns the correlation over the rows that both have, or 0 if those are too few. */
  double correlation(Column other) {
    if (scale == 0 || other.scale == 0) {
      return 0;
    }
    if (complete() && other.complete()) {
      return dot(values, other.values, 0, present) / present;
    }
    double sumA = 0;
    double sumB = 0;
    double aa = 0;
    double bb = 0;
    double ab = 0;
    int n = 0;
    for (int i = 0; i < values.length; i++) {
      double x = values[i];
      double y = other.values[i];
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
