package org.corrwatch.io.internal.layout.shape;

import java.util.Arrays;

/** The mean of the values that each variable has within one row. */
final class StepMeans {
  private final double[] means;
  private final int[] counts;

  /** Keeps the means in {@code means}. */
  StepMeans(double[] means) {
    this.means = means;
    this.counts = new int[means.length];
  }

  void clear() {
    Arrays.fill(means, Double.NaN);
    Arrays.fill(counts, 0);
  }

  /** A running mean, which leaves equal values exactly as they are. */
  void add(int variable, double value) {
    if (!Double.isNaN(value)) {
      int count = ++counts[variable];
      means[variable] =
          count == 1 ? value : means[variable] + (value / count - means[variable] / count);
    }
  }
}
