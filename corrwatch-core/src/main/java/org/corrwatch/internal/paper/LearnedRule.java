package org.corrwatch.internal.paper;

import java.util.Arrays;
import org.corrwatch.Settings;
import org.corrwatch.internal.state.Section;
import org.corrwatch.sequential.StoppingRule;

/**
 * One of the paper's rules for a learned baseline. In theory the log of a batch's count of equally
 * extreme pairs has the Gumbel law of ln Y. Its location and scale are fitted to the training, as
 * the paper estimates J0, so that Y is again exponential with rate 1 in normal times.
 */
public final class LearnedRule {
  private static final double EULER = 0.5772156649;

  /**
   * A fit errs by so many standard errors to the quiet side, since a mean rate weighs the loud ones
   * most.
   */
  private static final double CAUTION = 0.4;

  /** Batches that are all alike, as those of exact copies are, must not make any other decisive. */
  private static final double LEAST_SCALE = 0.5;

  private final StoppingRule rule;
  private final double threshold;
  private double location;
  private double scale = 1;

  public LearnedRule(Settings settings) {
    rule = StoppingRules.of(settings);
    threshold = StoppingRules.threshold(settings);
  }

  /** Fits the law to the log counts of normal batches. With too few, the theory stands. */
  public void train(double[] logCounts) {
    int batches = logCounts.length;
    if (batches >= Settings.MIN_TRAINING_BATCHES / 2) {
      double mean = Arrays.stream(logCounts).sum() / batches;
      double squares = Arrays.stream(logCounts).map(it -> (it - mean) * (it - mean)).sum();
      double error = CAUTION / Math.sqrt(batches);
      scale = Math.max(LEAST_SCALE, Math.sqrt(6 * squares / (batches - 1)) / Math.PI * (1 + error));
      location = mean + (EULER - error) * scale;
    }
  }

  /** Returns the Y of a batch. */
  public double y(double logCount) {
    return Math.max(RuleMonitor.LEAST_Y, StrictMath.exp((logCount - location) / scale));
  }

  /** Takes a batch's Y, and returns the statistic. */
  public double add(double y) {
    return rule.add(y);
  }

  public double threshold() {
    return threshold;
  }

  /** Returns the estimate of J behind the statistic, and forgets every batch so far. */
  public double spend() {
    double j = rule.estimate();
    rule.reset();
    return j;
  }

  public void keep(Section section) {
    location = section.keep("location", location);
    scale = section.keep("scale", scale);
    StoppingRules.keep(section, rule);
  }
}
