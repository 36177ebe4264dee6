package org.corrwatch.internal.kernel.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.corrwatch.internal.kernel.WindowKernel;

/**
 * The window kernel on the Vector API: step for step the scalar twin, a vector of pairs at once.
 */
public final class VectorWindowKernel implements WindowKernel {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= SIDE
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final int LANES = SPECIES.length();

  @Override
  public void products(
      float[] first, float[] second, int[] starts, int rows, int[] ends, float[] tile) {
    for (int window = 0, batch = 0; window < ends.length; window++) {
      if (window == 0) {
        Arrays.fill(tile, 0, AREA, 0);
      } else {
        System.arraycopy(tile, (window - 1) * AREA, tile, window * AREA, AREA);
      }
      for (; batch < ends[window]; batch++) {
        for (int i = 0; i < SIDE; i += 8) {
          for (int j = 0; j < SIDE; j += LANES) {
            addEight(first, i, second, j, starts[batch], rows, tile, window * AREA + i * SIDE + j);
          }
        }
      }
    }
  }

  private static void addEight(
      float[] first, int i, float[] second, int j, int start, int rows, float[] tile, int at) {
    FloatVector s0 = FloatVector.fromArray(SPECIES, tile, at);
    FloatVector s1 = FloatVector.fromArray(SPECIES, tile, at + SIDE);
    FloatVector s2 = FloatVector.fromArray(SPECIES, tile, at + 2 * SIDE);
    FloatVector s3 = FloatVector.fromArray(SPECIES, tile, at + 3 * SIDE);
    FloatVector s4 = FloatVector.fromArray(SPECIES, tile, at + 4 * SIDE);
    FloatVector s5 = FloatVector.fromArray(SPECIES, tile, at + 5 * SIDE);
    FloatVector s6 = FloatVector.fromArray(SPECIES, tile, at + 6 * SIDE);
    FloatVector s7 = FloatVector.fromArray(SPECIES, tile, at + 7 * SIDE);
    for (int row = start * SIDE; row < (start + rows) * SIDE; row += SIDE) {
      FloatVector y = FloatVector.fromArray(SPECIES, second, row + j);
      s0 = s0.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i])));
      s1 = s1.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 1])));
      s2 = s2.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 2])));
      s3 = s3.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 3])));
      s4 = s4.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 4])));
      s5 = s5.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 5])));
      s6 = s6.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 6])));
      s7 = s7.add(y.mul(FloatVector.broadcast(SPECIES, first[row + i + 7])));
    }
    s0.intoArray(tile, at);
    s1.intoArray(tile, at + SIDE);
    s2.intoArray(tile, at + 2 * SIDE);
    s3.intoArray(tile, at + 3 * SIDE);
    s4.intoArray(tile, at + 4 * SIDE);
    s5.intoArray(tile, at + 5 * SIDE);
    s6.intoArray(tile, at + 6 * SIDE);
    s7.intoArray(tile, at + 7 * SIDE);
  }

  @Override
  public void squares(float[] tile, int window, Scales scales, int first, int second) {
    for (int pair = 0; pair < AREA; pair += LANES) {
      int i = first + pair / SIDE;
      int j = second + pair % SIDE;
      FloatVector r =
          load(tile, window * AREA + pair)
              .mul(load(scales.inverseNorm, j))
              .mul(all(scales.inverseNorm[i]));
      r.mul(r)
          .mul(load(scales.trust, j).mul(all(scales.trust[i])))
          .intoArray(tile, window * AREA + pair);
    }
  }

  @Override
  public void reduce(float[] tile, int window, int second, float[][] largest, float[] totals) {
    for (int j = 0; j < SIDE; j += LANES) {
      addUp(tile, window * AREA + j, totals, second + j);
      for (float[] rank : largest) {
        keepLargest(tile, window * AREA + j, rank, second + j);
      }
    }
  }

  private static void addUp(float[] tile, int from, float[] totals, int variable) {
    FloatVector total = FloatVector.fromArray(SPECIES, totals, variable);
    for (int i = 0; i < SIDE; i++) {
      total = total.add(FloatVector.fromArray(SPECIES, tile, from + i * SIDE));
    }
    total.intoArray(totals, variable);
  }

  /** Leaves the smaller values in the tile for the next rank. They order as their bits do. */
  private static void keepLargest(float[] tile, int from, float[] rank, int variable) {
    IntVector kept = load(rank, variable).reinterpretAsInts();
    for (int at = from; at < from + AREA; at += SIDE) {
      IntVector value = load(tile, at).reinterpretAsInts();
      value.min(kept).reinterpretAsFloats().intoArray(tile, at);
      kept = kept.max(value);
    }
    kept.reinterpretAsFloats().intoArray(rank, variable);
  }

  private static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(SPECIES, values, at);
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }
}
