package org.corrwatch.sequential;

/**
 * The mean time to a false alarm of the rules that remember one number R: it is multiplied by the
 * likelihood ratio Λ after becoming max(1, R) in CUSUM or 1 + R in Shiryaev-Roberts.
 *
 * <p>The mean time L from a state obeys L(R) = 1 + E[L(R′); R′ below the threshold]. It is solved
 * with L linear in R between nodes, which keeps E[Λ] = 1 exact and so stays accurate when alarms
 * are very rare.
 */
final class RunLengthEquation {
  private static final int CELLS = 48;

  /** The CUSUM threshold, in typical steps of ln Λ, past which its linear asymptote is exact. */
  private static final double RESOLVED_STEPS = 6;

  private final ExponentialFamily family;
  private final double theta;
  private final double divergence;
  private final double fall;

  RunLengthEquation(ExponentialFamily family, double theta) {
    this.family = family;
    this.theta = theta;
    this.divergence = family.divergence(theta);
    this.fall = -family.drift(theta, family.nullParameter());
  }

  double cusumThreshold(double arl) {
    Thresholds.checkArl(arl);
    double guess = Math.max(Thresholds.LEAST, Math.log1p(arl * family.escape(theta)));
    return Thresholds.solve(this::cusum, arl, guess);
  }

  double shiryaevRobertsThreshold(double arl) {
    Thresholds.checkArl(arl);
    return Thresholds.solve(this::shiryaevRoberts, arl, Math.log(arl));
  }

  double cusum(double threshold) {
    double resolved = RESOLVED_STEPS * Math.sqrt(2 * Math.max(divergence, fall));
    double top = Math.min(threshold, resolved);
    double[] nodes = new double[CELLS + 2];
    for (int i = 0; i <= CELLS; i++) {
      nodes[i + 1] = Math.exp(top * i / CELLS);
    }
    // Past the nodes, renewal theory gives L = exp(A)·I/escape² − A/fall + a constant.
    double escape = family.escape(theta);
    double growth = Math.exp(top) * Math.expm1(threshold - top) / escape * divergence / escape;
    return solve(nodes, false) + growth - (threshold - top) / fall;
  }

  double shiryaevRoberts(double threshold) {
    // L is R's mean at the alarm, so the nodes crowd where the overshoot is decided.
    double[] nodes = new double[CELLS + 2];
    for (int i = 0; i <= CELLS; i++) {
      double depth = 1 - (double) i / CELLS;
      nodes[i + 1] = Math.exp(threshold - (threshold + 2) * Math.pow(depth, 1.5));
    }
    return solve(nodes, true);
  }

  /** Returns L(0) for nodes that rise from 0 to the threshold. */
  private double solve(double[] nodes, boolean sums) {
    int size = nodes.length;
    double[] logs = new double[size];
    for (int i = 0; i < size; i++) {
      logs[i] = Math.log(nodes[i]);
    }
    double[][] moves = new double[size][];
    for (int i = 0; i < size; i++) {
      moves[i] = moves(sums ? 1 + nodes[i] : Math.max(1, nodes[i]), nodes, logs);
    }
    return timeToAlarm(moves);
  }

  /** Returns the chance of reaching each node from {@code base}, and last that of an alarm. */
  private double[] moves(double base, double[] nodes, double[] logs) {
    double[] moves = new double[nodes.length + 1];
    double logBase = Math.log(base);
    double origin = family.sumAt(theta, 1, 0);
    double slope = 1 / (theta - family.nullParameter());
    int side = family.side(theta);
    double beyond = 1;
    double below = 0;
    for (int j = 1; j < nodes.length; j++) {
      double t = origin + slope * (logs[j] - logBase);
      double nextBeyond = family.tail(family.nullParameter(), t, side);
      double nextBelow = family.tail(theta, t, -side);
      double chance = beyond - nextBeyond;
      // The mean of Λ over a cell is the cell's chance under the alternative.
      double moment = base * (nextBelow - below) - nodes[j - 1] * chance;
      double width = nodes[j] - nodes[j - 1];
      double upper = width > 0 ? Math.min(chance, Math.max(0, moment / width)) : 0;
      moves[j] += upper;
      moves[j - 1] += chance - upper;
      beyond = nextBeyond;
      below = nextBelow;
    }
    moves[nodes.length] = beyond;
    return moves;
  }

  /**
   * Removes the states one by one from the top. Unlike a general solver this never subtracts, so an
   * alarm's chance of 1e-12 keeps its digits.
   */
  private static double timeToAlarm(double[][] moves) {
    int alarm = moves.length;
    double[] extra = new double[alarm];
    for (int top = alarm - 1; top > 0; top--) {
      double[] from = moves[top];
      double leaves = from[alarm];
      for (int j = 0; j < top; j++) {
        leaves += from[j];
      }
      for (int i = 0; i < top; i++) {
        if (moves[i][top] > 0) {
          double visits = moves[i][top] / leaves;
          addScaled(moves[i], visits, from, top);
          moves[i][alarm] += visits * from[alarm];
          extra[i] += visits * (1 + extra[top]);
        }
      }
    }
    return (1 + extra[0]) / moves[0][alarm];
  }

  private static void addScaled(double[] to, double factor, double[] from, int length) {
    for (int j = 0; j < length; j++) {
      to[j] += factor * from[j];
    }
  }
}
