package org.corrwatch.coherence;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws the coherence of many small batches of independent variables. */
final class NullBatches {
  private static final int MOST_BATCHES = 20_000;
  private static final int FEWEST_BATCHES = 500;

  /** Multiplications that one table may cost: a few tenths of a second. */
  private static final double WORK = 2e8;

  private final int n;
  private final int p;
  private final int k;
  private final double[][] vectors;
  private final double[][] sizes;
  private final SplittableRandom random = new SplittableRandom(1);

  private NullBatches(IndependentHubs hubs) {
    n = hubs.n();
    p = hubs.p();
    k = hubs.k();
    vectors = new double[p][];
    for (int i = 0; i < p; i++) {
      vectors[i] = new double[Math.min(i + 1, n - 1)];
    }
    sizes = new double[p][p];
  }

  /**
   * Whole batches are drawn while they are cheap, and for longer when a hub's partners are so large
   * a share of the variables that clumps cannot be told apart.
   */
  static boolean affordable(IndependentHubs hubs) {
    double batches = WORK / cost(hubs);
    return batches >= 10_000 || (hubs.p() < 16L * hubs.k() && batches >= FEWEST_BATCHES / 20.0);
  }

  /** Returns 1 − V of each batch. */
  static double[] complements(IndependentHubs hubs) {
    NullBatches batches = new NullBatches(hubs);
    double count = Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, 2 * WORK / cost(hubs)));
    double[] complements = new double[(int) count];
    Arrays.setAll(complements, i -> 1 - batches.next());
    return complements;
  }

  private static double cost(IndependentHubs hubs) {
    return (double) hubs.p() * hubs.p() / 2 * (Math.min(hubs.n() - 1, hubs.p() / 3.0) + 6);
  }

  private double next() {
    for (int i = 0; i < p; i++) {
      draw(vectors[i]);
      for (int j = 0; j < i; j++) {
        double size = Math.abs(Clumps.dot(vectors[j], vectors[i]));
        sizes[i][j] = size;
        sizes[j][i] = size;
      }
    }
    double best = 0;
    for (double[] row : sizes) {
      best = raise(best, row);
    }
    return best;
  }

  /** Bartlett's trick: all that lies outside the earlier vectors' span is one chi coordinate. */
  private void draw(double[] vector) {
    int last = vector.length - 1;
    for (int d = 0; d < last; d++) {
      vector[d] = random.nextGaussian();
    }
    double outside = 0;
    for (int d = last; d < n - 1; d++) {
      double z = random.nextGaussian();
      outside += z * z;
    }
    vector[last] = Math.sqrt(outside);
    Clumps.scale(vector, 1 / Math.sqrt(Clumps.dot(vector, vector)));
  }

  /** Returns the k-th largest of a row if that is above {@code best}, which is seldom. */
  private double raise(double best, double[] row) {
    int above = 0;
    for (double size : row) {
      above += size > best ? 1 : 0;
    }
    if (above < k) {
      return best;
    }
    double[] larger = new double[above];
    for (double size : row) {
      if (size > best) {
        larger[--above] = size;
      }
    }
    Arrays.sort(larger);
    return larger[larger.length - k];
  }
}
