package org.corrwatch.internal.search;

import java.util.Random;

/** Kinds of generated batch, most of them hard on a search. */
public enum Shape {
  INDEPENDENT,
  COMMON_FACTOR,
  CLUSTERS,
  COPIES,
  DISCRETE,
  SPIKES,
  HOLES;

  /** Returns n rows of p values. */
  public double[][] rows(int n, int p, long seed) {
    Random random = new Random(seed);
    double noise = Math.pow(10, -random.nextInt(10));
    double[][] centres = new double[this == COMMON_FACTOR ? 1 : 1 + random.nextInt(p)][n];
    for (double[] centre : centres) {
      for (int t = 0; t < n; t++) {
        centre[t] = random.nextGaussian();
      }
    }
    double[][] rows = new double[n][p];
    for (int j = 0; j < p; j++) {
      double[] centre = centres[random.nextInt(centres.length)];
      double scale = (random.nextBoolean() ? 1 : -1) * (1 + random.nextInt(3));
      int hole = random.nextInt(6);
      for (int t = 0; t < n; t++) {
        rows[t][j] =
            switch (this) {
              case INDEPENDENT -> random.nextGaussian();
              case COMMON_FACTOR, CLUSTERS -> scale * centre[t] + noise * random.nextGaussian();
              case COPIES -> scale * centre[t];
              case DISCRETE -> random.nextInt(3);
              case SPIKES -> random.nextInt(n) < 2 ? random.nextGaussian() : 0;
              case HOLES ->
                  hole == 0 ? 7 : hole == 1 && t == j % n ? Double.NaN : random.nextDouble();
            };
      }
    }
    return rows;
  }
}
