package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.internal.kernel.TableKernel.ONE;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.SplittableRandom;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;

class ProductsTest {
  @Test
  void everyPairHasItsCorrelationAtItsPlace() {
    SplittableRandom random = new SplittableRandom(1);
    float[][] vectors = new float[5 * ROWS - 3][31];
    for (float[] vector : vectors) {
      for (int t = 0; t < vector.length; t++) {
        vector[t] = (float) random.nextGaussian() + t % 2;
      }
    }
    int[] seen = {0};
    new Products(vectors.length, 31, Workers.single())
        .of(Vectors.of(vectors))
        .sweep(
            (task, strip) -> {
              for (int place = 0; place < Strip.size(strip.first()); place++) {
                int row = strip.row(place);
                int column = strip.column(place);
                assertThat(Strip.place(row, column)).isEqualTo(place);
                if (column < row && row < vectors.length) {
                  seen[0]++;
                  assertThat((double) strip.r[place] / ONE)
                      .isCloseTo(cosine(vectors[row], vectors[column]), within(0.02));
                }
              }
            });
    assertThat(seen[0]).isEqualTo(vectors.length * (vectors.length - 1) / 2);
  }

  private static double cosine(float[] a, float[] b) {
    double product = 0;
    for (int t = 0; t < a.length; t++) {
      product += a[t] * b[t];
    }
    return product / Math.sqrt(Vectors.squares(a) * Vectors.squares(b));
  }
}
