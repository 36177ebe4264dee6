package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import org.corrwatch.internal.kernel.CoarseKernel;

/**
 * Screens pairs by the products of their vectors, scaled by S and rounded to integers. That is
 * nearly twice as fast as floats, and good to a few hundredths of a correlation.
 *
 * <p>Rounding moves a vector of d coordinates by at most e = √d/2. So a product is off by at most
 * 2Se + e², and with S + e = 181 it is at most 181² = 32,761, which fits 16 bits.
 */
final class CoarseScreen implements Screen {
  private static final double LONGEST = 181;

  /** With more coordinates, the error nears the correlations that chance gives. */
  private static final int MOST_DIMENSIONS = 256;

  /** A variable must be in this many pairs to pay for its rounding. */
  private static final int LEAST_PAIRS_EACH = 1000;

  /** A pair that passes costs about half of what this screen saves on so many. */
  private static final int PAIRS_PER_PASS = 2000;

  /** Passes that are let off, as they come in bursts while the best gap is still shrinking. */
  private static final int FREE_PASSES = 50;

  private final CoarseKernel kernel;
  private final UnitVectors units;
  private final double scale;
  private final int[] rows;
  private final short[] tile;
  private short[] columns = {};
  private short floor;
  private long credit = FREE_PASSES * PAIRS_PER_PASS;

  /** Takes rows from {@link #packRows}, which threads may share. */
  CoarseScreen(CoarseKernel kernel, UnitVectors units, int[] rows) {
    this.kernel = kernel;
    this.units = units;
    this.rows = rows;
    scale = scale(units);
    tile = new short[ROWS * kernel.width()];
  }

  static boolean suits(UnitVectors units, Region region) {
    return units.dimension <= MOST_DIMENSIONS
        && region.pairs() >= (long) LEAST_PAIRS_EACH * region.variables();
  }

  private static double scale(UnitVectors units) {
    return LONGEST - Math.sqrt(units.dimension) / 2;
  }

  static int[] packRows(UnitVectors units, int[] variables) {
    int d = units.dimension;
    double scale = scale(units);
    int[] panels = new int[(variables.length + ROWS - 1) / ROWS * ROWS * d];
    for (int i = 0; i < variables.length; i++) {
      int at = i / ROWS * ROWS * d + i % ROWS;
      for (int t = 0, first = variables[i] * d; t < d; t++) {
        panels[at + t * ROWS] = (round(scale * units.coordinates[first + t]) & 0xffff) * 0x10001;
      }
    }
    return panels;
  }

  @Override
  public void load(int[] variables, int from, int to) {
    int d = units.dimension;
    int width = width();
    columns = new short[(to - from + width - 1) / width * width * d];
    for (int j = 0; j < to - from; j++) {
      int at = j / width * width * d + j % width;
      for (int t = 0, first = variables[from + j] * d; t < d; t++) {
        columns[at + t * width] = (short) round(scale * units.coordinates[first + t]);
      }
    }
  }

  /** Adding 1.5 · 2⁵² leaves the nearest integer in the low bits, which is faster than a cast. */
  private static int round(double value) {
    return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
  }

  @Override
  public int width() {
    return kernel.width();
  }

  @Override
  public void aim(double gap) {
    // (1 − gap)S² − (2Se + e²), less 1 for all that is done in double.
    int least = (int) ((2 - gap) * scale * scale - LONGEST * LONGEST) - 1;
    floor = (short) Math.max(0, Math.min(Short.MAX_VALUE, least));
  }

  @Override
  public int nextTile(int rowPanel, int from, int to) {
    int panel = kernel.next(rows, rowPanel, columns, from, to, units.dimension, floor, tile);
    credit += (long) (panel - from) * tile.length;
    return panel;
  }

  @Override
  public int nextPair(int from, int to) {
    for (int at = from; at < to; at++) {
      if (Math.abs(tile[at]) >= floor) {
        credit -= PAIRS_PER_PASS;
        return at;
      }
    }
    return to;
  }

  @Override
  public boolean clogged() {
    return credit < 0;
  }
}
