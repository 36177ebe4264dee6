package org.corrwatch.internal.kernel;

import java.util.Arrays;

/** The window kernel in plain Java. */
public final class ScalarWindowKernel implements WindowKernel {

  @Override
  public void products(
      float[] first, float[] second, int[] starts, int rows, int[] ends, float[] tile) {
    Arrays.fill(tile, 0, AREA, 0);
    for (int window = 0, batch = 0; window < ends.length; window++) {
      if (window > 0) {
        System.arraycopy(tile, (window - 1) * AREA, tile, window * AREA, AREA);
      }
      for (; batch < ends[window]; batch++) {
        for (int i = 0; i < SIDE; i++) {
          for (int j = 0; j < SIDE; j += 4) {
            addFour(first, i, second, j, starts[batch], rows, tile, window * AREA + i * SIDE + j);
          }
        }
      }
    }
  }

  private static void addFour(
      float[] first, int i, float[] second, int j, int start, int rows, float[] tile, int at) {
    float a = tile[at];
    float b = tile[at + 1];
    float c = tile[at + 2];
    float d = tile[at + 3];
    for (int row = start * SIDE; row < (start + rows) * SIDE; row += SIDE) {
      float x = first[row + i];
      a += x * second[row + j];
      b += x * second[row + j + 1];
      c += x * second[row + j + 2];
      d += x * second[row + j + 3];
    }
    tile[at] = a;
    tile[at + 1] = b;
    tile[at + 2] = c;
    tile[at + 3] = d;
  }

  @Override
  public void squares(float[] tile, int window, Scales scales, int first, int second) {
    for (int i = first, at = window * AREA; i < first + SIDE; i++) {
      for (int j = second; j < second + SIDE; j++, at++) {
        float r = tile[at] * scales.inverseNorm[j] * scales.inverseNorm[i];
        tile[at] = r * r * (scales.trust[j] * scales.trust[i]);
      }
    }
  }

  @Override
  public void reduce(float[] tile, int window, int second, float[][] largest, float[] totals) {
    for (int i = 0, at = window * AREA; i < SIDE; i++) {
      for (int j = second; j < second + SIDE; j++, at++) {
        totals[j] += tile[at];
        insert(largest, j, tile[at]);
      }
    }
  }

  /** Keeps a value if it is among a variable's largest. */
  public static void insert(float[][] largest, int variable, float value) {
    float falling = value;
    for (float[] rank : largest) {
      if (falling > rank[variable]) {
        float displaced = rank[variable];
        rank[variable] = falling;
        falling = displaced;
      }
    }
  }
}
