package org.corrwatch.internal.paper;

import org.corrwatch.internal.kernel.WindowKernel.Scales;

/** The two scores of one window. A pair's score is r². */
final class ScanScores {
  final int batches;

  /** For each variable, the k largest scores of its pairs, largest first. */
  final float[][] largest;

  /** How many variables took part. */
  final int variables;

  /** The mean score of the pairs among {@link #broadVariables} variables. */
  double broad;

  int broadVariables;

  ScanScores(int batches, int k, Scales scales) {
    this.batches = batches;
    this.largest = new float[k][scales.trust.length];
    int trusted = 0;
    for (float trust : scales.trust) {
      trusted += trust > 0 ? 1 : 0;
    }
    this.variables = trusted;
  }

  /** Returns each variable's k-th largest score. */
  float[] kth() {
    return largest[largest.length - 1];
  }

  /** Returns the variable whose k-th largest score is the largest. */
  int best() {
    float[] kth = kth();
    int best = 0;
    for (int j = 1; j < kth.length; j++) {
      best = kth[j] > kth[best] ? j : best;
    }
    return best;
  }

  float peak() {
    return kth()[best()];
  }
}
