package org.corrwatch.coherence;

/**
 * The law that V would have if each variable became a hub independently of the others, with the
 * exact chance P(Binomial(p − 1, P0) ≥ k). For k = 1 hubs come in twos, which halves Y.
 */
record IndependentHubs(int n, int p, int k) {
  double logY(double oneMinusV) {
    double logTail = CoherenceLaw.logPairTail(n, oneMinusV);
    return Math.log(k == 1 ? p / 2.0 : p) + Tails.logBinomialHazard(logTail, p - 1, k);
  }

  double complementAt(double logY) {
    return Tails.complementAt(this::logY, logY);
  }
}
