package org.corrwatch.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearningTest {
  /** The standard error of a coefficient is about 1/sqrt(4000) = 0.016. */
  @ParameterizedTest
  @CsvSource({"0,0,0", "0.7,0,0", "1.2,-0.5,0", "-0.4,0.3,0", "1,0,0", "1,0,50"})
  void theFilterOfAKnownProcessIsRecovered(double first, double second, double drift) {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[4000];
    for (int t = 2; t < values.length; t++) {
      values[t] = drift + first * values[t - 1] + second * values[t - 2] + random.nextGaussian();
    }
    Filter filter = Filter.fit(values, values.length);

    assertThat(filter.first()).isCloseTo(first, within(0.05));
    assertThat(filter.second()).isCloseTo(second, within(0.05));
  }

  @Test
  void aLongPeriodIsSampledFromEndToEndInBoundedMemory() {
    BatchSample sample = new BatchSample();
    for (int batch = 0; batch < 50_000; batch++) {
      sample.add(new double[][] {{batch}});
    }

    assertThat(sample.batches()).hasSizeBetween(1000, BatchSample.capacity(1, 1));
    assertThat(sample.batches().get(0)[0][0]).isZero();
    assertThat(sample.batches().get(sample.batches().size() - 1)[0][0]).isGreaterThan(49_000);
  }
}
