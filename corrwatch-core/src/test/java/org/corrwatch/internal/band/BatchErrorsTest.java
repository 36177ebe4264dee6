package org.corrwatch.internal.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BatchErrorsTest {
  private static BatchErrors centred(double... values) {
    BatchErrors errors = new BatchErrors(values.length);
    System.arraycopy(values, 0, errors.values, 0, values.length);
    Arrays.fill(errors.moved, true);
    errors.centre();
    return errors;
  }

  @Test
  void theCentreIsTheMedianOfTheKnownErrorsAtAnyBatchSize() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] values = random.doubles(4 + trial % 40, -1e3, 1e3).toArray();
      values[random.nextInt(values.length)] = trial % 3 == 0 ? Double.NaN : 0;
      double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
      assertThat(centred(values).centre)
          .isCloseTo((known[(known.length - 1) / 2] + known[known.length / 2]) / 2, within(1e-9));
    }
  }

  @Test
  void oneWildErrorIsPulledInToTheNextLargest() {
    assertThat(centred(-1, 1, -1, 1, -1, 1, -1, 1, -2, 1000).size(10)).isEqualTo(1.2);
  }

  @Test
  void aStepIsOneEvenIfTheFilterOvershootsButASpikeOrALargerSpreadIsNot() {
    assertThat(centred(0, 1, -1, 0, 25, 8, 7, 9, 8, 7).isStep(1)).isTrue();
    assertThat(centred(0, 1, -1, 0, 25, 0, 1, -1, 0, 1).isStep(1)).isFalse();
    assertThat(centred(0, 9, -8, 3, 12, -7, 5, -9, 8, -4).isStep(1)).isFalse();
  }
}
