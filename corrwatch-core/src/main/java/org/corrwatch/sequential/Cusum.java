package org.corrwatch.sequential;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Page's rule for a change to a known θ1: W ← max(0, W + ln f(y; θ1) − ln f(y; θ0)). */
public final class Cusum implements StoppingRule {
  private final ExponentialFamily family;
  private final double theta;
  private double statistic;
  private long count;
  private double sum;

  private Cusum(ExponentialFamily family, double theta) {
    this.family = family;
    this.theta = theta;
  }

  /** Returns the rule that expects the parameter {@code theta} after the change. */
  public static Cusum of(ExponentialFamily family, double theta) {
    return new Cusum(family, family.alternative(theta));
  }

  @Override
  public double add(double observation) {
    double t = family.statistic(observation);
    if (statistic == 0) {
      reset();
    }
    count++;
    sum += t;
    statistic = Math.max(0, statistic + family.logRatio(theta, 1, t));
    return statistic;
  }

  @Override
  public long sinceChange() {
    return Math.max(1, count);
  }

  @Override
  public double estimate() {
    return count == 0 ? family.nullParameter() : family.parameter(sum / (double) count);
  }

  @Override
  public double threshold(double arl) {
    return new RunLengthEquation(family, theta).cusumThreshold(arl);
  }

  @Override
  public void reset() {
    statistic = 0;
    count = 0;
    sum = 0;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeDouble(statistic);
    out.writeLong(count);
    out.writeDouble(sum);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    statistic = in.readDouble();
    count = in.readLong();
    sum = in.readDouble();
  }
}
