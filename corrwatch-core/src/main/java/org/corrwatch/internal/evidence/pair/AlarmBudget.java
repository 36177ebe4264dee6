package org.corrwatch.internal.evidence.pair;

import org.apache.commons.numbers.gamma.LogBeta;
import org.corrwatch.internal.evidence.NormalTail;
import org.corrwatch.internal.state.Section;

/**
 * Turns distances from bands into one statistic: −ln of how many such distances chance would give
 * in a window, each kind of score weighed by its share of the false alarms.
 */
final class AlarmBudget {
  private static final double LINK_SHARE = 0.4;
  private static final double PAIR_SHARE = 0.53;
  private static final double BROAD_SHARE = 0.05;

  /** What a band's chance width takes from each of a hub's distances, in simulations. */
  private static final double HUB_SLACK = 0.12;

  /** The log of the number of independent chances of a false alarm that a batch brings. */
  private static final double LOG_CHANCES = -0.85;

  /** Standard errors by which a broad change must pass the limit of a single score. */
  private static final double BROAD_MARGIN = 1;

  private double links;
  private double pairs;

  /** How much rarer chance alarms are while a shift is forgiven, and whether one is now. */
  double absorbed;

  boolean forgiving;

  /**
   * Returns the threshold for a mean number of batches between false alarms.
   *
   * @param learning whether every pair has a band that goes on learning
   */
  static double threshold(double arl, boolean learning) {
    // The longer a run goes without an alarm, the more its bands have learned.
    double learned = learning ? 0.15 * StrictMath.log(Math.min(arl, 10_000) / 1000) : 0;
    return StrictMath.log(arl) + LOG_CHANCES - learned;
  }

  void count(double links, double pairs) {
    this.links = links;
    this.pairs = pairs;
  }

  /** The links are few, and have a share of their own. */
  double ofPair(double distance, boolean link) {
    double weight = PAIR_SHARE / Math.max(1, pairs);
    weight += link || links == 0 ? LINK_SHARE / Math.max(1, links == 0 ? pairs : links) : 0;
    return StrictMath.log(forgiving ? weight * (1 + absorbed) : weight) - NormalTail.log(distance);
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
        - accidents * NormalTail.log(distance + HUB_SLACK);
  }

  double ofCrowd(double distance) {
    return StrictMath.log(BROAD_SHARE) - NormalTail.log(Math.max(0, distance - BROAD_MARGIN));
  }

  /** Returns the distance at which a pair reaches a threshold. */
  double limit(double threshold, boolean link) {
    return NormalTail.inverse(ofPair(0, link) - threshold);
  }

  /** Returns the same for a score of the pairs at large. */
  double crowdLimit(double threshold) {
    return BROAD_MARGIN + NormalTail.inverse(ofCrowd(0) - threshold);
  }

  void keep(Section section) {
    links = section.keep("links", links);
    pairs = section.keep("pairs", pairs);
    absorbed = section.keep("absorbed", absorbed);
  }
}
