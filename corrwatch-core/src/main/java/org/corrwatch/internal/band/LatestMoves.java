package org.corrwatch.internal.band;

import java.util.Arrays;

/**
 * What a pair needs of its variables in each batch, packed so that it stays in the processor's
 * cache: by column, the latest moves, and for each window 1 over the length of its moves.
 */
final class LatestMoves {
  /** In standard errors. */
  private static final float NEAR = 2.6f;

  private final int n;
  private final int stride;
  private float[] table = {};

  private final WindowLengths spans;

  /** For each window, the tanh of the distance in z that is near. */
  private final float[] nearness;

  LatestMoves(WindowLengths spans, Tuning tuning) {
    this.spans = spans;
    n = spans.n;
    stride = n + spans.count();
    nearness = new float[spans.count()];
    for (int window = 0; window < nearness.length; window++) {
      float error = spans.error(spans.lengths[window]);
      nearness[window] = (float) StrictMath.tanh(Math.min(NEAR, tuning.sure) * error);
    }
  }

  void resize(int variables) {
    table = table.length < variables * stride ? new float[variables * stride] : table;
  }

  /** Takes a variable. If it was idle or faint in some window, its lengths are NaN. */
  void put(Variable variable, int slot) {
    int at = variable.column * stride;
    System.arraycopy(variable.track.moves, slot * n, table, at, n);
    if (variable.live == Variable.ALWAYS && variable.faint == 0) {
      System.arraycopy(variable.inverseNorms, 0, table, at + n, stride - n);
    } else {
      Arrays.fill(table, at + n, at + stride, Float.NaN);
    }
  }

  float product(int a, int b) {
    float[] moves = table;
    int first = a * stride;
    int second = b * stride;
    float sum = 0;
    for (int t = 0; t < n; t++) {
      sum += moves[first + t] * moves[second + t];
    }
    return sum;
  }

  /**
   * Works out a pair's r in each window, and returns whether all are near its usual one, m. The
   * tanh of their distance in z is (r − m)/(1 − r·m).
   */
  boolean near(int a, int b, int[] sums, long end, float usual, float[] r) {
    float[] norms = table;
    int[] lengths = spans.lengths;
    int first = a * stride + n;
    int second = b * stride + n;
    boolean all = true;
    for (int window = 0; window < r.length; window++) {
      float sum = ProductSums.of(sums, end, lengths[window], spans);
      float value = sum * norms[first + window] * norms[second + window];
      r[window] = value;
      all &= Math.abs(value - usual) < nearness[window] * (1 - value * usual);
    }
    return all;
  }
}
