package org.corrwatch.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.corrwatch.sequential.SequentialTest.Decision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HypothesisTestsTest {
  private static final ExponentialFamily COHERENCE = ExponentialFamily.coherence();
  private static final int TRIALS = 4000;

  @Test
  void theFixedSampleTestAgreesWithTheChiSquareTable() {
    // With 20 degrees of freedom, the 2.5% points are 9.591 and 34.170.
    RateEstimate rate = new RateEstimate(10, 9.591 / 2);

    assertThat(rate.pValue()).isCloseTo(0.025, within(1e-5));
    assertThat(rate.estimate()).isCloseTo(20 / 9.591, within(1e-12));
    assertThat(rate.lower(0.95)).isCloseTo(1, within(1e-4));
    assertThat(rate.upper(0.95)).isCloseTo(34.170 / 9.591, within(1e-4));
    assertThat(new RateEstimate(3, 0).upper(0.95)).isFinite();
  }

  @Test
  void waldsTestKeepsBothErrorRates() {
    Supplier<SequentialTest> test = () -> SequentialTest.wald(COHERENCE, 2, 0.05, 0.1);

    assertThat(share(test, 1, Decision.REJECTED)).isBetween(0.025, 0.05);
    assertThat(share(test, 2, Decision.ACCEPTED)).isBetween(0.025, 0.1);
  }

  @ParameterizedTest
  @CsvSource({"1.5,0.05", "0.5,0.05", "5,0.2", "1.5,0.5"})
  void theGlrTestRejectsATrueNullAtItsLevel(double epsilon, double alpha) {
    Supplier<SequentialTest> test = () -> SequentialTest.glr(COHERENCE, epsilon, alpha);

    assertThat(share(test, 1, Decision.REJECTED))
        .isCloseTo(alpha, within(0.1 * alpha + 3 * Math.sqrt(alpha / TRIALS)));
  }

  @Test
  void aDecisionIsFinal() {
    SequentialTest test = SequentialTest.glr(COHERENCE, 1.5, 0.01);

    assertThat(test.add(1e-9)).isEqualTo(Decision.REJECTED);
    assertThat(test.add(100)).isEqualTo(Decision.REJECTED);
  }

  private static double share(Supplier<SequentialTest> make, double j, Decision decision) {
    SplittableRandom random = new SplittableRandom(1);
    double count = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      SequentialTest test = make.get();
      for (int t = 0; t < 300; t++) {
        test.add(random.nextExponential() / j);
      }
      count += test.decision() == decision ? 1 : 0;
    }
    return count / TRIALS;
  }
}
