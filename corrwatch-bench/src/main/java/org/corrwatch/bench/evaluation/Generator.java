package org.corrwatch.bench.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Rows whose correlations never change. */
final class Generator {
  /** What the rows are like. All but the first have a common factor, clusters and memory. */
  enum Kind {
    /** Independent Gaussian cells. */
    INDEPENDENT,
    /** Gaussian shocks. */
    GAUSSIAN,
    /** Each row's shocks share a scale that makes them Student's t with 5 degrees of freedom. */
    HEAVY_ROWS,
    /** Every shock is Student's t with 3 degrees of freedom on its own. */
    HEAVY_CELLS
  }

  private static final int CLUSTER = 5;

  private final Kind kind;
  private final SplittableRandom random;
  private final double[] common;
  private final double[] clustered;
  private final double[] memory;
  private final double[] state;

  Generator(Kind kind, int p, long seed) {
    this.kind = kind;
    random = new SplittableRandom(seed);
    common = random.doubles(p, 0, 0.7).toArray();
    clustered = random.doubles(p, 0, 2.5).toArray();
    memory = random.doubles(p, 0.2, 0.95).toArray();
    state = new double[p];
  }

  double[][] rows(int count) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, t -> row());
    return rows;
  }

  double[] row() {
    if (kind == Kind.INDEPENDENT) {
      Arrays.setAll(state, j -> random.nextGaussian());
      return state.clone();
    }
    double scale = kind == Kind.HEAVY_ROWS ? tScale(5) : 1;
    double factor = shock();
    double cluster = 0;
    for (int j = 0; j < state.length; j++) {
      cluster = j % CLUSTER == 0 ? shock() : cluster;
      state[j] =
          memory[j] * state[j] + scale * (common[j] * factor + clustered[j] * cluster + shock());
    }
    return state.clone();
  }

  private double shock() {
    return random.nextGaussian() * (kind == Kind.HEAVY_CELLS ? tScale(3) : 1);
  }

  private double tScale(int freedom) {
    double squares = 0;
    for (int i = 0; i < freedom; i++) {
      squares += Math.pow(random.nextGaussian(), 2);
    }
    return Math.sqrt(freedom / squares);
  }
}
