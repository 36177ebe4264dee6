package org.corrwatch.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NullLawTest {
  private static final int BATCHES = 4000;

  @ParameterizedTest
  @CsvSource({
    "4,2,1", "4,3,1", "10,12,1", "10,40,1", "10,8,7", "10,60,2", "5,60,5", "40,24,3", "8,250,4"
  })
  void pValuesAreUniformForIndependentVariables(int n, int p, int k) {
    NullLaw law = NullLaw.of(n, p, k);
    CoherenceSearch search = CoherenceSearch.of(n, p, k, Workers.single());
    Simulation data = Simulation.gaussian(Dispersion.diagonal(p), 1);
    double[] values = new double[BATCHES];
    Arrays.setAll(values, i -> law.pValue(search.find(data.nextRows(n)).complement()));
    Arrays.sort(values);

    // Kolmogorov's 0.1% point, and four standard errors of a quantile.
    for (int i = 0; i < BATCHES; i++) {
      assertThat(values[i]).isCloseTo((i + 0.5) / BATCHES, within(1.95 / Math.sqrt(BATCHES)));
    }
    assertThat(values[BATCHES / 50]).isCloseTo(0.02, within(4 * Math.sqrt(0.02 / BATCHES)));
  }

  @ParameterizedTest
  @CsvSource({"4,2,1", "4,3,2", "10,12,1", "10,1000000,3", "10000,5000,4", "6,3000,2999"})
  void logYIsFiniteAndRisesFromCopiesToNoCorrelation(int n, int p, int k) {
    NullLaw law = NullLaw.of(n, p, k);
    double previous = law.logY(0);
    assertThat(previous).isFinite();
    for (int exponent = -120; exponent <= 0; exponent++) {
      double next = law.logY(Math.pow(10, exponent / 4.0));
      assertThat(next).isFinite().isGreaterThan(previous);
      previous = next;
    }
    assertThat(law.pValue(1 - law.criticalValue(0.05))).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void forSinglePartnersAmongManyVariablesItIsThePapersLaw() {
    assertThat(NullLaw.of(10, 40, 1).logY(0.1)).isEqualTo(CoherenceLaw.of(10, 40, 1).logY(0.1));
  }

  @Test
  void nearlyEqualSizesShareATable() {
    assertThat(ClumpTable.of(new IndependentHubs(10, 5000, 2)))
        .isSameAs(ClumpTable.of(new IndependentHubs(10, 4990, 2)));
  }
}
