package org.corrwatch.internal.kernel;

import java.util.Arrays;

/** The table's kernel in loops that are just small enough for the compiler to vectorise. */
public final class ScalarTableKernel implements TableKernel {
  private static final int[] ZEROS = new int[1 << 13];

  @Override
  public void products(int[][] vectors, int[] twins, int count, int[][] sums) {
    for (int k = 0; k < ROWS / 2; k += 2) {
      Arrays.fill(sums[k], 0, count, 0);
      Arrays.fill(sums[k + 1], 0, count, 0);
      for (int t = 0; t < vectors.length; t += DEPTH) {
        add(vectors, t, twins, t * ROWS / 2 + k, count, sums[k], sums[k + 1]);
      }
    }
  }

  private static void add(
      int[][] vectors, int t, int[] twins, int at, int count, int[] first, int[] second) {
    int[] a = vectors[t];
    int[] b = vectors[t + 1];
    int[] c = vectors[t + 2];
    int a1 = twins[at];
    int a2 = twins[at + 1];
    int b1 = twins[at + ROWS / 2];
    int b2 = twins[at + ROWS / 2 + 1];
    int c1 = twins[at + ROWS];
    int c2 = twins[at + ROWS + 1];
    for (int j = 0; j < count; j++) {
      int x = a[j];
      int y = b[j];
      int z = c[j];
      first[j] += a1 * x + b1 * y + c1 * z;
      second[j] += a2 * x + b2 * y + c2 * z;
    }
  }

  @Override
  public boolean compare(int[] sums, int half, int[] cells, Look look, int[] far) {
    Arrays.fill(far, 0, cells.length, 0);
    follow(sums, half, look.live(), look.learning(), cells);
    mark(sums, half, cells, look.latestLimit(), far);
    mark(cells, 16, cells, look.recentLimit(), far);
    return !Arrays.equals(far, 0, cells.length, ZEROS, 0, cells.length);
  }

  private static void follow(int[] sums, int half, int[] live, int learning, int[] cells) {
    for (int j = 0; j < cells.length; j++) {
      int cell = cells[j];
      int recent = cell << 16 >> 16;
      int step = ((sums[j] << half >> 16) - recent) >> RECENT_SHIFT;
      int lesson = (recent - (cell >> 16) + (1 << (USUAL_SHIFT - 1))) >> USUAL_SHIFT;
      cells[j] = cell + ((step + ((lesson & learning) << 16)) & live[j]);
    }
  }

  private static void mark(int[] values, int half, int[] cells, int limit, int[] far) {
    int room = ROOM * LENGTH * limit;
    for (int j = 0; j < cells.length; j++) {
      int r = values[j] << half >> 16;
      int cell = cells[j];
      far[j] |= (room - r * (cell >> 23) * limit - (Math.abs(r - (cell >> 16)) << 14)) >> 31;
    }
  }
}
