package org.corrwatch.internal.kernel;

/** The screen's kernel in plain loops. */
public final class ScalarScreenKernel implements ScreenKernel {
  @Override
  public void products(
      float[] packed, int dimension, int firstRow, int panels, float[][] products) {
    int row = firstRow / PANEL * dimension * PANEL + firstRow % PANEL;
    for (int first = 0; first < ROWS; first += TILE) {
      tiles(packed, dimension, row + first, panels, products, first);
    }
  }

  private static void tiles(
      float[] packed, int dimension, int row, int panels, float[][] products, int first) {
    for (int j = 0; j < panels * PANEL; j += 2) {
      int column = j / PANEL * dimension * PANEL + j % PANEL;
      float a0 = 0;
      float a1 = 0;
      float a2 = 0;
      float a3 = 0;
      float b0 = 0;
      float b1 = 0;
      float b2 = 0;
      float b3 = 0;
      for (int at = 0; at < dimension * PANEL; at += PANEL) {
        float a = packed[column + at];
        float b = packed[column + at + 1];
        a0 += a * packed[row + at];
        b0 += b * packed[row + at];
        a1 += a * packed[row + at + 1];
        b1 += b * packed[row + at + 1];
        a2 += a * packed[row + at + 2];
        b2 += b * packed[row + at + 2];
        a3 += a * packed[row + at + 3];
        b3 += b * packed[row + at + 3];
      }
      products[first][j] = a0;
      products[first + 1][j] = a1;
      products[first + 2][j] = a2;
      products[first + 3][j] = a3;
      products[first][j + 1] = b0;
      products[first + 1][j + 1] = b1;
      products[first + 2][j + 1] = b2;
      products[first + 3][j + 1] = b3;
    }
  }

  @Override
  public int compare(float[] products, float[] usual, float limit, float[] furthest) {
    furthest[0] = 0;
    return compare(products, usual, 0, usual.length, limit, furthest, -1);
  }

  /** Does so for some places, going on from the best one so far. */
  public static int compare(
      float[] products,
      float[] usual,
      int from,
      int to,
      float limit,
      float[] furthest,
      int bestSoFar) {
    int best = bestSoFar;
    for (int j = from; j < to; j++) {
      float r = products[j] * UNIT;
      float away = r - usual[j];
      float room = 1.01f - r * usual[j]; // a little over 1, as exact copies round either way
      if (Math.abs(away) > limit * room && Math.abs(away) / room > furthest[0]) {
        furthest[0] = Math.abs(away) / room;
        best = j;
      }
    }
    return best;
  }
}
