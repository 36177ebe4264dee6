package org.corrwatch.internal.scan;

/**
 * What is normal for one pair. Over a window, its bounded z has this mean, and a variance of {@code
 * shrinking} times that of an independent Gaussian pair, plus {@code lasting}.
 */
record PairMoments(float mean, float shrinking, float lasting) {
  static final PairMoments INDEPENDENT = new PairMoments(0, 1, 0);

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
  static PairMoments of(float mean, double shortSquare, double longSquare, int n, int batches) {
    int length = longWindow(batches);
    double shortUnit = Windows.variance(n, 1);
    double longUnit = Windows.variance(n, length);
    double shortRatio = shortSquare / shortUnit * batches / (batches - 1);
    double longRatio = longSquare / longUnit * batches / (batches - length);
    // An excess counts only beyond its standard error, or chance alone would dull half the pairs.
    shortRatio = Math.max(1, shortRatio - Math.sqrt(2.0 / batches));
    longRatio =
        Math.max(shortRatio, longRatio - shortRatio * Math.sqrt(4.0 / 3 * length / batches));

    double excess = (longRatio - shortRatio) * longUnit;
    double shrinking = Math.max(1, shortRatio - excess / (shortUnit - longUnit));
    double lasting = Math.max(0, (longRatio - shrinking) * longUnit);
    double errorOfMean = shrinking * Windows.variance(n, batches) + lasting * length / batches;
    return new PairMoments(mean, (float) shrinking, (float) (lasting + errorOfMean));
  }

  float variance(int n, int batches) {
    return shrinking * Windows.variance(n, batches) + lasting;
  }
}
