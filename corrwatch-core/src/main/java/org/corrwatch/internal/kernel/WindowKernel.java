package org.corrwatch.internal.kernel;

/**
 * The arithmetic of nested windows on a tile of 16 by 16 pairs. Every step works lane by lane and
 * none is fused, so all implementations give the same bits.
 *
 * <p>A strip holds 16 variables, row after row. A tile holds 256 values for each window: 16 for
 * each variable of the first strip, one for each variable of the second.
 */
public interface WindowKernel {
  /** Variables in a strip. */
  int SIDE = 16;

  /** Pairs in a tile. */
  int AREA = SIDE * SIDE;

  /**
   * Sums products batch after batch, and writes the sums so far at each window's end.
   *
   * @param starts the first row of each batch, in the order in which they are added
   * @param rows rows in a batch
   * @param ends batches in each window, rising
   */
  void products(float[] first, float[] second, int[] starts, int rows, int[] ends, float[] tile);

  /** Turns one window's sums into squared correlations, times the trust in both variables. */
  void squares(float[] tile, int window, Scales scales, int first, int second);

  /**
   * Folds one window's values into what is kept for each variable of the second strip.
   *
   * @param largest the k largest values so far, largest first, each indexed by variable
   * @param totals the sum so far
   */
  void reduce(float[] tile, int window, int second, float[][] largest, float[] totals);

  /** What each variable brings to one window. */
  final class Scales {
    /** One over the norm. */
    public final float[] inverseNorm;

    /** What evidence is multiplied by: 0 for a variable that is left out. */
    public final float[] trust;

    public Scales(int variables) {
      inverseNorm = new float[variables];
      trust = new float[variables];
    }
  }
}
