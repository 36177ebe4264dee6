package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.List;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * How many variables chance gives k pairs that each score highly: p·P(Binomial(p − 1, P) ≥ k), if a
 * pair does so with chance P and the variables are independent.
 *
 * <p>A variable that by chance seems to follow one member of a cluster seems to follow the others
 * too. For k partners with mutual correlation ρ that takes k/(1 + (k − 1)ρ) accidents, not k.
 *
 * @param accidents what takes the place of k
 * @param logFactor the log of a factor on the count
 */
record HubNull(double accidents, double logFactor) {
  /** Variables are averaged by their chance at this −ln P, so that tight clusters weigh most. */
  private static final double SURPRISE = 3;

  static HubNull independent(int k) {
    return new HubNull(k, 0);
  }

  /** Takes each variable with its k − 1 closest partners as a cluster. The factor is left at 1. */
  static HubNull clustered(List<Prepared> training, MomentsOfPairs norms, int k, Workers workers) {
    if (k == 1) {
      return independent(1);
    }
    double error = 1 / Math.sqrt(Windows.freedom(training.get(0).rows.length, training.size()));
    int[][] partners = new Neighbours(k - 1, workers).closest(training);
    double chance = 0;
    for (int j = 0; j < partners.length; j++) {
      double ties = 0;
      for (int partner : partners[j]) {
        ties += Math.max(0, Math.tanh(Math.abs(norms.of(j, partner).mean())) - error);
      }
      chance += Math.exp(-SURPRISE * k / (1 + ties)) / partners.length;
    }
    return new HubNull(Math.max(1, Math.min(k, -Math.log(chance) / SURPRISE)), 0);
  }

  /** Returns the log of the mean count among p variables, given ln P. */
  double logCount(int p, double logTail) {
    if (accidents == 1) {
      return logFactor + Math.log(p * (p - 1.0) / 2) + logTail;
    }
    double chance = RegularizedBeta.value(Math.exp(logTail), accidents, p - accidents);
    double logChance =
        chance > 1e-200
            ? Math.log(chance)
            : accidents * logTail - Math.log(accidents) - LogBeta.value(accidents, p - accidents);
    return logFactor + Math.log(p) + logChance;
  }

  /** Writes nothing for k = 1, where nothing is learned. */
  void write(StoredOutput out, int k) throws IOException {
    if (k > 1) {
      out.writeDouble(accidents);
      out.writeDouble(logFactor);
    }
  }

  static HubNull read(StoredInput in, int k) throws IOException {
    HubNull law = k > 1 ? new HubNull(in.readDouble(), in.readDouble()) : independent(1);
    StoredInput.require(law.accidents >= 1 && law.accidents <= k, "its law of hubs does not fit k");
    return law;
  }
}
