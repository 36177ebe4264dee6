package org.corrwatch.internal.kernel.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.corrwatch.internal.kernel.ScalarScreenKernel;
import org.corrwatch.internal.kernel.ScreenKernel;

/** The screen's kernel on the Vector API: four rows by two vectors of sums, held in registers. */
public final class VectorScreenKernel implements ScreenKernel {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= PANEL / 2
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final int LANES = SPECIES.length();

  @Override
  public void products(
      float[] packed, int dimension, int firstRow, int panels, float[][] products) {
    int row = firstRow / PANEL * dimension * PANEL + firstRow % PANEL;
    for (int j = 0; j < panels * PANEL; j += 2 * LANES) {
      for (int first = 0; first < ROWS; first += TILE) {
        tile(packed, dimension, row + first, j, products, first);
      }
    }
  }

  private static void tile(
      float[] packed, int dimension, int row, int j, float[][] products, int first) {
    int column = j / PANEL * dimension * PANEL + j % PANEL;
    FloatVector a0 = FloatVector.zero(SPECIES);
    FloatVector a1 = a0;
    FloatVector a2 = a0;
    FloatVector a3 = a0;
    FloatVector b0 = a0;
    FloatVector b1 = a0;
    FloatVector b2 = a0;
    FloatVector b3 = a0;
    for (int at = 0; at < dimension * PANEL; at += PANEL) {
      FloatVector a = FloatVector.fromArray(SPECIES, packed, column + at);
      FloatVector b = FloatVector.fromArray(SPECIES, packed, column + at + LANES);
      FloatVector x = FloatVector.broadcast(SPECIES, packed[row + at]);
      a0 = a.fma(x, a0);
      b0 = b.fma(x, b0);
      x = FloatVector.broadcast(SPECIES, packed[row + at + 1]);
      a1 = a.fma(x, a1);
      b1 = b.fma(x, b1);
      x = FloatVector.broadcast(SPECIES, packed[row + at + 2]);
      a2 = a.fma(x, a2);
      b2 = b.fma(x, b2);
      x = FloatVector.broadcast(SPECIES, packed[row + at + 3]);
      a3 = a.fma(x, a3);
      b3 = b.fma(x, b3);
    }
    a0.intoArray(products[first], j);
    b0.intoArray(products[first], j + LANES);
    a1.intoArray(products[first + 1], j);
    b1.intoArray(products[first + 1], j + LANES);
    a2.intoArray(products[first + 2], j);
    b2.intoArray(products[first + 2], j + LANES);
    a3.intoArray(products[first + 3], j);
    b3.intoArray(products[first + 3], j + LANES);
  }

  @Override
  public int compare(float[] products, float[] usual, float limit, float[] furthest) {
    furthest[0] = 0;
    int best = -1;
    for (int j = next(products, usual, 0, limit);
        j < usual.length;
        j = next(products, usual, j + LANES, limit)) {
      best = ScalarScreenKernel.compare(products, usual, j, j + LANES, limit, furthest, best);
    }
    return best;
  }

  /** Returns the place of the first vector with a pair past the limit. */
  private static int next(float[] products, float[] usual, int from, float limit) {
    for (int j = from; j < usual.length; j += LANES) {
      FloatVector r = FloatVector.fromArray(SPECIES, products, j).mul(UNIT);
      FloatVector m = FloatVector.fromArray(SPECIES, usual, j);
      FloatVector away = r.sub(m);
      FloatVector room = FloatVector.broadcast(SPECIES, 1.01f).sub(r.mul(m));
      if (away.abs().compare(VectorOperators.GT, room.mul(limit)).anyTrue()) {
        return j;
      }
    }
    return usual.length;
  }
}
