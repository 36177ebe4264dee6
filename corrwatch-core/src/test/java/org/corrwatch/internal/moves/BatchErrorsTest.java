package org.corrwatch.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BatchErrorsTest {
  /** Takes values as the errors of the second of three variables, whose scale is 1. */
  private static BatchErrors centred(double... values) {
    BatchErrors errors = new BatchErrors(values.length, 3);
    Arrays.fill(errors.inverseScales, 1);
    Arrays.fill(errors.last, 0.5);
    errors.take(
        Arrays.stream(values).mapToObj(it -> new double[] {9, -it, it}).toArray(double[][]::new),
        1);
    return errors;
  }

  @Test
  void theCentreIsTheMedianOfTheKnownErrorsAtAnyBatchSize() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      double[] values = random.doubles(4 + trial % 80, -1e3, 1e3).toArray();
      values[random.nextInt(values.length)] = trial % 3 == 0 ? Double.NaN : 0;
      double[] known = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
      double median = (known[(known.length - 1) / 2] + known[known.length / 2]) / 2;
      BatchErrors errors = centred(values);
      assertThat(errors.centres).containsExactly(new double[] {-median, median, 0}, within(1e-9));
      assertThat(errors.knownRows).containsExactly(known.length, known.length, 0);
    }
  }

  @Test
  void theLastValuesStandInAcrossAGapAndARepeatIsNoMove() {
    BatchErrors errors = new BatchErrors(5, 1);
    errors.first[0] = 1;
    errors.take(new double[][] {{1}, {Double.NaN}, {4}, {4}, {9}}, 0);
    // The steps are 1, 3, 0 and 5.
    assertThat(Arrays.stream(errors.values).map(row -> row[0]))
        .containsExactly(-1.0, -0.0, 1.0, -2.0, 3.0);
    assertThat(errors.movedRows).containsExactly(3);
    assertThat(errors.beforeLast).containsExactly(4);
  }

  @Test
  void oneWildErrorIsPulledInToTheNextLargest() {
    assertThat(centred(-1, 1, -1, 1, -1, 1, -1, 1, -2, 1000).size(1)).isEqualTo(1.2);
  }

  @Test
  void aStepIsOneEvenIfTheFilterOvershootsButASpikeOrALargerSpreadIsNot() {
    assertThat(centred(0, 1, -1, 0, 25, 8, 7, 9, 8, 7).isStep(1)).isTrue();
    assertThat(centred(0, 1, -1, 0, 25, 0, 1, -1, 0, 1).isStep(1)).isFalse();
    assertThat(centred(0, 9, -8, 3, 12, -7, 5, -9, 8, -4).isStep(1)).isFalse();
  }
}
