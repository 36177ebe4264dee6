package org.corrwatch.cli.internal.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.GlrBounds;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.sequential.StoppingRule;

/** What a stopping rule will do at one threshold, worked out before there is any data. */
public final class RuleDesign {
  private static final int OBSERVATIONS = 400_000;
  private static final double MOST_ARL = 1e12;

  private final ExponentialFamily family;
  private final StoppingRule rule;
  private final double arl;
  private final double threshold;

  /**
   * The paper's guarantees for the GLR rule.
   *
   * @param constant C_ε
   * @param threshold ln(C_ε·β·ln β)
   * @param arl the mean time to a false alarm which that threshold really gives; NaN past 1e12
   * @param leastArl the lower bound on the mean time to a false alarm at the design's threshold
   * @param mostDelay the asymptotic upper bound on the delay; infinite when Assumption 4 fails
   */
  public record Theorem(
      double constant, double threshold, double arl, double leastArl, double mostDelay) {}

  /**
   * The guarantees when the parameter before the change is not the assumed one. Those whose
   * assumptions fail are NaN.
   *
   * @param low the least that it may be
   * @param high the most that it may be
   * @param worst the one of the two with the smaller κ_g
   * @param kappaTheta κ_θ,g for that one and the expected change
   * @param kappa its κ_g, which is κ* for the range
   * @param leastArl the lower bound on the mean time to a false alarm
   * @param safeThreshold the threshold at which that bound meets the design's target
   * @param simulated the run length under the worst parameter
   */
  public record Start(
      double low,
      double high,
      double worst,
      double kappaTheta,
      double kappa,
      double leastArl,
      double safeThreshold,
      RunLength simulated) {}

  /** The delays for one pair at {@code rho}, by the design's rule and by the scan. */
  public record Pair(double rho, RunLength byRule, RunLength byScan) {}

  private RuleDesign(ExponentialFamily family, StoppingRule rule, double arl, double threshold) {
    this.family = family;
    this.rule = rule;
    this.arl = arl;
    this.threshold = threshold;
  }

  /** Calibrates a rule to a mean time to a false alarm. */
  public static RuleDesign forArl(ExponentialFamily family, StoppingRule rule, double arl) {
    if (!(arl >= 10 && arl <= 1e9)) {
      throw new IllegalArgumentException("arl must be from 10 to 1e9 batches, not " + arl);
    }
    return new RuleDesign(family, rule, arl, rule.threshold(arl));
  }

  /** Finds the mean time to a false alarm that a threshold gives. */
  public static RuleDesign forThreshold(
      ExponentialFamily family, StoppingRule rule, double threshold) {
    double arl = arlAt(rule, threshold);
    if (!(arl <= 1e9)) {
      throw new IllegalArgumentException(
          "threshold must give a false alarm every 10 to 1e9 batches, which "
              + threshold
              + " does not");
    }
    return new RuleDesign(family, rule, arl, threshold);
  }

  /** Returns the mean batches to a false alarm. */
  public double arl() {
    return arl;
  }

  /** Returns the statistic above which the rule alarms. */
  public double threshold() {
    return threshold;
  }

  /** Returns I(θ). */
  public double divergence(double theta) {
    return family.divergence(theta);
  }

  /** Returns the run length when every observation has the parameter {@code theta}. */
  public RunLength runLength(double theta) {
    return RunLength.simulate(rule, threshold, family, theta, OBSERVATIONS, 1);
  }

  /** Returns the guarantees for a change to {@code theta}. */
  public Theorem theorem(GlrBounds bounds, double theta) {
    return new Theorem(
        bounds.constant(),
        bounds.threshold(arl),
        arlAt(rule, bounds.threshold(arl)),
        bounds.leastMeanTimeToFalseAlarm(threshold, 1),
        bounds.mostDelay(threshold, theta));
  }

  /** Returns the guarantees for a start from {@code low} to {@code high}. */
  public Start start(GlrBounds bounds, double low, double high, double theta) {
    double kappa = orNan(bounds.leastKappa(low, high));
    double worst = bounds.leastKappa(low) < bounds.leastKappa(high) ? low : high;
    DoubleUnaryOperator excess = a -> Math.log(bounds.leastMeanTimeToFalseAlarm(a, kappa) / arl);
    return new Start(
        low,
        high,
        worst,
        orNan(bounds.kappa(theta, worst)),
        kappa,
        bounds.leastMeanTimeToFalseAlarm(threshold, kappa),
        kappa > 0 ? root(excess, 0, 200 / kappa) : Double.NaN,
        runLength(worst));
  }

  /** Returns the delays for one pair at each correlation, among p variables in batches of n. */
  public List<Pair> pairs(int n, int p, List<Double> correlations) {
    List<Pair> pairs = new ArrayList<>();
    for (double rho : correlations) {
      PairDelay delay = new PairDelay(n, p, rho);
      pairs.add(new Pair(rho, delay.byRule(rule, threshold), delay.byScan(arl)));
    }
    return pairs;
  }

  /** Returns NaN outside the range of 10 to 1e12. */
  private static double arlAt(StoppingRule rule, double threshold) {
    DoubleUnaryOperator excess =
        log -> rule.threshold(Math.min(MOST_ARL, Math.exp(log))) - threshold;
    // Frequent alarms take longer to calibrate, so they are looked at only when need be.
    double least = Math.log(excess.applyAsDouble(Math.log(200)) < 0 ? 200 : 10);
    double most = Math.log(MOST_ARL);
    boolean within = excess.applyAsDouble(least) <= 0 && excess.applyAsDouble(most) >= 0;
    return within ? Math.exp(root(excess, least, most)) : Double.NaN;
  }

  private static double root(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(1e-6, 1e-4, 1e-4).findRoot(function, low, high);
  }

  private static double orNan(double kappa) {
    return kappa > 0 ? kappa : Double.NaN;
  }
}
