package org.corrwatch.internal.kernel;

/**
 * Screens pairs of vectors by their float dot products, a tile at a time.
 *
 * <p>Vectors are packed in panels: coordinate t of the j-th of a panel's w vectors is at {@code t *
 * w + j}. A tile is one panel of {@link #ROWS} vectors against one of {@link #width()}. Kernels may
 * round differently, so a caller confirms in double whatever decides a result.
 */
public interface TileKernel {
  /** The vectors in a panel of rows. */
  int ROWS = 4;

  /** Returns the vectors in a panel of columns, a multiple of {@link #ROWS}. */
  int width();

  /**
   * Finds the first tile with a dot product of at least {@code floor} in absolute value.
   *
   * @param rows panels of rows
   * @param rowPanel the one to use
   * @param columns panels of columns
   * @param from the first panel of columns to try
   * @param to one past the last
   * @param dimension the coordinates of a vector
   * @param floor at least +0
   * @param tile receives the products of the tile that was found, row after row
   * @return its panel of columns, or {@code to} when there is none
   */
  int next(
      float[] rows,
      int rowPanel,
      float[] columns,
      int from,
      int to,
      int dimension,
      float floor,
      float[] tile);
}
