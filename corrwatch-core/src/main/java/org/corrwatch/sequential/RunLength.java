package org.corrwatch.sequential;

import java.util.SplittableRandom;

/**
 * How long a rule runs to its alarm, found by a seeded simulation: the mean time to a false alarm
 * when nothing has changed, and the delay for a change at the first observation.
 *
 * @param mean observations per alarm; infinite when there was no alarm
 * @param standardError of that mean; infinite with fewer than two alarms
 * @param alarms how many runs ended in an alarm
 */
public record RunLength(double mean, double standardError, long alarms) {

  /**
   * Feeds a rule draws from one member of its family, and resets it first and after every alarm.
   *
   * @param rule the rule, which forgets what it has seen
   * @param threshold the statistic above which it alarms
   * @param family the laws to draw from
   * @param theta the parameter of the draws
   * @param observations how many to draw in all
   * @param seed decides the draws
   */
  public static RunLength simulate(
      StoppingRule rule,
      double threshold,
      ExponentialFamily family,
      double theta,
      long observations,
      long seed) {
    family.member(theta);
    SplittableRandom random = new SplittableRandom(seed);
    long alarms = 0;
    double squares = 0;
    double total = 0;
    for (long left = observations; left > 0; ) {
      long length = run(rule, threshold, family, theta, left, random);
      left -= length;
      if (left >= 0) {
        alarms++;
        total += (double) length;
        squares += (double) length * (double) length;
      }
    }
    rule.reset();
    double n = (double) alarms;
    double variance = Math.max(0, squares - total * total / n) / (n - 1);
    double error = alarms < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(variance / n);
    return new RunLength((double) observations / n, error, alarms);
  }

  /** Returns the length of one run, or {@code most + 1} if it has not ended by then. */
  private static long run(
      StoppingRule rule,
      double threshold,
      ExponentialFamily family,
      double theta,
      long most,
      SplittableRandom random) {
    rule.reset();
    long length = 1;
    while (length <= most && rule.add(family.sample(theta, random)) <= threshold) {
      length++;
    }
    return length;
  }
}
