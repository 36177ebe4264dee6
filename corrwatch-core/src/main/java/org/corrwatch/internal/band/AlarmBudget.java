package org.corrwatch.internal.band;

import java.io.IOException;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.LogBeta;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * Turns distances from bands into one statistic: −ln of how many such distances chance would give
 * in a window, each kind of score weighed by its share of the false alarms.
 */
final class AlarmBudget {
  private static final double LINK_SHARE = 0.4;
  private static final double PAIR_SHARE = 0.53;
  private static final double BROAD_SHARE = 0.05;
  private static final double SURGE_SHARE = 0.02;

  /** What a band's chance width takes from each of a hub's distances, in simulations. */
  private static final double HUB_SLACK = 0.12;

  private final Tuning tuning;
  private double links;
  private double pairs;

  AlarmBudget(Tuning tuning) {
    this.tuning = tuning;
  }

  /**
   * Returns the threshold for a mean number of batches between false alarms.
   *
   * @param learning whether every pair has a band that goes on learning
   */
  static double threshold(double arl, boolean learning, Tuning tuning) {
    // The longer a run goes without an alarm, the more its bands have learned.
    double learned = learning ? 0.15 * StrictMath.log(Math.min(arl, 10_000) / 1000) : 0;
    return StrictMath.log(arl) + tuning.logChances - learned;
  }

  void count(double links, double pairs) {
    this.links = links;
    this.pairs = pairs;
  }

  /** Returns the log of the chance that a standard normal is further from 0 than this. */
  static double logTail(double distance) {
    return StrictMath.log(Erfcx.value(distance / Math.sqrt(2))) - distance * distance / 2;
  }

  /** The links are few, and have a share of their own. */
  double ofPair(double distance, boolean link) {
    double weight = PAIR_SHARE / Math.max(1, pairs);
    weight += link || links == 0 ? LINK_SHARE / Math.max(1, links == 0 ? pairs : links) : 0;
    return StrictMath.log(weight) - logTail(distance);
  }

  /**
   * For a variable that is so far from its band with each of k partners, among p variables.
   *
   * @param accidents how many separate accidents that takes, as partners may move together
   */
  double ofHub(double distance, double accidents, int p) {
    double ways = -StrictMath.log(accidents) - LogBeta.value(accidents, Math.max(1, p - accidents));
    return StrictMath.log((PAIR_SHARE + LINK_SHARE) / p)
        - ways
        - accidents * logTail(distance + HUB_SLACK);
  }

  double ofCrowd(double distance) {
    return StrictMath.log(BROAD_SHARE) - logTail(Math.max(0, distance - tuning.broadMargin));
  }

  double ofSurge(double distance) {
    return StrictMath.log(SURGE_SHARE) - logTail(distance);
  }

  /** Returns the distance at which a pair reaches a threshold. */
  double limit(double threshold, boolean link) {
    double low = 0;
    double high = 40;
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      if (ofPair(middle, link) > threshold) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  void save(StoredOutput out) throws IOException {
    out.writeDoubles(new double[] {links, pairs});
  }

  void restore(StoredInput in) throws IOException {
    links = in.readDouble();
    pairs = in.readDouble();
  }
}
