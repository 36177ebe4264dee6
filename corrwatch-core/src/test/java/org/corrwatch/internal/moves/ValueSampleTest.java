package org.corrwatch.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ValueSampleTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static ValueSample of(double[] values) {
    ValueSample sample = new ValueSample(0);
    for (int t = 0; t < values.length; t += 10) {
      sample.add(
          Arrays.stream(values, t, t + 10)
              .mapToObj(it -> new double[] {it})
              .toArray(double[][]::new),
          0);
    }
    return sample;
  }

  private double[] autoregressive(double persistence) {
    double[] values = new double[2000];
    for (int t = 1; t < values.length; t++) {
      values[t] = persistence * values[t - 1] + random.nextGaussian();
    }
    return values;
  }

  @Test
  void pricesAndReturnsArePriceLikeButASensorThatSettlesIsNot() {
    assertThat(of(autoregressive(1)).priceLike()).isTrue();
    assertThat(of(autoregressive(0)).priceLike()).isTrue();
    assertThat(of(autoregressive(0.7)).priceLike()).isFalse();
  }

  @Test
  void straightLinesBetweenKeptPointsAreDrawnButHeldValuesAreNot() {
    double[] walk = autoregressive(1);
    double[] lines = new double[1900];
    Arrays.setAll(lines, t -> walk[t / 8] + (walk[t / 8 + 1] - walk[t / 8]) * (t % 8) / 8);
    double[] held = new double[1900];
    Arrays.setAll(held, t -> walk[t / 8]);
    assertThat(of(lines).drawn()).isTrue();
    assertThat(of(walk).drawn()).isFalse();
    assertThat(of(held).drawn()).isFalse();
    assertThat(of(held).activity()).isCloseTo(1 / 8.0, within(0.005));
  }

  @Test
  void theFilterIsThatOfTheLiveBatchesAlone() {
    double[] values = autoregressive(0.7);
    Arrays.fill(values, 500, 1000, values[499]);
    Arrays.fill(values, 1000, 1200, Double.NaN);
    ValueSample sample = of(values);
    assertThat(sample.batches()).isEqualTo(130);
    assertThat(sample.filter().persistence()).isCloseTo(0.7, within(0.07));
  }

  @Test
  void oneWildValueChangesNoHabit() {
    double[] values = autoregressive(0.7);
    values[250] = 4294967295.0;
    ValueSample sample = of(values);
    sample.tame();
    assertThat(sample.drawn()).isFalse();
    assertThat(sample.priceLike()).isFalse();
    assertThat(sample.filter().persistence()).isCloseTo(0.7, within(0.05));
  }
}
