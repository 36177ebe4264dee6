package org.corrwatch.sequential;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The moments at which a change to one side of θ0 may still turn out to have begun.
 *
 * <p>Each start is kept as the count and sum of the observations up to the next start. Sums since a
 * start are then built from the newest backwards, and never as a difference of running totals,
 * which would lose observations that are tiny beside the earlier ones.
 */
final class Starts {
  /**
   * The convex hull of t random sums has about ln t corners, so only data that move steadily one
   * way reach this many.
   */
  private static final int MOST_CORNERS = 512;

  private final ExponentialFamily family;
  private final double edge;
  private final int side;
  private final int window;
  private long[] counts = new long[8];
  private double[] sums = new double[8];
  private int size;
  private long bestCount;
  private double bestSum;

  /** Watches for parameters at or beyond {@code edge}, over any length for a window of 0. */
  Starts(ExponentialFamily family, double edge, int window) {
    this.family = family;
    this.edge = edge;
    this.side = family.side(edge);
    this.window = window;
  }

  /** Takes T of the next observation and returns the largest log likelihood ratio. */
  double add(double t) {
    if (window > 0 && size == window) {
      remove(0);
    }
    append(1, t);
    if (window == 0) {
      keepHull();
    }
    double best = search();
    if (best <= 0) {
      size = 0; // whatever follows, a start after this observation does at least as well
    }
    return best;
  }

  long bestCount() {
    return bestCount;
  }

  double bestSum() {
    return bestSum;
  }

  void clear() {
    size = 0;
  }

  void save(DataOutput out) throws IOException {
    out.writeInt(size);
    for (int i = 0; i < size; i++) {
      out.writeLong(counts[i]);
      out.writeDouble(sums[i]);
    }
  }

  void restore(DataInput in) throws IOException {
    int saved = in.readInt();
    if (saved < 0 || saved > (window > 0 ? window : MOST_CORNERS)) {
      throw new IOException("a saved rule cannot hold " + saved + " starts");
    }
    size = 0;
    for (int i = 0; i < saved; i++) {
      append(in.readLong(), in.readDouble());
    }
  }

  private double search() {
    double best = Double.NEGATIVE_INFINITY;
    long count = 0;
    double sum = 0;
    for (int i = size - 1; i >= 0; i--) {
      count += counts[i];
      sum += sums[i];
      double m = (double) count;
      double ratio = family.logRatio(family.fitBeyond(edge, m, sum), m, sum);
      if (ratio > best) {
        best = ratio;
        bestCount = count;
        bestSum = sum;
      }
    }
    return best;
  }

  /** A start can be best only if the data after it lie further from θ0 than the data before. */
  private void keepHull() {
    while (size > 1 && side * (mean(size - 1) - mean(size - 2)) <= 0) {
      join(size - 1);
    }
    if (size > MOST_CORNERS) {
      int flattest = 1;
      for (int i = 2; i < size - 1; i++) {
        if (sharpness(i) < sharpness(flattest)) {
          flattest = i;
        }
      }
      join(flattest);
    }
  }

  /** The most that the statistic can lose without start i. */
  private double sharpness(int i) {
    double turn = Math.abs(family.parameter(mean(i)) - family.parameter(mean(i - 1)));
    return turn * Math.abs(mean(i) - mean(i - 1)) * (double) Math.min(counts[i], counts[i - 1]);
  }

  private double mean(int i) {
    return sums[i] / (double) counts[i];
  }

  private void join(int i) {
    counts[i - 1] += counts[i];
    sums[i - 1] += sums[i];
    remove(i);
  }

  private void remove(int i) {
    size--;
    if (i < size) {
      System.arraycopy(counts, i + 1, counts, i, size - i);
      System.arraycopy(sums, i + 1, sums, i, size - i);
    }
  }

  private void append(long count, double sum) {
    if (size == counts.length) {
      counts = Arrays.copyOf(counts, 2 * size);
      sums = Arrays.copyOf(sums, 2 * size);
    }
    counts[size] = count;
    sums[size++] = sum;
  }
}
