package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import org.corrwatch.internal.search.Region.Direction;

/**
 * Looks at every pair of a region: screens it, confirms the survivors in double, and offers those
 * within reach to a sink.
 */
final class Sweep {
  private final UnitVectors units;
  private final PairSink sink;

  Sweep(UnitVectors units, PairSink sink) {
    this.units = units;
    this.sink = sink;
  }

  /** Sweeps a whole region. */
  void all(Region region, Frame frame, FloatScreen screen) {
    screen.turn(frame, region.rows());
    int size = FloatScreen.blockSize(frame, screen.width());
    int count = region.columns().length;
    for (int from = 0; from < count; from += size) {
      block(region, screen, 0, from, Math.min(count, from + size));
    }
  }

  /**
   * Sweeps the region's columns {@code from..to)} against its rows from {@code firstRow} on.
   *
   * @return the row at which the screen clogged, or {@link Integer#MAX_VALUE} if all are done
   */
  int block(Region region, Screen screen, int firstRow, int from, int to) {
    int rowCount = region.within() ? to - 1 : region.rows().length;
    if (firstRow < rowCount) {
      screen.load(region.columns(), from, to);
    }
    int[] rows = region.rows();
    int firstColumn = region.columns()[from];
    int width = screen.width();
    int panels = (to - from + width - 1) / width;
    for (int row = firstRow; row < rowCount; row += ROWS) {
      if (screen.clogged()) {
        return row;
      }
      int rowEnd = Math.min(rowCount, row + ROWS);
      int panel = region.within() && row > from ? (row - from) / width : 0;
      while (panel < panels) {
        double reach = sink.reach(rows, row, rowEnd, firstColumn);
        if (reach < 0) {
          break;
        }
        screen.aim(reach);
        panel = screen.nextTile(row / ROWS, panel, panels);
        if (panel < panels) {
          int column = from + panel++ * width;
          confirmTile(region, screen, row, rowEnd, column, Math.min(to, column + width));
        }
      }
    }
    return Integer.MAX_VALUE;
  }

  private void confirmTile(
      Region region, Screen screen, int row, int rowEnd, int column, int columnEnd) {
    int[] rows = region.rows();
    int[] columns = region.columns();
    for (int i = row; i < rowEnd; i++) {
      int offset = (i - row) * screen.width() - column;
      int at = offset + (region.within() ? Math.max(column, i + 1) : column);
      int end = offset + columnEnd;
      for (at = screen.nextPair(at, end); at < end; at = screen.nextPair(at + 1, end)) {
        if (confirm(rows[i], columns[at - offset], region)) {
          screen.aim(sink.reach(rows, row, rowEnd, columns[column]));
        }
      }
    }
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
