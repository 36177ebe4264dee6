package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScreenKernel;
import org.junit.jupiter.api.Test;

class WindowProductsTest {
  @Test
  void eachVariableGetsItsCosineWithEveryOtherInEachWindow() {
    int p = 37;
    float[][][] windows = {new float[p][20], new float[p][51]};
    Random random = new Random(1);
    for (float[][] window : windows) {
      for (int j = 1; j < p; j++) {
        for (int t = 0; t < window[j].length; t++) {
          window[j][t] = (float) random.nextGaussian();
        }
      }
    }
    float[][][] found = new float[p][][];
    WindowProducts.sweep(
        List.of(Vectors.of(windows[0]), Vectors.of(windows[1])),
        Workers.of(ForkJoinPool.commonPool(), 2),
        share -> {},
        (variable, products, kernel) ->
            found[variable] = new float[][] {products[0].clone(), products[1].clone()});

    for (int w = 0; w < windows.length; w++) {
      for (int a = 0; a < p; a++) {
        for (int b = 0; b < found[a][w].length; b++) {
          double product = found[a][w][b] * ScreenKernel.UNIT;
          if (a == b || a == 0 || b == 0 || b >= p) {
            assertThat(product).isNaN();
          } else {
            float[] x = windows[w][a];
            float[] y = windows[w][b];
            assertThat(product)
                .isCloseTo(dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)), within(0.002));
          }
        }
      }
    }
  }

  private static double dot(float[] x, float[] y) {
    double sum = 0;
    for (int t = 0; t < x.length; t++) {
      sum += x[t] * y[t];
    }
    return sum;
  }
}
