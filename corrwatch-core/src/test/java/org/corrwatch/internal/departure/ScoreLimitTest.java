package org.corrwatch.internal.departure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoreLimitTest {
  private static final int BLOCKS_BETWEEN = 200;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Returns a limit that has learned from blocks whose peaks pass x with chance x^(−1/index). */
  private ScoreLimit learned(double index, int power) {
    var limit = new ScoreLimit(BLOCKS_BETWEEN * DepartureConstants.BLOCK, power, 0.35, 0.5);
    limit.start(new double[] {1}, 0.2, 0);
    for (int block = 0; block < 1000; block++) {
      limit.add(Math.pow(random.nextDouble(), -index * power));
      limit.closeBlock(true);
    }
    return limit;
  }

  @Test
  void aParetoTailPassesItAboutAsOftenAsAsked() {
    for (double index : new double[] {0.1, 0.2, 0.33}) {
      for (int power : new int[] {1, 12}) {
        double chance =
            IntStream.range(0, 50)
                .mapToDouble(run -> Math.pow(learned(index, power).limit(), -1 / index))
                .average()
                .orElseThrow();
        assertThat(chance * BLOCKS_BETWEEN).as("index %s", index).isBetween(0.7, 1.5);
      }
    }
  }

  @Test
  void oneHugeIncidentHardlyRaisesIt() {
    ScoreLimit limit = learned(0.2, 1);
    double before = limit.limit();
    limit.add(1e12);
    limit.closeBlock(true);
    assertThat(limit.limit()).isBetween(before, 1.1 * before);
  }

  @Test
  void aBlockThatDoesNotTeachLeavesNothingBehind() {
    ScoreLimit limit = learned(0.2, 1);
    double before = limit.limit();
    for (int block = 0; block < 100; block++) {
      limit.add(50);
      limit.closeBlock(false);
    }
    assertThat(limit.limit()).isEqualTo(before);
  }
}
