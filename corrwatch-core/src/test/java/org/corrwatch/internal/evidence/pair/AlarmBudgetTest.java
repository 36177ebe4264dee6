package org.corrwatch.internal.evidence.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AlarmBudgetTest {
  private final AlarmBudget budget = new AlarmBudget();

  @Test
  void chancePassesAThresholdEquallyOftenHoweverManyPairsAndLinksThereAre() {
    SplittableRandom random = new SplittableRandom(1);
    double threshold = 3;
    int trials = 40_000;
    for (int[] shape : new int[][] {{0, 3}, {0, 300}, {2, 10}, {5, 300}, {100, 100}}) {
      budget.count(shape[0], shape[1]);
      double[] limits = {budget.limit(threshold, false), budget.limit(threshold, true)};
      double passed = 0;
      for (int k = 0; k < trials * shape[1]; k++) {
        passed += Math.abs(random.nextGaussian()) > limits[k % shape[1] < shape[0] ? 1 : 0] ? 1 : 0;
      }
      assertThat(passed / trials)
          .as("%d links in %d pairs", shape[0], shape[1])
          .isCloseTo(0.93 * Math.exp(-threshold), withinPercentage(10));
    }
  }

  @Test
  void oneOfAFewLinksNeedNotGoAsFarAsOneOfManyPairs() {
    budget.count(10, 100_000);
    assertThat(budget.limit(7, true)).isLessThan(budget.limit(7, false) - 1);
  }

  @Test
  void aHubOfStrangersIsRarerThanOneWhosePartnersMoveAsOne() {
    assertThat(budget.ofHub(4, 3, 50)).isGreaterThan(budget.ofHub(4, 1, 50) + 10);
  }
}
