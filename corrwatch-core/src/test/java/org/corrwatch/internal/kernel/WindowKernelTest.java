package org.corrwatch.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.WindowKernel.AREA;
import static org.corrwatch.internal.kernel.WindowKernel.SIDE;

import java.util.SplittableRandom;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.corrwatch.internal.kernel.vector.VectorWindowKernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowKernelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theTwinsGiveTheSameBits(int seed) {
    assertThat(run(new VectorWindowKernel(), seed))
        .isDeepEqualTo(run(new ScalarWindowKernel(), seed));
  }

  /** Returns the totals and the two largest scores of two windows. */
  private static float[][] run(WindowKernel kernel, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scales scales = new Scales(2 * SIDE);
    fill(scales.inverseNorm, random, 0.2, 0.4);
    fill(scales.trust, random, 0, 1);
    float[] first = fill(new float[15 * SIDE], random, -1, 1);
    float[] second = fill(new float[15 * SIDE], random, -1, 1);
    float[] tile = fill(new float[2 * AREA], random, -1, 1);
    float[][] largest = new float[2][2 * SIDE];
    float[] totals = new float[2 * SIDE];

    kernel.products(first, second, new int[] {5, 0, 10}, 5, new int[] {1, 3}, tile);
    kernel.squares(tile, 0, scales, 0, SIDE);
    kernel.squares(tile, 1, scales, SIDE, 0);
    kernel.reduce(tile, 0, 0, largest, totals);
    kernel.reduce(tile, 1, SIDE, largest, totals);
    assertThat(largest[1][SIDE]).isPositive();
    return new float[][] {totals, largest[0], largest[1]};
  }

  private static float[] fill(float[] values, SplittableRandom random, double least, double most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextDouble(least, most);
    }
    return values;
  }
}
