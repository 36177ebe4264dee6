package org.corrwatch.internal.band;

/**
 * A running sum of the products of two variables' moves, or of one's squares, after each of the
 * latest batches, in a ring, so that a window's is one difference. They are whole numbers, which
 * may wrap around but never gather an error.
 */
final class ProductSums {
  /** A power of two above the longest window. */
  private static final int RING = 32;

  private ProductSums() {}

  static int[] empty() {
    return new int[RING];
  }

  /** Takes the product of the batch before the one numbered {@code end}. */
  static void add(int[] sums, long end, float product, WindowLengths spans) {
    sums[(int) end & RING - 1] = sums[(int) end - 1 & RING - 1] + (int) (product * spans.perUnit);
  }

  /** Returns the sum over so many batches before it. */
  static float of(int[] sums, long end, int length, WindowLengths spans) {
    return (sums[(int) end & RING - 1] - sums[(int) end - length & RING - 1]) * spans.unit;
  }
}
