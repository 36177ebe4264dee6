package org.corrwatch.internal.band;

import java.util.Arrays;

/**
 * What a pair needs of its variables in each batch, packed so that it stays in the processor's
 * cache: by column, the latest moves, and for each window 1 over the length of its moves.
 */
final class LatestMoves {
  private final int n;
  private final int stride;
  private final int[] windows = new int[WindowLengths.LONGEST];
  private final float[] errors;
  private float[] table = {};

  LatestMoves(WindowLengths spans) {
    n = spans.n;
    stride = n + spans.count();
    Arrays.setAll(windows, back -> spans.windowOf(back + 1));
    errors = new float[spans.count()];
    for (int window = 0; window < errors.length; window++) {
      errors[window] = spans.error(spans.lengths[window]);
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
   * Works out a pair's r in each window, and returns whether every z is near a mean.
   *
   * @param products of the latest batches, newest first
   * @param near in standard errors
   */
  boolean near(int a, int b, float[] products, float mean, float near, float[] r) {
    float[] norms = table;
    int first = a * stride + n;
    int second = b * stride + n;
    // Every length has a window to write to, the last write being the right one: no inner loop.
    float sum = 0;
    for (int back = 0; back < WindowLengths.LONGEST; back++) {
      sum += products[back];
      r[windows[back]] = sum;
    }
    boolean all = true;
    for (int window = 0; window < errors.length; window++) {
      r[window] *= norms[first + window] * norms[second + window];
      all &= Math.abs(WindowLengths.z(r[window]) - mean) < near * errors[window];
    }
    return all;
  }
}
