package org.corrwatch.bench.speed.vector;

import java.util.function.ToLongFunction;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Nothing but fused multiply-adds on registers. Twelve independent chains hide the latency of four
 * or five cycles on each of two units.
 */
public final class FmaLoop implements ToLongFunction<float[]> {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int ROUNDS = 4096;

  /** Reads the first half of 128 floats, writes to the second, and returns its multiplications. */
  @Override
  public long applyAsLong(float[] data) {
    FloatVector half = FloatVector.fromArray(SPECIES, data, 0).mul(0.5f);
    FloatVector a = FloatVector.fromArray(SPECIES, data, 1);
    FloatVector b = FloatVector.fromArray(SPECIES, data, 2);
    FloatVector c = FloatVector.fromArray(SPECIES, data, 3);
    FloatVector d = FloatVector.fromArray(SPECIES, data, 4);
    FloatVector e = FloatVector.fromArray(SPECIES, data, 5);
    FloatVector f = FloatVector.fromArray(SPECIES, data, 6);
    FloatVector g = FloatVector.fromArray(SPECIES, data, 7);
    FloatVector h = FloatVector.fromArray(SPECIES, data, 8);
    FloatVector i = FloatVector.fromArray(SPECIES, data, 9);
    FloatVector j = FloatVector.fromArray(SPECIES, data, 10);
    FloatVector k = FloatVector.fromArray(SPECIES, data, 11);
    FloatVector l = FloatVector.fromArray(SPECIES, data, 12);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
      k = half.fma(half, k);
      l = half.fma(half, l);
    }
    FloatVector sum =
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).add(k).add(l);
    sum.intoArray(data, 64);
    return 12L * ROUNDS * SPECIES.length();
  }
}
