package org.corrwatch.internal.evidence.level;

import java.util.Arrays;

/**
 * Picks a variable's partners by forward selection: each is the candidate that explains most of
 * what is left, as long as that is more than chance would give among so many variables.
 */
final class PartnerChoice {
  /** Up to so many variables any may be a partner, and fits are larger and more frequent. */
  static final int NARROW = 64;

  /** The most partners. Twice as many found no more faults; each costs time in every row. */
  static final int PARTNERS = 6;

  /** A partner must explain this share of what the ones before it left. */
  private static final double LEAST_GAIN = 0.012;

  /** And pass chance by this much, in twice the log likelihood, so that strangers stay apart. */
  private static final double SIGNIFICANCE = 7;

  private final FitSample sample;
  private final Basis basis;
  private final double chance;

  /** Correlations already worked out, 0 for not yet; no rows when the variables are many. */
  private final float[][] known;

  PartnerChoice(FitSample sample, Basis basis, int variables) {
    this.basis = basis;
    this.sample = sample;
    chance = 2 * StrictMath.log(variables) + SIGNIFICANCE;
    known = new float[variables <= NARROW ? variables : 0][variables];
  }

  private double correlation(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    float r = known.length == 0 ? 0 : known[low][high];
    if (r == 0) {
      r = (float) sample.column(low, basis).correlation(sample.column(high, basis));
      if (known.length > 0) {
        known[low][high] = r; // threads that race here write the same value
      }
    }
    return r;
  }

  /** Returns the variable and then its partners, of which there may be none. */
  int[] terms(int variable, int[] candidates) {
    int most = Math.min(PARTNERS, candidates.length);
    int[] terms = new int[most + 1];
    terms[0] = variable;
    int n = candidates.length;
    // With the chosen ones taken out: each candidate's covariance with the variable, and variance.
    double[] shared = new double[n];
    double[] own = new double[n];
    double[][] cholesky = new double[most][n];
    double left = 1 + RidgeFit.RIDGE;
    for (int i = 0; i < n; i++) {
      shared[i] = correlation(variable, candidates[i]);
      own[i] = 1 + RidgeFit.RIDGE;
    }
    int count = 0;
    for (; count < most; count++) {
      int best = -1;
      double bestGain = LEAST_GAIN * left;
      for (int i = 0; i < n; i++) {
        double gain =
            own[i] < RidgeFit.RIDGE / 2 ? 0 : Math.min(shared[i] * shared[i] / own[i], 0.99 * left);
        if (gain > bestGain && isBeyondChance(variable, candidates[i], left, gain)) {
          best = i;
          bestGain = gain;
        }
      }
      if (best < 0) {
        break;
      }
      terms[count + 1] = candidates[best];
      left -= bestGain;
      double root = Math.sqrt(own[best]);
      double taken = shared[best] / root;
      for (int i = 0; i < n && count + 1 < most; i++) {
        if (i == best || own[i] == 0) {
          own[i] = 0; // chosen, so its correlations are needed no more
          continue;
        }
        double covariance = correlation(candidates[best], candidates[i]);
        for (int earlier = 0; earlier < count; earlier++) {
          covariance -= cholesky[earlier][best] * cholesky[earlier][i];
        }
        cholesky[count][i] = covariance / root;
        shared[i] -= cholesky[count][i] * taken;
        own[i] -= cholesky[count][i] * cholesky[count][i];
      }
    }
    return Arrays.copyOf(terms, count + 1);
  }

  /** A likelihood ratio test, with Bartlett's count of independent rows for two slow series. */
  private boolean isBeyondChance(int variable, int partner, double left, double gain) {
    Column a = sample.column(variable, basis);
    Column b = sample.column(partner, basis);
    double memory = (1 - Math.min(1, a.renewal() / (left - gain))) * (1 - b.renewal());
    double share = Math.min(1, sample.stride() * (1 - memory) / (1 + memory));
    double rows = share * Math.min(a.present(), b.present());
    return -rows * StrictMath.log(1 - gain / left) > chance;
  }
}
