package org.corrwatch.internal.kernel.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.corrwatch.internal.kernel.TableKernel;

/** The table's kernel on the Vector API: eight rows by two vectors of sums, held in registers. */
public final class VectorTableKernel implements TableKernel {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() <= PANEL / 2
          ? IntVector.SPECIES_PREFERRED
          : IntVector.SPECIES_512;
  private static final int LANES = INTS.length();

  @Override
  public void products(int[][] vectors, int[] twins, int count, int[][] sums) {
    for (int j = 0; j < count; j += 2 * LANES) {
      for (int k = 0; k < ROWS / 2; k += 4) {
        tile(vectors, j, twins, k, sums);
      }
    }
  }

  private static void tile(int[][] vectors, int j, int[] twins, int k, int[][] sums) {
    IntVector a0 = IntVector.zero(INTS);
    IntVector a1 = a0;
    IntVector a2 = a0;
    IntVector a3 = a0;
    IntVector b0 = a0;
    IntVector b1 = a0;
    IntVector b2 = a0;
    IntVector b3 = a0;
    for (int t = 0; t < vectors.length; t++) {
      IntVector a = IntVector.fromArray(INTS, vectors[t], j);
      IntVector b = IntVector.fromArray(INTS, vectors[t], j + LANES);
      int at = t * (ROWS / 2) + k;
      IntVector x = IntVector.broadcast(INTS, twins[at]);
      a0 = a0.add(a.mul(x));
      b0 = b0.add(b.mul(x));
      x = IntVector.broadcast(INTS, twins[at + 1]);
      a1 = a1.add(a.mul(x));
      b1 = b1.add(b.mul(x));
      x = IntVector.broadcast(INTS, twins[at + 2]);
      a2 = a2.add(a.mul(x));
      b2 = b2.add(b.mul(x));
      x = IntVector.broadcast(INTS, twins[at + 3]);
      a3 = a3.add(a.mul(x));
      b3 = b3.add(b.mul(x));
    }
    a0.intoArray(sums[k], j);
    b0.intoArray(sums[k], j + LANES);
    a1.intoArray(sums[k + 1], j);
    b1.intoArray(sums[k + 1], j + LANES);
    a2.intoArray(sums[k + 2], j);
    b2.intoArray(sums[k + 2], j + LANES);
    a3.intoArray(sums[k + 3], j);
    b3.intoArray(sums[k + 3], j + LANES);
  }

  @Override
  public boolean compare(int[] sums, int half, int[] cells, Look look, int[] far) {
    IntVector any = IntVector.zero(INTS);
    IntVector round = IntVector.broadcast(INTS, 1 << (USUAL_SHIFT - 1));
    IntVector learning = IntVector.broadcast(INTS, look.learning());
    IntVector latestLimit = IntVector.broadcast(INTS, look.latestLimit());
    IntVector recentLimit = IntVector.broadcast(INTS, look.recentLimit());
    IntVector room = IntVector.broadcast(INTS, ROOM * LENGTH);
    int[] live = look.live();
    for (int j = 0; j < cells.length; j += LANES) {
      IntVector r = IntVector.fromArray(INTS, sums, j).lanewise(LSHL, half).lanewise(ASHR, 16);
      IntVector cell = IntVector.fromArray(INTS, cells, j);
      IntVector recent = cell.lanewise(LSHL, 16).lanewise(ASHR, 16);
      IntVector lesson = recent.sub(cell.lanewise(ASHR, 16)).add(round).lanewise(ASHR, USUAL_SHIFT);
      IntVector step =
          r.sub(recent).lanewise(ASHR, RECENT_SHIFT).add(lesson.and(learning).lanewise(LSHL, 16));
      cell = cell.add(step.and(IntVector.fromArray(INTS, live, j)));
      cell.intoArray(cells, j);
      recent = cell.lanewise(LSHL, 16).lanewise(ASHR, 16);
      IntVector m = cell.lanewise(ASHR, 16);
      IntVector rough = cell.lanewise(ASHR, 23);
      IntVector first =
          room.sub(r.mul(rough)).mul(latestLimit).sub(r.sub(m).abs().lanewise(LSHL, 14));
      IntVector second =
          room.sub(recent.mul(rough)).mul(recentLimit).sub(recent.sub(m).abs().lanewise(LSHL, 14));
      IntVector marks = first.min(second).lanewise(ASHR, 31);
      marks.intoArray(far, j);
      any = any.min(marks);
    }
    return any.reduceLanes(VectorOperators.MIN) < 0;
  }
}
