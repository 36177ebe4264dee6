package org.corrwatch.internal.evidence.pair;

/**
 * A running sum of the products of two variables' moves, or of one's squares, after each of the
 * latest batches, in a ring, so that a window's is one difference. They are whole numbers, which
 * may wrap around but never gather an error.
 */
final class ProductSums {
  /** A power of two above the longest window. */
  static final int RING = 32;

  private ProductSums() {}

  /** Takes the product of the batch before the one numbered {@code end}, into a ring at a place. */
  static void add(int[] sums, int at, long end, float product, WindowLengths spans) {
    int before = sums[at + ((int) end - 1 & RING - 1)];
    sums[at + ((int) end & RING - 1)] = before + (int) (product * spans.perUnit);
  }

  /** Returns the sum over so many batches before it. */
  static float of(int[] sums, int at, long end, int length, WindowLengths spans) {
    int before = sums[at + ((int) end - length & RING - 1)];
    return (sums[at + ((int) end & RING - 1)] - before) * spans.unit;
  }
}
