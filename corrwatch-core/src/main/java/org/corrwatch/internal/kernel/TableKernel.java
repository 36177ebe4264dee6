package org.corrwatch.internal.kernel;

/**
 * The work on each pair of the default method's screen, in integers, so that all kernels give the
 * same bits.
 *
 * <p>Vectors have a length of about {@link #LENGTH}, so a correlation fits half an int, and one
 * multiplication serves two pairs. A pair's cell in the table holds its usual correlation in the
 * upper half and its recent one in the lower.
 */
public interface TableKernel {
  int LENGTH = 128;

  /** A correlation of 1. */
  int ONE = LENGTH * LENGTH;

  /** A little over 1, as exact copies round either way, in units of 1/ONE. */
  int ROOM = ONE + ONE / 25;

  /** Rows are worked out so many at a time, two to an array of sums. */
  int ROWS = 16;

  /** Arrays along the vectors are filled up to a multiple of this. */
  int PANEL = 32;

  /** The vectors' dimension is filled up to a multiple of this. */
  int DEPTH = 3;

  /** The recent correlation moves 2⁻² of the way to the latest, the usual one 2⁻⁷ to the recent. */
  int RECENT_SHIFT = 2;

  int USUAL_SHIFT = 7;

  /**
   * Writes the products of {@link #ROWS} vectors with at least the first so many.
   *
   * @param vectors by coordinate, then by vector
   * @param twins for each coordinate, that of each even row plus 2¹⁶ times that of the next
   */
  void products(int[][] vectors, int[] twins, int count, int[][] sums);

  /**
   * Takes one row's products into its cells, and returns whether the latest or the recent r of any
   * is far from the usual m: (r − m)/(1 − r·m) is the tanh of their distance in Fisher's z.
   *
   * @param half 16 for the lower half of the sums, or 0 for the upper
   * @param far receives what is not 0 for those pairs
   */
  boolean compare(int[] sums, int half, int[] cells, Look look, int[] far);

  /**
   * What all rows share.
   *
   * @param live by vector, −1, or 0 if its cells are to stay as they are
   * @param learning −1, or 0 if the usual correlations are to stay
   * @param latestLimit the least tanh of interest, times {@link #LENGTH}
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  record Look(int[] live, int learning, int latestLimit, int recentLimit) {}
}
