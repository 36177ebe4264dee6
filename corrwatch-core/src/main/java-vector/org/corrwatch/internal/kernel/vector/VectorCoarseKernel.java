package org.corrwatch.internal.kernel.vector;

import static org.corrwatch.internal.kernel.TileKernel.ROWS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.corrwatch.internal.kernel.CoarseKernel;

/** The coarse kernel on the Vector API: four rows by two vectors of sums, held in registers. */
public final class VectorCoarseKernel implements CoarseKernel {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = SHORTS.length();
  private static final int WIDTH = 2 * LANES;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public int next(
      int[] rows,
      int rowPanel,
      short[] columns,
      int from,
      int to,
      int dimension,
      short floor,
      short[] tile) {
    int firstRow = rowPanel * dimension * ROWS;
    for (int panel = from; panel < to; panel++) {
      ShortVector a0 = ShortVector.zero(SHORTS);
      ShortVector a1 = a0;
      ShortVector a2 = a0;
      ShortVector a3 = a0;
      ShortVector b0 = a0;
      ShortVector b1 = a0;
      ShortVector b2 = a0;
      ShortVector b3 = a0;
      int firstColumn = panel * dimension * WIDTH;
      for (int t = 0; t < dimension; t++) {
        int row = firstRow + t * ROWS;
        ShortVector a = ShortVector.fromArray(SHORTS, columns, firstColumn + t * WIDTH);
        ShortVector b = ShortVector.fromArray(SHORTS, columns, firstColumn + t * WIDTH + LANES);
        ShortVector x = IntVector.broadcast(INTS, rows[row]).reinterpretAsShorts();
        a0 = a0.add(a.mul(x));
        b0 = b0.add(b.mul(x));
        x = IntVector.broadcast(INTS, rows[row + 1]).reinterpretAsShorts();
        a1 = a1.add(a.mul(x));
        b1 = b1.add(b.mul(x));
        x = IntVector.broadcast(INTS, rows[row + 2]).reinterpretAsShorts();
        a2 = a2.add(a.mul(x));
        b2 = b2.add(b.mul(x));
        x = IntVector.broadcast(INTS, rows[row + 3]).reinterpretAsShorts();
        a3 = a3.add(a.mul(x));
        b3 = b3.add(b.mul(x));
      }
      ShortVector most0 = a0.abs().max(b0.abs()).max(a1.abs().max(b1.abs()));
      ShortVector most2 = a2.abs().max(b2.abs()).max(a3.abs().max(b3.abs()));
      if (most0.max(most2).compare(VectorOperators.GE, floor).anyTrue()) {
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
