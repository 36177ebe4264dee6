package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import org.corrwatch.internal.kernel.TableKernel;

/**
 * The correlations of {@link TableKernel#ROWS} vectors, its rows, with all up to the last of them.
 * They lie in one array, so that loops over them are long. Reused.
 */
public final class Strip {
  /** By {@link #place}, times {@link TableKernel#ONE}. */
  public final short[] r;

  /** As long, and free for any use. */
  public final short[] spare;

  private final int[][] sums;

  /** Two views of the same bytes, through which each sum becomes two shorts. */
  private final IntBuffer whole;

  private final ShortBuffer halves;
  private int first;

  Strip(int vectors) {
    r = new short[ROWS * vectors];
    spare = new short[r.length];
    sums = new int[ROWS / 2][vectors];
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * vectors).order(ByteOrder.LITTLE_ENDIAN);
    whole = bytes.asIntBuffer();
    halves = bytes.asShortBuffer();
  }

  /** Returns how many places the strip that holds a row has. */
  public static int size(int row) {
    return ROWS * (row / ROWS + 1) * ROWS;
  }

  /** Returns where a pair is in the strip that holds its row. */
  public static int place(int row, int column) {
    return row % ROWS / 2 * (size(row) / (ROWS / 2)) + 2 * column + row % 2;
  }

  /** Returns its first row. */
  public int first() {
    return first;
  }

  public int row(int place) {
    return first + place / (2 * (first + ROWS)) * 2 + place % 2;
  }

  public int column(int place) {
    return place / 2 % (first + ROWS);
  }

  void fill(int[][] vectors, int first) {
    this.first = first;
    TableKernel.products(vectors, first, sums);
    int count = first + ROWS;
    for (int k = 0; k < sums.length; k++) {
      whole.put(0, sums[k], 0, count);
      halves.get(0, r, 2 * k * count, 2 * count);
    }
  }
}
