package org.corrwatch.internal.evidence.surge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.corrwatch.internal.moves.RowSums;
import org.junit.jupiter.api.Test;

class SurgeScoreTest {
  private static final int N = 10;
  private final SplittableRandom random = new SplittableRandom(1);
  private final SurgeScore surge = new SurgeScore();

  /** Adds a batch of returns: a common move for each row, and each variable's own of some size. */
  private double add(int p, IntToDoubleFunction common, double own) {

    RowSums sums = new RowSums(N);
    for (int t = 0; t < N; t++) {
      double market = common.applyAsDouble(t);
      for (int j = 0; j < p; j++) {
        double move = market + own * random.nextGaussian();
        sums.plainSums[t] += move;
        sums.plainSquares[t] += move * move;
        sums.plainCells[t]++;
      }
    }
    surge.add(sums, true);
    return surge.distance;
  }

  /** Returns the furthest of 300 ordinary batches. */
  private double learn(int p, double common) {
    return IntStream.range(0, 300)
        .mapToDouble(k -> add(p, t -> common * random.nextGaussian(), 1))
        .max()
        .orElseThrow();
  }

  @Test
  void aSellOffStandsFarOutOfAMarketsPast() {
    assertThat(learn(100, 0.6)).isLessThan(4.5);
    assertThat(add(100, t -> -3, 1)).isGreaterThan(8);
  }

  @Test
  void oneWildRowIsNone() {
    learn(100, 0.6);
    assertThat(add(100, t -> t == 5 ? -50 : 0.6, 1)).isLessThan(3);
  }

  @Test
  void largerMovesWithNoMoreInCommonAreNone() {
    learn(100, 0.6);
    add(100, t -> 0, 1);
    assertThat(add(100, t -> 2.5, 5)).isZero();
  }

  @Test
  void fewVariablesAreNoMarket() {
    learn(15, 0.6);
    assertThat(add(15, t -> -3, 1)).isZero();
  }
}
