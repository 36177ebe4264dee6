package org.corrwatch.internal.kernel;

/**
 * A {@link TileKernel} on 16-bit integers, of which a register holds twice as many. It has no
 * scalar twin, since a plain loop gains nothing from them.
 *
 * <p>Panels are laid out as for floats. A coordinate of a row is in both halves of its int, which
 * can be broadcast straight from memory. The caller keeps every dot product within ±32,767.
 */
public interface CoarseKernel {
  /** Returns the vectors in a panel of columns, a multiple of the float kernel's. */
  int width();

  /** Does what {@link TileKernel#next} does, without rounding. */
  int next(
      int[] rows,
      int rowPanel,
      short[] columns,
      int from,
      int to,
      int dimension,
      short floor,
      short[] tile);
}
