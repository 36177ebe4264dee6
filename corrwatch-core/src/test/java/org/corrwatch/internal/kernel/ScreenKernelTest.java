package org.corrwatch.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.ScreenKernel.PANEL;
import static org.corrwatch.internal.kernel.ScreenKernel.ROWS;

import java.util.SplittableRandom;
import org.corrwatch.internal.kernel.vector.VectorScreenKernel;
import org.junit.jupiter.api.Test;

class ScreenKernelTest {
  private final ScreenKernel scalar = new ScalarScreenKernel();
  private final ScreenKernel vector = new VectorScreenKernel();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void bothKernelsGiveTheExactProducts() {
    int dimension = 37;
    float[] packed = new float[3 * PANEL * dimension];
    for (int at = 0; at < packed.length; at++) {
      packed[at] = random.nextInt(-500, 500);
    }
    int firstRow = PANEL + ROWS;
    float[][] exact = new float[ROWS][3 * PANEL];
    for (int row = 0; row < ROWS; row++) {
      for (int j = 0; j < 3 * PANEL; j++) {
        for (int t = 0; t < dimension; t++) {
          exact[row][j] +=
              packed[(dimension + t) * PANEL + ROWS + row]
                  * packed[(j / PANEL * dimension + t) * PANEL + j % PANEL];
        }
      }
    }
    for (ScreenKernel kernel : new ScreenKernel[] {scalar, vector}) {
      float[][] products = new float[ROWS][3 * PANEL];
      kernel.products(packed, dimension, firstRow, 3, products);
      assertThat(products).isDeepEqualTo(exact);
    }
  }

  @Test
  void bothKernelsPointOutTheSamePair() {
    for (int trial = 0; trial < 200; trial++) {
      float[] products = new float[4 * PANEL];
      float[] usual = new float[4 * PANEL];
      for (int j = 0; j < usual.length; j++) {
        products[j] = j % 17 == 0 ? Float.NaN : random.nextInt(-1 << 20, 1 << 20);
        usual[j] = j % 13 == 0 ? Float.NaN : (float) random.nextDouble(-0.3, 0.3);
      }
      usual[40] = -0.99f;

      assertThat(scalar.compare(products, usual, 0.4f, new float[1])).isEqualTo(40);
      assertThat(vector.compare(products, usual, 0.4f, new float[1])).isEqualTo(40);
    }
  }
}
