package org.corrwatch.internal.scan;

import org.corrwatch.internal.baseline.Knob;

/**
 * What is normal for one pair. Over a window, its bounded z has this mean, and a variance of {@code
 * shrinking} times that of an independent Gaussian pair, plus {@code lasting}.
 */
record Norm(float mean, float shrinking, float lasting) {
  static final Norm INDEPENDENT = new Norm(0, 1, 0);

  /** An excess of variance counts only beyond this many of its standard errors. */
  private static final double SOFT = Knob.of("soft", 0.7);

  private static final boolean WANDER = Knob.on("wander");
  private static final boolean SPREAD = Knob.on("spread");

  /** Returns the length of the windows on which slow wandering is measured. */
  static int longWindow(int trainingBatches) {
    return Math.max(2, Math.min(12, trainingBatches / 4));
  }

  /** Returns how far apart those windows start. */
  static int longStep(int trainingBatches) {
    return Math.max(1, longWindow(trainingBatches) / 3);
  }

  /**
   * Estimates a norm from training.
   *
   * @param shortSquare the mean squared deviation from the mean, of single batches
   * @param longSquare the same of long windows
   */
  static Norm of(float mean, double shortSquare, double longSquare, int n, int batches) {
    int length = longWindow(batches);
    double shortUnit = Windows.variance(n, 1);
    double longUnit = Windows.variance(n, length);
    double shortRatio = shortSquare / shortUnit * batches / (batches - 1);
    double longRatio = longSquare / longUnit * batches / (batches - length);
    shortRatio = SPREAD ? Math.max(1, shortRatio - SOFT * Math.sqrt(2.0 / batches)) : 1;
    longRatio -= SOFT * shortRatio * Math.sqrt(4.0 / 3 * length / batches);
    longRatio = WANDER && SPREAD ? Math.max(shortRatio, longRatio) : shortRatio;

    double excess = (longRatio - shortRatio) * longUnit;
    double shrinking = Math.max(1, shortRatio - excess / (shortUnit - longUnit));
    double lasting = Math.max(0, (longRatio - shrinking) * longUnit);
    double errorOfMean = shrinking * Windows.variance(n, batches) + lasting * length / batches;
    return new Norm(mean, (float) shrinking, (float) (lasting + errorOfMean));
  }

  float variance(int n, int batches) {
    return shrinking * Windows.variance(n, batches) + lasting;
  }
}
