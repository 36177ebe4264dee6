package org.corrwatch.sequential;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The Shiryaev-Roberts rule for a change to a known θ1: R ← (1 + R)·f(y; θ1)/f(y; θ0) from R = 0,
 * reported as max(0, ln R). The change is dated by the largest term of R, which is Page's.
 */
public final class ShiryaevRoberts implements StoppingRule {
  private final ExponentialFamily family;
  private final double theta;
  private final Cusum largestTerm;
  private double logR = Double.NEGATIVE_INFINITY;

  private ShiryaevRoberts(ExponentialFamily family, double theta) {
    this.family = family;
    this.theta = theta;
    this.largestTerm = Cusum.of(family, theta);
  }

  /** Returns the rule that expects the parameter {@code theta} after the change. */
  public static ShiryaevRoberts of(ExponentialFamily family, double theta) {
    return new ShiryaevRoberts(family, theta);
  }

  @Override
  public double add(double observation) {
    largestTerm.add(observation);
    double logOnePlusR = Math.max(0, logR) + Math.log1p(Math.exp(-Math.abs(logR)));
    logR = logOnePlusR + family.logLikelihoodRatio(theta, observation);
    return Math.max(0, logR);
  }

  @Override
  public long sinceChange() {
    return largestTerm.sinceChange();
  }

  @Override
  public double estimate() {
    return largestTerm.estimate();
  }

  @Override
  public double threshold(double arl) {
    return new RunLengthEquation(family, theta).shiryaevRobertsThreshold(arl);
  }

  @Override
  public void reset() {
    largestTerm.reset();
    logR = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    largestTerm.save(out);
    out.writeDouble(logR);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    largestTerm.restore(in);
    logR = in.readDouble();
  }
}
