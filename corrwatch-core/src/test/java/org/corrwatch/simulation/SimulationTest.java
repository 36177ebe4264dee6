package org.corrwatch.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int ROWS = 20_000;

  @Test
  void rowsHaveTheStatedCorrelationsAndUnitVariances() {
    Dispersion independent = Dispersion.diagonal(9);
    for (Dispersion dispersion :
        List.of(
            independent.withPair(1, 7, -0.8),
            independent.withHub(2, new int[] {0, 8}, 0.7),
            Dispersion.blockSparse(9, 4, 0.6).withBroad(0.2),
            Dispersion.rowSparseWishart(9, 4, 0.9, 3))) {
      double[][] rows = Simulation.gaussian(dispersion, 1).nextRows(ROWS);
      for (int a = 0; a < 9; a++) {
        for (int b = 0; b <= a; b++) {
          assertThat(meanProduct(rows, a, b))
              .isCloseTo(dispersion.correlation(a, b), within(4 * Math.sqrt(2.0 / ROWS)));
        }
      }
    }
  }

  @Test
  void changesGiveIndependentVariablesExactlyTheAskedCorrelation() {
    Dispersion independent = Dispersion.diagonal(5);
    Dispersion hub = independent.withHub(0, new int[] {1, 2}, 0.5);

    assertThat(independent.withPair(1, 3, -0.8).correlation(3, 1)).isEqualTo(-0.8);
    assertThat(independent.withBroad(0.25).correlation(0, 4)).isEqualTo(0.25);
    assertThat(List.of(hub.correlation(0, 2), hub.correlation(1, 2), hub.correlation(0, 3)))
        .containsExactly(0.5, 0.25, 0.0);
  }

  @Test
  void theWishartMatrixKeepsThePapersEntries() {
    int p = 20;
    int s = 5;
    Dispersion matrix = Dispersion.rowSparseWishart(p, s, 0.3, 1);
    for (int i = 1; i <= p; i++) {
      for (int j = i + 1; j <= p; j++) {
        boolean kept = j <= s || (i > s && j == p + s + 1 - i);
        assertThat(matrix.correlation(i - 1, j - 1) != 0).as("%d, %d", i, j).isEqualTo(kept);
      }
    }
  }

  @Test
  void aMatrixTBatchSharesOneScale() {
    Simulation data = Simulation.matrixT(Dispersion.diagonal(4), 3, 5, 2);
    double median = FDistribution.of(20, 3).inverseCumulativeProbability(0.5);
    double far = FDistribution.of(20, 3).inverseSurvivalProbability(0.05);
    double[] squares =
        IntStream.range(0, ROWS)
            .mapToObj(i -> Arrays.stream(data.nextRows(5)).flatMapToDouble(Arrays::stream))
            .mapToDouble(values -> values.map(x -> x * x).average().orElseThrow())
            .toArray();

    assertThat(share(squares, median)).isCloseTo(0.5, within(4 * Math.sqrt(0.25 / ROWS)));
    assertThat(share(squares, far)).isCloseTo(0.05, within(4 * Math.sqrt(0.05 / ROWS)));
  }

  @Test
  void theSeedAloneDecidesTheRows() {
    Dispersion dispersion = Dispersion.diagonal(3);
    double[][] rows = Simulation.gaussian(dispersion, 7).nextRows(4);

    assertThat(Simulation.gaussian(dispersion, 7).nextRows(4)).isDeepEqualTo(rows);
    assertThat(Simulation.gaussian(dispersion, 8).nextRow()).isNotEqualTo(rows[0]);
  }

  @Test
  void impossibleStructuresAreRefused() {
    Dispersion three = Dispersion.diagonal(3);
    assertThatIllegalArgumentException().isThrownBy(() -> three.withPair(0, 3, 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> three.withPair(1, 1, 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> three.withBroad(-0.1));
    assertThatIllegalArgumentException().isThrownBy(() -> Dispersion.blockSparse(3, 4, 0.5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulation.gaussian(three, 1).changeTo(Dispersion.diagonal(4)));
  }

  private static double share(double[] values, double above) {
    return (double) Arrays.stream(values).filter(x -> x > above).count() / values.length;
  }

  private static double meanProduct(double[][] rows, int a, int b) {
    return Arrays.stream(rows).mapToDouble(row -> row[a] * row[b]).average().orElseThrow();
  }
}
