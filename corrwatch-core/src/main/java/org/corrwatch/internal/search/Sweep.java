package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import org.corrwatch.internal.kernel.TileKernel;
import org.corrwatch.internal.search.Region.Direction;

/**
 * Looks at every pair of a region: screens it in float, confirms the survivors in double, and
 * offers those within reach to a sink. One thread uses it at a time.
 */
final class Sweep {
  /** A block of columns stays in the first-level cache while all rows pass by. */
  private static final int BLOCK_FLOATS = 6 * 1024;

  private final UnitVectors units;
  private final TileKernel kernel;
  private final PairSink sink;
  private final int width;
  private final float[] tile;
  private float[] rowBuffer = {};
  private float[] columnBuffer = {};

  Sweep(UnitVectors units, TileKernel kernel, PairSink sink) {
    this.units = units;
    this.kernel = kernel;
    this.sink = sink;
    width = kernel.width();
    tile = new float[ROWS * width];
  }

  /** Returns how many columns make a block. */
  static int blockSize(Frame frame, TileKernel kernel) {
    return Math.max(1, BLOCK_FLOATS / frame.dimension() / kernel.width()) * kernel.width();
  }

  /** Sweeps a whole region. */
  void all(Region region, Frame frame) {
    rowBuffer = frame.pack(region.rows(), 0, region.rows().length, true, ROWS, rowBuffer);
    int size = blockSize(frame, kernel);
    int count = region.columns().length;
    for (int from = 0; from < count; from += size) {
      block(region, frame, rowBuffer, from, Math.min(count, from + size));
    }
  }

  /** Sweeps the region's columns {@code from..to)} against its rows, which are packed already. */
  void block(Region region, Frame frame, float[] packedRows, int from, int to) {
    columnBuffer = frame.pack(region.columns(), from, to, false, width, columnBuffer);
    int[] rows = region.rows();
    int firstColumn = region.columns()[from];
    int rowCount = region.within() ? to - 1 : rows.length;
    int panels = (to - from + width - 1) / width;
    int dimension = frame.dimension();
    for (int row = 0; row < rowCount; row += ROWS) {
      int rowEnd = Math.min(rowCount, row + ROWS);
      int panel = region.within() && row > from ? (row - from) / width : 0;
      while (panel < panels) {
        double reach = sink.reach(rows, row, rowEnd, firstColumn);
        if (reach < 0) {
          break;
        }
        float floor = frame.floor(reach);
        panel =
            kernel.next(
                packedRows, row / ROWS, columnBuffer, panel, panels, dimension, floor, tile);
        if (panel < panels) {
          int column = from + panel++ * width;
          confirmTile(region, row, rowEnd, column, Math.min(to, column + width), frame, floor);
        }
      }
    }
  }

  private void confirmTile(
      Region region, int row, int rowEnd, int column, int columnEnd, Frame frame, float screened) {
    int[] rows = region.rows();
    int[] columns = region.columns();
    float floor = screened;
    for (int i = row; i < rowEnd; i++) {
      int offset = (i - row) * width - column;
      int at = offset + (region.within() ? Math.max(column, i + 1) : column);
      int end = offset + columnEnd;
      for (at = nextHit(at, end, floor); at < end; at = nextHit(at + 1, end, floor)) {
        if (confirm(rows[i], columns[at - offset], region)) {
          floor = frame.floor(sink.reach(rows, row, rowEnd, columns[column]));
        }
      }
    }
  }

  private int nextHit(int from, int to, float floor) {
    for (int at = from; at < to; at++) {
      if (Math.abs(tile[at]) >= floor) {
        return at;
      }
    }
    return to;
  }

  private boolean confirm(int a, int b, Region region) {
    double reach = sink.reach(a, b);
    if (reach < 0 || a == b) {
      return false;
    }
    double signedGap = units.signedGap(a, b);
    boolean opposite = Double.doubleToRawLongBits(signedGap) < 0;
    if (Math.abs(signedGap) > reach
        || region.direction() == (opposite ? Direction.SAME : Direction.OPPOSITE)) {
      return false;
    }
    sink.offer(a, b, Math.abs(signedGap), opposite != units.foldedApart(a, b));
    return true;
  }
}
