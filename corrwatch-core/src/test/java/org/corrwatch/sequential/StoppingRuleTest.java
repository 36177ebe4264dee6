package org.corrwatch.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingRuleTest {
  private static final ExponentialFamily COHERENCE = ExponentialFamily.coherence();

  @ParameterizedTest
  @CsvSource({"1.5,0", "0.4,0", "0.001,0", "1,0", "1.5,1", "1.5,7", "0.4,25"})
  void thePrunedGlrEqualsItsDefinition(double epsilon, int window) {
    double[] y = wandering();
    Glr rule = Glr.of(COHERENCE, epsilon, window);
    for (int t = 0; t < y.length; t++) {
      double best = 0;
      int length = 0;
      double rate = 0;
      double sum = 0;
      for (int m = 1; m <= t + 1 && (window == 0 || m <= window); m++) {
        sum += y[t + 1 - m];
        double above = Math.max(1 + epsilon, m / sum);
        double below = Math.min(1 - epsilon, m / sum);
        for (double j : epsilon < 1 ? List.of(above, below) : List.of(above)) {
          if (m * Math.log(j) - (j - 1) * sum > best) {
            best = m * Math.log(j) - (j - 1) * sum;
            length = m;
            rate = m / sum;
          }
        }
      }
      assertThat(rule.add(y[t])).isCloseTo(best, within(1e-9));
      if (best > 0) {
        assertThat(rule.sinceChange()).isEqualTo(length);
        assertThat(rule.estimate()).isCloseTo(rate, withinPercentage(1e-9));
      }
    }
  }

  @Test
  void theGaussianGlrEqualsItsDefinition() {
    SplittableRandom random = new SplittableRandom(1);
    Glr rule = Glr.of(ExponentialFamily.gaussianMean(5), 0.5);
    double[] y = new double[300];
    for (int t = 0; t < y.length; t++) {
      y[t] = 5 + random.nextGaussian() + Math.sin(t / 20.0);
      double best = 0;
      double sum = 0;
      for (int m = 1; m <= t + 1; m++) {
        sum += y[t + 1 - m] - 5;
        double shift = Math.max(0.5, Math.abs(sum) / m);
        best = Math.max(best, shift * Math.abs(sum) - m * shift * shift / 2);
      }
      assertThat(rule.add(y[t])).isCloseTo(best, within(1e-9));
    }
  }

  @Test
  void cusumAndShiryaevRobertsAreTheLargestAndTheSumOfTheRatios() {
    double[] y = Arrays.copyOf(wandering(), 200);
    Cusum cusum = Cusum.of(COHERENCE, 2);
    ShiryaevRoberts roberts = ShiryaevRoberts.of(COHERENCE, 2);
    for (int t = 0; t < y.length; t++) {
      double ratio = 1;
      double largest = 0;
      double total = 0;
      int length = 0;
      for (int start = t; start >= 0; start--) {
        ratio *= 2 * Math.exp(-y[start]);
        length = ratio > largest ? t + 1 - start : length;
        largest = Math.max(largest, ratio);
        total += ratio;
      }
      assertThat(cusum.add(y[t])).isCloseTo(Math.max(0, Math.log(largest)), within(1e-9));
      assertThat(roberts.add(y[t])).isCloseTo(Math.max(0, Math.log(total)), within(1e-9));
      assertThat(List.of(cusum.sinceChange(), roberts.sinceChange())).containsOnly((long) length);
    }
  }

  @Test
  void tinyObservationsKeepTheirDigitsAfterOrdinaryOnes() {
    Glr rule = Glr.of(COHERENCE, 1.5);
    for (int i = 0; i < 1000; i++) {
      rule.add(0.5);
    }
    assertThat(rule.add(1e-200)).isCloseTo(200 * Math.log(10) - 1, within(1e-9));
    assertThat(rule.add(0)).isFinite();
    assertThat(rule.estimate()).isFinite();
    assertThatIllegalArgumentException().isThrownBy(() -> rule.add(Double.NaN));
  }

  @Test
  void memoryStaysBoundedWhenEveryStartIsOnTheHull() throws IOException {
    Glr rule = Glr.of(COHERENCE, 1.5);
    Glr exact = Glr.of(COHERENCE, 1.5, 3000);
    for (int t = 0; t < 3000; t++) {
      double y = 0.6 * Math.exp(-t / 1000.0);
      assertThat(rule.add(y)).isCloseTo(exact.add(y), within(0.01));
    }
    assertThat(saved(rule).length).isLessThan(saved(exact).length / 4);
  }

  @Test
  void aRestoredRuleGoesOnAsIfItHadNeverStopped() throws IOException {
    for (Supplier<StoppingRule> make :
        List.<Supplier<StoppingRule>>of(
            () -> Glr.of(COHERENCE, 0.3),
            () -> Glr.of(COHERENCE, 1.5, 9),
            () -> Cusum.of(COHERENCE, 3),
            () -> ShiryaevRoberts.of(COHERENCE, 0.5))) {
      StoppingRule unbroken = make.get();
      StoppingRule resumed = make.get();
      for (double y : wandering()) {
        byte[] state = saved(resumed);
        resumed = make.get();
        resumed.restore(new DataInputStream(new ByteArrayInputStream(state)));
        assertThat(resumed.add(y)).isEqualTo(unbroken.add(y));
        assertThat(resumed.sinceChange()).isEqualTo(unbroken.sinceChange());
        assertThat(resumed.estimate()).isEqualTo(unbroken.estimate());
      }
    }
  }

  private static byte[] saved(StoppingRule rule) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    rule.save(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  /** Exponential values whose rate takes turns above and below 1. */
  private static double[] wandering() {
    SplittableRandom random = new SplittableRandom(1);
    double[] rates = {1, 4, 1, 0.3, 1.2, 30, 0.8, 2};
    double[] y = new double[60 * rates.length];
    Arrays.setAll(y, t -> random.nextExponential() / rates[t / 60]);
    return y;
  }
}
