package org.corrwatch.sequential;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Lorden's generalised likelihood ratio rule: the largest log likelihood ratio over every start of
 * a change and every θ with |θ − θ0| ≥ ε. It watches both sides where the family has both, which
 * for coherence means ε &lt; 1.
 *
 * <p>Only starts on the convex hull of the partial sums can be best, so the rule without a window
 * is exact while it remembers a handful of numbers.
 */
public final class Glr implements StoppingRule {
  private final ExponentialFamily family;
  private final double epsilon;
  private final int window;
  private final Starts[] sides;
  private long sinceChange;
  private double estimate;

  private Glr(ExponentialFamily family, double epsilon, int window) {
    this.family = family;
    this.epsilon = epsilon;
    this.window = window;
    double[] edges = family.edges(epsilon);
    sides = new Starts[edges.length];
    for (int i = 0; i < edges.length; i++) {
      sides[i] = new Starts(family, edges[i], window);
    }
    reset();
  }

  /** Returns the rule for changes of at least {@code epsilon} that began at any time. */
  public static Glr of(ExponentialFamily family, double epsilon) {
    return of(family, epsilon, 0);
  }

  /** Returns Lai's rule, which looks back at most {@code window} observations; 0 sets no limit. */
  public static Glr of(ExponentialFamily family, double epsilon, int window) {
    if (window < 0) {
      throw new IllegalArgumentException("window must be at least 0, not " + window);
    }
    return new Glr(family, epsilon, window);
  }

  @Override
  public double add(double observation) {
    double t = family.statistic(observation);
    double best = Double.NEGATIVE_INFINITY;
    for (Starts side : sides) {
      double ratio = side.add(t);
      if (ratio > best) {
        best = ratio;
        sinceChange = side.bestCount();
        estimate = family.parameter(side.bestSum() / (double) sinceChange);
      }
    }
    return Math.max(0, best);
  }

  @Override
  public long sinceChange() {
    return sinceChange;
  }

  @Override
  public double estimate() {
    return estimate;
  }

  @Override
  public double threshold(double arl) {
    return new GlrCalibration(family, epsilon, window).threshold(arl);
  }

  @Override
  public void reset() {
    for (Starts side : sides) {
      side.clear();
    }
    sinceChange = 1;
    estimate = family.nullParameter();
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeLong(sinceChange);
    out.writeDouble(estimate);
    for (Starts side : sides) {
      side.save(out);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    sinceChange = in.readLong();
    estimate = in.readDouble();
    for (Starts side : sides) {
      side.restore(in);
    }
  }
}
