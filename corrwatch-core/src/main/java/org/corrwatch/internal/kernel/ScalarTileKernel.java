package org.corrwatch.internal.kernel;

/** The tile kernel in plain Java. It avoids Math.fma, which is very slow without the hardware. */
public final class ScalarTileKernel implements TileKernel {
  private static final int WIDTH = 4;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public int next(
      float[] rows,
      int rowPanel,
      float[] columns,
      int from,
      int to,
      int dimension,
      float floor,
      float[] tile) {
    int size = dimension * WIDTH;
    for (int panel = from; panel < to; panel++) {
      // Two columns at a time, so that the sums and their operands fit sixteen registers.
      boolean left = half(rows, rowPanel * size, columns, panel * size, size, 0, floor, tile);
      boolean right = half(rows, rowPanel * size, columns, panel * size, size, 2, floor, tile);
      if (left || right) {
        return panel;
      }
    }
    return to;
  }

  private static boolean half(
      float[] rows,
      int row,
      float[] columns,
      int panel,
      int size,
      int j,
      float floor,
      float[] tile) {
    float a0 = 0;
    float a1 = 0;
    float a2 = 0;
    float a3 = 0;
    float b0 = 0;
    float b1 = 0;
    float b2 = 0;
    float b3 = 0;
    int column = panel + j;
    for (int t = 0; t < size; t += WIDTH) {
      float a = columns[column + t];
      float b = columns[column + t + 1];
      a0 += rows[row + t] * a;
      b0 += rows[row + t] * b;
      a1 += rows[row + t + 1] * a;
      b1 += rows[row + t + 1] * b;
      a2 += rows[row + t + 2] * a;
      b2 += rows[row + t + 2] * b;
      a3 += rows[row + t + 3] * a;
      b3 += rows[row + t + 3] * b;
    }
    boolean first = store(a0, a1, a2, a3, floor, tile, j);
    return store(b0, b1, b2, b3, floor, tile, j + 1) || first;
  }

  private static boolean store(
      float r0, float r1, float r2, float r3, float floor, float[] tile, int j) {
    tile[j] = r0;
    tile[WIDTH + j] = r1;
    tile[2 * WIDTH + j] = r2;
    tile[3 * WIDTH + j] = r3;
    return Math.abs(r0) >= floor
        || Math.abs(r1) >= floor
        || Math.abs(r2) >= floor
        || Math.abs(r3) >= floor;
  }
}
