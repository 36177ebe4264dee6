package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import org.corrwatch.internal.kernel.TileKernel;

/** Screens pairs by their float products in a frame. */
final class FloatScreen implements Screen {
  /** A block of columns stays in the first-level cache while all rows pass by. */
  private static final int BLOCK_FLOATS = 6 * 1024;

  private final TileKernel kernel;
  private final float[] tile;
  private Frame frame;
  private float[] rows;
  private float[] columns = {};
  private float floor;

  /** Takes rows that are packed already. Threads may share them, unless one calls {@link #turn}. */
  FloatScreen(TileKernel kernel, Frame frame, float[] rows) {
    this.kernel = kernel;
    this.frame = frame;
    this.rows = rows;
    tile = new float[ROWS * kernel.width()];
  }

  /** Returns how many columns make a block, in whole panels of this width. */
  static int blockSize(Frame frame, int width) {
    return Math.max(1, BLOCK_FLOATS / frame.dimension() / width) * width;
  }

  /** Turns to other rows, and reuses the buffers. */
  void turn(Frame next, int[] variables) {
    frame = next;
    rows = next.pack(variables, 0, variables.length, true, ROWS, rows);
  }

  @Override
  public int width() {
    return kernel.width();
  }

  @Override
  public void load(int[] variables, int from, int to) {
    columns = frame.pack(variables, from, to, false, width(), columns);
  }

  @Override
  public void aim(double gap) {
    floor = frame.floor(gap);
  }

  @Override
  public int nextTile(int rowPanel, int from, int to) {
    return kernel.next(rows, rowPanel, columns, from, to, frame.dimension(), floor, tile);
  }

  @Override
  public int nextPair(int from, int to) {
    for (int at = from; at < to; at++) {
      if (Math.abs(tile[at]) >= floor) {
        return at;
      }
    }
    return to;
  }

  @Override
  public boolean clogged() {
    return false;
  }
}
