package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitTest {
  private static final int BLOCKS_BETWEEN = 200;
  private static final double CHANCE = 1 / (BLOCKS_BETWEEN * View.UPSET.share);
  private final SplittableRandom random = new SplittableRandom(1);

  /** Returns a limit that has learned from blocks whose peaks pass x with chance x^(−1/index). */
  private Limit learned(double index) {
    Limit limit = new Limit(View.UPSET);
    for (int block = 0; block < 150; block++) {
      limit.add(Math.pow(random.nextDouble(), -index));
      limit.closeBlock(true, CHANCE);
    }
    return limit;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.15, 0.2})
  void aParetoTailPassesItAboutAsOftenAsAsked(double index) {
    double[] chances =
        IntStream.range(0, 101)
            .mapToDouble(run -> Math.pow(learned(index).value(), -1 / index))
            .sorted()
            .toArray();
    // The index that is assumed at first keeps light tails somewhat quieter than asked.
    assertThat(chances[50] * BLOCKS_BETWEEN).isBetween(0.4, 1.8);
  }

  @Test
  void oneHugeIncidentHardlyRaisesIt() {
    Limit limit = learned(0.2);
    double before = limit.value();
    limit.add(1e12);
    limit.closeBlock(true, CHANCE);
    assertThat(limit.value()).isBetween(before, 1.2 * before);
  }

  @Test
  void aBlockThatDoesNotTeachLeavesNothingBehind() {
    Limit limit = learned(0.2);
    double before = limit.value();
    for (int block = 0; block < 100; block++) {
      limit.add(50);
      limit.closeBlock(false, CHANCE);
    }
    assertThat(limit.value()).isEqualTo(before);
  }
}
