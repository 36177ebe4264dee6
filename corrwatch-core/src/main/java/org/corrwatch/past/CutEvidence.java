package org.corrwatch.past;

import static org.corrwatch.past.PairTracks.FEWEST_BLOCKS;

/**
 * How unlikely it is that a steady history differs as much across a cut, wherever that cut is.
 *
 * <p>Three tests share the chance: the pair that differs most, among all pairs of the table; the
 * mean correlation; and the sum of the squared differences of a sample of pairs. Pairs that share
 * variables or causes differ together, so that sum is taken as a χ² with the same first three
 * cumulants (Pearson's approximation), which are measured between neighbouring blocks.
 */
final class CutEvidence {
  private static final int MOST_NEIGHBOURS = 128;

  /**
   * Cuts with h blocks on their shorter side count as this many times blocks / h separate tests.
   * Simulated steady histories set it.
   */
  private static final double PLACES = 6;

  private final PairTracks tracks;
  private final int sample;
  private final double logPairs;
  private final double[] noise;
  private final double[] differences;

  /** The standard deviation of the sum of squares, and the degrees of freedom of its χ². */
  private final double deviation;

  private final double freedom;

  /** Prepares for cuts within a stretch of blocks. */
  CutEvidence(PairTracks tracks, int sample, double pairsInAll, int from, int to) {
    noise = tracks.noise(from, to);
    this.tracks = tracks;
    this.sample = sample;
    logPairs = StrictMath.log(pairsInAll);
    differences = new double[tracks.pairs.size() + 1];
    double[][] gram = gram(from, to);
    double second = 0;
    double third = 0;
    for (int a = 0; a < gram.length; a++) {
      for (int b = 0; b < gram.length; b++) {
        second += gram[a][b] * gram[a][b];
        third += gram[a][b] * dot(gram[a], gram[b]);
      }
    }
    second = Math.max(sample, second);
    deviation = Math.sqrt(2 * second);
    freedom = Math.max(1, second * second * second / Math.max(sample * sample, third * third));
  }

  /** Returns a matrix with the eigenvalues of the covariance of the sample's differences. */
  private double[][] gram(int from, int to) {
    int places = to - from - 1;
    double[][] steps = new double[Math.min(MOST_NEIGHBOURS, places)][sample];
    for (int k = 0; k < steps.length; k++) {
      int cut = from + 1 + k * places / steps.length;
      tracks.differences(cut - 1, cut, cut + 1, 1, noise, steps[k]);
    }
    double[][] gram = new double[steps.length][steps.length];
    for (int a = 0; a < steps.length; a++) {
      for (int b = 0; b <= a; b++) {
        gram[a][b] = dot(steps[a], steps[b]) / steps.length;
        gram[b][a] = gram[a][b];
      }
    }
    return gram;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }

  /** Returns the log of the p-value of a cut between two blocks. It may be above 0. */
  double logP(int from, int cut, int to) {
    tracks.differences(from, cut, to, FEWEST_BLOCKS, noise, differences);
    int pairs = differences.length - 1;
    double largest = 0;
    double squares = 0;
    int known = 0;
    for (int k = 0; k < pairs; k++) {
      largest = Math.max(largest, Math.abs(differences[k]));
      squares += k < sample ? differences[k] * differences[k] : 0;
      known += k < sample && differences[k] != 0 ? 1 : 0;
    }
    double logP = logTail(largest) + logPairs;
    if (pairs > 1 && known > 0) {
      double standard = (squares - known) / (deviation * Math.sqrt((double) known / sample));
      // Wilson and Hilferty: the cube root of a χ² is nearly Gaussian.
      double root = StrictMath.cbrt(1 + standard * Math.sqrt(2 / freedom));
      double broad = (root - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
      double mean = Math.abs(differences[pairs]);
      logP = Math.min(logP, logTail(Math.max(broad, mean))) + StrictMath.log(3);
    }
    return logP + StrictMath.log(PLACES * tracks.blocks / Math.min(cut - from, to - cut));
  }

  /** Returns the log of Mills's bound on the chance that a Gaussian is further than z from 0. */
  private static double logTail(double z) {
    return z < 1 ? 0 : -z * z / 2 - StrictMath.log(z * Math.sqrt(Math.PI / 2));
  }
}
