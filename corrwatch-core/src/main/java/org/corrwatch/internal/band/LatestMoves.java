package org.corrwatch.internal.band;

import java.util.Arrays;

/**
 * What a pair needs of its variables in each batch, packed so that it stays in the processor's
 * cache: by column, the latest moves, and for each window 1 over the length of its moves.
 */
final class LatestMoves {
  private final int n;
  private final int stride;
  private float[] table = {};

  LatestMoves(WindowLengths spans) {
    n = spans.n;
    stride = n + spans.count();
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
    float sum = 0;
    for (int t = 0; t < n; t++) {
      sum += table[a * stride + t] * table[b * stride + t];
    }
    return sum;
  }

  /** Returns what turns a window's product into a correlation. */
  float scale(int a, int b, int window) {
    return table[a * stride + n + window] * table[b * stride + n + window];
  }
}
