package org.corrwatch.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.TableKernel.LENGTH;
import static org.corrwatch.internal.kernel.TableKernel.ONE;
import static org.corrwatch.internal.kernel.TableKernel.PANEL;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.corrwatch.internal.kernel.vector.VectorTableKernel;
import org.junit.jupiter.api.Test;

class TableKernelTest {
  private static final int P = 3 * PANEL;
  private final TableKernel scalar = new ScalarTableKernel();
  private final TableKernel vector = new VectorTableKernel();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void bothKernelsGiveTheExactProducts() {
    int[][] vectors = new int[12][];
    Arrays.setAll(vectors, t -> random.ints(P, -40, 40).toArray());
    int[] twins = random.ints(vectors.length * (ROWS / 2L)).toArray();
    int[][] exact = new int[ROWS / 2][P];
    for (int at = 0; at < twins.length; at++) {
      for (int j = 0; j < P; j++) {
        exact[at % exact.length][j] += twins[at] * vectors[at / exact.length][j];
      }
    }
    for (TableKernel kernel : List.of(scalar, vector)) {
      int[][] sums = new int[ROWS / 2][P];
      kernel.products(vectors, twins, P, sums);
      assertThat(sums).isDeepEqualTo(exact);
    }
  }

  @Test
  void bothKernelsMarkThePairsThatAreFarInZAndLearnTheSameBits() {
    int[] live = random.ints(P, 0, 8).map(it -> it == 0 ? 0 : -1).toArray();
    for (int trial = 0; trial < 200; trial++) {
      int half = trial % 2 * 16;
      var look = new TableKernel.Look(live, trial % 3 == 0 ? 0 : -1, LENGTH / 2, LENGTH);
      int[] sums = random.ints(P, -ONE, ONE).map(r -> r << 16 >>> half).toArray();
      int[] cells = random.ints(P, -ONE, ONE).map(m -> m * 0x10001).toArray();
      int[] twin = cells.clone();
      int[][] far = new int[2][P];
      assertThat(scalar.compare(sums, half, cells, look, far[0])).isTrue();
      assertThat(vector.compare(sums, half, twin, look, far[1])).isTrue();
      assertThat(twin).containsExactly(cells);
      assertThat(far[1]).containsExactly(far[0]);
      for (int j = 0; j < P; j++) {
        double r = (double) (sums[j] << half >> 16) / ONE;
        double m = (double) (cells[j] >> 16) / ONE;
        double past = Math.abs(r - m) - (1 - r * m) / 2;
        assertThat(far[0][j] != 0 ? past > 0 : past < 0.03).isTrue();
      }
    }
  }

  @Test
  void aLastingChangeTooSmallForOneLookIsMarkedAfterSeveral() {
    int[] live = new int[P];
    Arrays.fill(live, -1);
    var look = new TableKernel.Look(live, -1, LENGTH * 3 / 4, LENGTH * 3 / 8);
    int[] sums = new int[P];
    sums[40] = ONE / 2;
    for (TableKernel kernel : List.of(scalar, vector)) {
      int[] cells = new int[P];
      int looks = 1;
      while (!kernel.compare(sums, 16, cells, look, new int[P]) && looks < 100) {
        looks++;
      }
      assertThat(looks).isEqualTo(6); // 1 − 0.75⁶ is the first to pass 0.39/0.5
    }
  }
}
