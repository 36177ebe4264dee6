package org.corrwatch.coherence;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws the coherence of many small batches of independent variables. */
final class NullBatches {
  private static final int MOST_BATCHES = 20_000;
  private static final int ENOUGH_BATCHES = 6000;
  private static final int FEWEST_BATCHES = 500;

  /** Vectorised multiplications that one table may cost: a few tenths of a second. */
  private static final double WORK = 2.5e9;

  private final int n;
  private final int p;
  private final int k;
  private final float[][] coordinates;
  private final double[] vector;
  private final float[] correlations;
  private final SplittableRandom random = new SplittableRandom(1);

  private NullBatches(IndependentHubs hubs) {
    n = hubs.n();
    p = hubs.p();
    k = hubs.k();
    coordinates = new float[Math.min(n - 1, p)][p];
    vector = new double[coordinates.length];
    correlations = new float[p];
  }

  /**
   * Whole batches are drawn while they are cheap, and for longer when a hub's partners are so large
   * a share of the variables that clumps cannot be told apart.
   */
  static boolean affordable(IndependentHubs hubs) {
    double batches = WORK / cost(hubs);
    return batches >= ENOUGH_BATCHES || (hubs.p() < 16L * hubs.k() && batches >= 100);
  }

  /** Returns 1 − V of each batch. */
  static double[] complements(IndependentHubs hubs) {
    NullBatches batches = new NullBatches(hubs);
    double count = Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, WORK / cost(hubs)));
    double[] complements = new double[(int) count];
    Arrays.setAll(complements, i -> 1.0 - batches.next());
    return complements;
  }

  private static double cost(IndependentHubs hubs) {
    return (double) hubs.p() * hubs.p() * (Math.min(hubs.n() - 1, hubs.p()) + 10);
  }

  private float next() {
    for (int i = 0; i < p; i++) {
      draw(i);
    }
    float best = 0;
    for (int i = 0; i < p; i++) {
      correlate(i);
      best = raise(best);
    }
    return best;
  }

  /** Bartlett's trick: all that lies outside the earlier vectors' span is one chi coordinate. */
  private void draw(int variable) {
    int last = Math.min(variable, vector.length - 1);
    double inside = 0;
    for (int d = 0; d < last; d++) {
      vector[d] = random.nextGaussian();
      inside += vector[d] * vector[d];
    }
    double outside = chiSquare(n - 1 - last);
    vector[last] = Math.sqrt(outside);
    double scale = 1 / Math.sqrt(inside + outside);
    for (int d = 0; d <= last; d++) {
      coordinates[d][variable] = (float) (scale * vector[d]);
    }
  }

  private double chiSquare(int degrees) {
    double z = random.nextGaussian();
    if (degrees > 20) {
      // Wilson and Hilferty: the cube root is Gaussian to well within the table's noise.
      double variance = 2.0 / (9 * degrees);
      double root = Math.abs(1 - variance + z * Math.sqrt(variance));
      return degrees * root * root * root;
    }
    return z * z + (degrees > 1 ? chiSquare(degrees - 1) : 0);
  }

  private void correlate(int variable) {
    Arrays.fill(correlations, 0);
    for (int d = 0; d <= variable && d < coordinates.length; d++) {
      addScaled(correlations, coordinates[d][variable], coordinates[d]);
    }
    correlations[variable] = 0;
  }

  private static void addScaled(float[] to, float factor, float[] from) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * from[j];
    }
  }

  /** Returns the k-th largest |correlation| if that is above {@code best}, which is seldom. */
  private float raise(float best) {
    int above = 0;
    for (int j = 0; j < p; j++) {
      float size = Math.abs(correlations[j]);
      if (size > best) {
        correlations[above++] = size;
      }
    }
    if (above < k) {
      return best;
    }
    Arrays.sort(correlations, 0, above);
    return correlations[above - k];
  }
}
