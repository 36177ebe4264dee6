package org.corrwatch.internal.kernel;

/**
 * The work on each pair when windows of the past are compared.
 *
 * <p>Vectors have whole numbers as coordinates and a length of about {@link #LENGTH}. Every sum of
 * their products is then exact in a float, so all kernels give the same bits however they add.
 * Coordinate t of vector j is at {@code (j / PANEL * dimension + t) * PANEL + j % PANEL}.
 */
public interface ScreenKernel {
  int PANEL = 32;
  int ROWS = 16;

  /** The rows whose sums a kernel holds in registers. */
  int TILE = 4;

  float LENGTH = 2048;

  /** Turns a product into a correlation. */
  float UNIT = 1 / (LENGTH * LENGTH);

  /** Writes the products of {@link #ROWS} vectors with those of the first so many panels. */
  void products(float[] packed, int dimension, int firstRow, int panels, float[][] products);

  /**
   * Finds the pair whose r is furthest from its usual correlation m: (r − m)/(1 − r·m) is the tanh
   * of their distance in Fisher's z. NaN is passed over.
   *
   * @param usual a whole number of panels
   * @param limit the least tanh of interest
   * @param furthest receives the tanh of the pair that is returned
   * @return its place, or −1 if none is past the limit
   */
  int compare(float[] products, float[] usual, float limit, float[] furthest);
}
