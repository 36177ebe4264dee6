package org.corrwatch.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlrBoundsTest {
  private static final ExponentialFamily COHERENCE = ExponentialFamily.coherence();
  private static final GlrBounds PAPER = GlrBounds.of(COHERENCE, 1.5);

  @Test
  void kappaHasThePapersValues() {
    assertThat(PAPER.leastKappa(1.31)).isCloseTo(0.47, within(0.005));
    assertThat(PAPER.leastKappa(0.6, 1.4)).isCloseTo(0.33, within(0.005));
    assertThat(PAPER.leastKappa(1)).isEqualTo(1);
  }

  @Test
  void theGaussianLemmaHolds() {
    GlrBounds bounds = GlrBounds.of(ExponentialFamily.gaussianMean(2), 0.9);
    for (double actual : new double[] {1.6, 1.9, 2.2, 2.44}) {
      for (double theta : new double[] {-3, 1.1, 2.9, 7}) {
        assertThat(bounds.kappa(theta, actual))
            .isCloseTo(1 + 2 * (2 - actual) / (theta - 2), within(1e-9));
      }
      assertThat(bounds.leastKappa(actual))
          .isCloseTo(1 - 2 * Math.abs(actual - 2) / 0.9, within(1e-9));
    }
    assertThat(bounds.leastKappa(2 - 0.3, 2 + 0.3)).isCloseTo(1.0 / 3, within(1e-9));
    assertThat(bounds.leastKappa(2.46)).isZero();
  }

  @Test
  void theMomentIsThePapersIntegral() {
    double integral = 0;
    for (int i = 0; i < 100_000; i++) {
      double y = (i + 0.5) / 2000;
      integral += Math.pow(5 * Math.exp(-4 * y), 0.7) * 1.1 * Math.exp(-1.1 * y) / 2000;
    }
    assertThat(PAPER.moment(5, 1.1, 0.7)).isCloseTo(integral, within(1e-6));
    assertThat(PAPER.moment(0.4, 1.1, 2)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({"1.5,1.31", "1.5,0.7", "0.5,0.9", "0.5,1.1", "0.9,0.5"})
  void theLeastKappaIsTheInfimumOverEveryChange(double epsilon, double j0) {
    GlrBounds bounds = GlrBounds.of(COHERENCE, epsilon);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 300; i++) {
      least = Math.min(least, bounds.kappa((1 + epsilon) * Math.exp(i), j0));
      if (epsilon < 1) {
        least = Math.min(least, bounds.kappa((1 - epsilon) * Math.exp(-i / 20.0), j0));
      }
    }
    assertThat(bounds.leastKappa(j0)).isBetween(least - 0.005, least + 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1.5,1,6", "1.5,1.31,9", "1.5,0.8,4", "0.6,0.9,7.5", "4,1.2,7"})
  void falseAlarmsAreNoSoonerThanTheBound(double epsilon, double j0, double threshold) {
    GlrBounds bounds = GlrBounds.of(COHERENCE, epsilon);
    RunLength run =
        RunLength.simulate(Glr.of(COHERENCE, epsilon), threshold, COHERENCE, j0, 300_000, 1);

    assertThat(bounds.leastMeanTimeToFalseAlarm(threshold, bounds.leastKappa(j0)))
        .isBetween(1.0, run.mean() - 3 * run.standardError());
  }

  @ParameterizedTest
  @CsvSource({"1.99", "3.5", "21.45"})
  void atAHighThresholdTheDelayIsThatOfTheBound(double j) {
    RunLength run = RunLength.simulate(Glr.of(COHERENCE, 1.5), 300, COHERENCE, j, 1_000_000, 1);

    assertThat(run.mean() / PAPER.mostDelay(300, j)).isCloseTo(1, within(0.03));
  }

  @Test
  void failedAssumptionsGiveNoBound() {
    // A J of 1.5/ln 2.5 = 1.637 is as close to 2.5 as to 1.
    assertThat(PAPER.leastKappa(1.63)).isPositive();
    assertThat(PAPER.leastKappa(1.64)).isZero();
    assertThat(PAPER.mostDelay(7, 1.63)).isInfinite();
    assertThat(PAPER.mostDelay(7, 1.64)).isFinite();
  }
}
