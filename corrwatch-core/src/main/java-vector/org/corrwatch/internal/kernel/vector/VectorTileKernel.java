package org.corrwatch.internal.kernel.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.corrwatch.internal.kernel.TileKernel;

/** The tile kernel on the Vector API: four rows by two vectors of sums, held in registers. */
public final class VectorTileKernel implements TileKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int WIDTH = 2 * LANES;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public int next(
      float[] rows,
      int rowPanel,
      float[] columns,
      int from,
      int to,
      int dimension,
      float floor,
      float[] tile) {
    // Floats that are not negative order as their bits do, and the integer maximum is one
    // instruction where Java's float maximum is several.
    int least = Float.floatToRawIntBits(floor);
    int firstRow = rowPanel * dimension * ROWS;
    for (int panel = from; panel < to; panel++) {
      FloatVector a0 = FloatVector.zero(SPECIES);
      FloatVector a1 = a0;
      FloatVector a2 = a0;
      FloatVector a3 = a0;
      FloatVector b0 = a0;
      FloatVector b1 = a0;
      FloatVector b2 = a0;
      FloatVector b3 = a0;
      int firstColumn = panel * dimension * WIDTH;
      for (int t = 0; t < dimension; t++) {
        int row = firstRow + t * ROWS;
        FloatVector a = FloatVector.fromArray(SPECIES, columns, firstColumn + t * WIDTH);
        FloatVector b = FloatVector.fromArray(SPECIES, columns, firstColumn + t * WIDTH + LANES);
        FloatVector x = FloatVector.broadcast(SPECIES, rows[row]);
        a0 = a.fma(x, a0);
        b0 = b.fma(x, b0);
        x = FloatVector.broadcast(SPECIES, rows[row + 1]);
        a1 = a.fma(x, a1);
        b1 = b.fma(x, b1);
        x = FloatVector.broadcast(SPECIES, rows[row + 2]);
        a2 = a.fma(x, a2);
        b2 = b.fma(x, b2);
        x = FloatVector.broadcast(SPECIES, rows[row + 3]);
        a3 = a.fma(x, a3);
        b3 = b.fma(x, b3);
      }
      // Written out, because a helper that the JIT failed to inline would box every vector.
      IntVector most0 = a0.abs().reinterpretAsInts().max(b0.abs().reinterpretAsInts());
      IntVector most1 = a1.abs().reinterpretAsInts().max(b1.abs().reinterpretAsInts());
      IntVector most2 = a2.abs().reinterpretAsInts().max(b2.abs().reinterpretAsInts());
      IntVector most3 = a3.abs().reinterpretAsInts().max(b3.abs().reinterpretAsInts());
      IntVector most = most0.max(most1).max(most2.max(most3));
      if (most.compare(VectorOperators.GE, least).anyTrue()) {
        a0.intoArray(tile, 0);
        b0.intoArray(tile, LANES);
        a1.intoArray(tile, 2 * LANES);
        b1.intoArray(tile, 3 * LANES);
        a2.intoArray(tile, 4 * LANES);
        b2.intoArray(tile, 5 * LANES);
        a3.intoArray(tile, 6 * LANES);
        b3.intoArray(tile, 7 * LANES);
        return panel;
      }
    }
    return to;
  }
}
