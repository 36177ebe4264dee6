package org.corrwatch.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final ExponentialFamily COHERENCE = ExponentialFamily.coherence();
  private static final ExponentialFamily GAUSSIAN = ExponentialFamily.gaussianMean(0);

  /** How far the GLR formula may be off, beyond the noise of the simulation that checks it. */
  private static final double FORMULA_ERROR = 0.05;

  @ParameterizedTest
  @CsvSource({
    "1.5,0,10",
    "1.5,0,70",
    "1.5,0,1000",
    "0.001,0,25",
    "0.001,0,300",
    "0.5,0,150",
    "30,0,200",
    "1.5,1,200",
    "0.5,2,120",
    "1,10,400",
    "0.2,30,12"
  })
  void theGlrThresholdGivesTheAskedMeanTime(double epsilon, int window, double arl) {
    assertMeanTime(Glr.of(COHERENCE, epsilon, window), COHERENCE, arl, FORMULA_ERROR);
  }

  @ParameterizedTest
  @CsvSource({"0.5,10", "0.5,300", "1.01,10", "1.01,300", "1.2,300", "2.5,10", "2.5,300", "40,300"})
  void theCusumAndShiryaevRobertsThresholdsGiveTheAskedMeanTime(double j1, double arl) {
    assertMeanTime(Cusum.of(COHERENCE, j1), COHERENCE, arl, 0.01);
    assertMeanTime(ShiryaevRoberts.of(COHERENCE, j1), COHERENCE, arl, 0.01);
  }

  @Test
  void theGaussianFamilyIsCalibratedToo() {
    assertMeanTime(Glr.of(GAUSSIAN, 1), GAUSSIAN, 200, 2 * FORMULA_ERROR);
    assertMeanTime(Cusum.of(GAUSSIAN, -0.3), GAUSSIAN, 200, 0.01);
    assertMeanTime(ShiryaevRoberts.of(GAUSSIAN, 2), GAUSSIAN, 200, 0.01);
  }

  @Test
  void theCusumAgreesWithTheSpcPackageOfR() {
    Cusum rule = Cusum.of(COHERENCE, 2);
    RunLength delay = RunLength.simulate(rule, 4, COHERENCE, 2, 2_000_000, 1);

    assertThat(rule.threshold(427.7)).isCloseTo(4, within(0.002));
    assertThat(delay.mean()).isCloseTo(19.42, within(4 * delay.standardError()));
  }

  @Test
  void shiryaevRobertsAgreesWithItsClosedFormForAFallInJ() {
    // The overshoot is exponential, so the mean time is exp(A)/J.
    for (double arl : new double[] {100, 1e5, 1e9}) {
      assertThat(ShiryaevRoberts.of(COHERENCE, 0.4).threshold(arl))
          .isCloseTo(Math.log(0.4 * arl), within(0.002));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.5,0,1e6", "1.5,0,1e9", "0.3,12,1e9"})
  void veryRareGlrAlarmsComeAtTheAskedRate(double epsilon, int window, double arl) {
    Glr rule = Glr.of(COHERENCE, epsilon, window);
    assertRate(rule, arl, window == 0 ? 130 : 20, 0.1, 0.22, 2.5, 3.5, 6, 15, 80, 1e3, 1e5, arl);
  }

  @Test
  void veryRareCusumAndShiryaevRobertsAlarmsComeAtTheAskedRate() {
    assertRate(Cusum.of(COHERENCE, 4), 1e9, 80, 4);
    assertRate(ShiryaevRoberts.of(COHERENCE, 4), 1e9, 80, 4);
  }

  @Test
  void thresholdsRiseWithTheMeanTimeForExtremeParameters() {
    for (StoppingRule rule :
        List.of(
            Glr.of(COHERENCE, 1e-9),
            Glr.of(COHERENCE, 0.999999, Integer.MAX_VALUE),
            Glr.of(COHERENCE, 1e12),
            Cusum.of(COHERENCE, 1.000001),
            Cusum.of(COHERENCE, 1e-9),
            Cusum.of(COHERENCE, 1e200),
            ShiryaevRoberts.of(COHERENCE, 0.999999),
            ShiryaevRoberts.of(COHERENCE, 1e7))) {
      double previous = Double.MIN_VALUE;
      for (double arl : new double[] {10, 101, 1e3, 1e6, 1e9}) {
        double threshold = rule.threshold(arl);
        assertThat(threshold).isBetween(previous, 25.0);
        previous = threshold;
      }
    }
  }

  @Test
  void theDivergenceHasThePapersValues() {
    assertThat(COHERENCE.divergence(1.99)).isCloseTo(0.1906, within(1e-4));
    assertThat(COHERENCE.divergence(21.45)).isCloseTo(2.1123, within(1e-4));
    assertThat(GAUSSIAN.divergence(-3)).isCloseTo(4.5, withinPercentage(1e-12));
  }

  private static void assertMeanTime(
      StoppingRule rule, ExponentialFamily family, double arl, double error) {
    RunLength run =
        RunLength.simulate(
            rule, rule.threshold(arl), family, family.nullParameter(), (long) (4000 * arl), 7);
    assertThat(run.mean()).isCloseTo(arl, within(error * arl + 3 * run.standardError()));
  }

  /**
   * Finds the chance of a first alarm between {@code settled} observations and twice as many, by
   * importance sampling: each path changes to one of the rates at a random time, and is weighted by
   * the likelihood ratio of that mixture.
   */
  private static void assertRate(StoppingRule rule, double arl, int settled, double... rates) {
    int paths = 6000;
    int end = 2 * settled;
    double threshold = rule.threshold(arl);
    SplittableRandom random = new SplittableRandom(3);
    double[] weights = new double[paths];
    for (int path = 0; path < paths; path++) {
      rule.reset();
      int change = random.nextInt(end);
      double rate = rates[random.nextInt(rates.length)];
      double[] sums = new double[rates.length];
      for (int t = 0; t < end; t++) {
        double y = random.nextExponential() / (t < change ? 1 : rate);
        double mixture = end - t - 1;
        for (int i = 0; i < rates.length; i++) {
          sums[i] = (1 + sums[i]) * rates[i] * Math.exp((1 - rates[i]) * y);
          mixture += sums[i] / rates.length;
        }
        if (rule.add(y) > threshold) {
          weights[path] = t < settled ? 0 : arl / settled * end / mixture;
          break;
        }
      }
    }
    double mean = 0;
    double squares = 0;
    for (double weight : weights) {
      mean += weight / paths;
      squares += weight * weight / paths;
    }
    double error = Math.sqrt((squares - mean * mean) / paths);
    assertThat(error).isLessThan(0.06);
    assertThat(mean).isCloseTo(1, within(FORMULA_ERROR + 3 * error));
  }
}
