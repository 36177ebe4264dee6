package org.corrwatch.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class CoherenceLawTest {
  @ParameterizedTest
  @CsvFileSource(resources = "law.csv", numLinesToSkip = 1)
  void agreesWithMpmath(int n, int p, int k, double oneMinusV, double logP0, double logY) {
    assertThat(CoherenceLaw.logPairTail(n, oneMinusV))
        .isCloseTo(logP0, within(1e-9 + 1e-13 * Math.abs(logP0)));
    assertThat(CoherenceLaw.of(n, p, k).logY(oneMinusV))
        .isCloseTo(logY, within(1e-9 + 1e-13 * Math.abs(logY)));
  }

  @ParameterizedTest
  @CsvSource({"4, 50, 1, 0.999", "10, 100, 1, 0.93", "10, 100, 3, 0.87", "3000, 1000000, 1, 0.13"})
  void theDensityIsTheSlopeOfTheDistribution(int n, int p, int k, double v) {
    CoherenceLaw law = CoherenceLaw.of(n, p, k);
    double slope = (law.distribution(v + 1e-7, 2) - law.distribution(v - 1e-7, 2)) / 2e-7;

    assertThat(slope).isGreaterThan(0.1);
    assertThat(law.density(v, 2)).isCloseTo(slope, withinPercentage(1e-3));
  }

  @Test
  void exactCopiesGiveFiniteAnswers() {
    CoherenceLaw law = CoherenceLaw.of(10_000, 1_000_000, 3);

    assertThat(law.logY(0)).isFinite().isLessThan(law.logY(1e-20));
    assertThat(law.estimateJ(0, 0)).isFinite();
    assertThat(law.density(1, 1)).isZero();
  }

  @Test
  void theEstimateOfJIsOneOverTheMeanY() {
    // With 4 rows a correlation is uniform, so 5 variables have Y = 10·(1 − V).
    assertThat(CoherenceLaw.of(4, 5, 1).estimateJ(0.01, 0.04)).isCloseTo(4, within(1e-12));
  }

  @Test
  void theCriticalCorrelationIsThatOfStudentsTable() {
    // t = 2.306 is the two-sided 5% point for 8 degrees of freedom.
    assertThat(CoherenceLaw.criticalCorrelation(10, Math.log(0.05)))
        .isCloseTo(2.306 / Math.hypot(2.306, Math.sqrt(8)), within(1e-5));
  }

  @Test
  void sizesWithoutALawAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> CoherenceLaw.of(3, 10, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> CoherenceLaw.of(10, 3, 3));
    assertThatIllegalArgumentException().isThrownBy(() -> CoherenceLaw.of(10, 3, 0));
  }
}
