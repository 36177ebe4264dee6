package org.corrwatch.internal.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurgeScoreTest {
  private static final int N = 10;
  private final SplittableRandom random = new SplittableRandom(1);
  private final SurgeScore surge = new SurgeScore(new WindowLengths(N));

  /** Adds a batch of returns: a common move for each row, and each variable's own of some size. */
  private double add(int p, IntToDoubleFunction common, double own) {
    double[] ones = IntStream.range(0, p).mapToDouble(j -> 1).toArray();
    RowSums sums = new RowSums(N);
    for (int t = 0; t < N; t++) {
      double market = common.applyAsDouble(t);
      double[] moves =
          Arrays.stream(ones).map(it -> market + own * random.nextGaussian()).toArray();
      sums.addPlain(t, moves, ones, ones);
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
    assertThat(surge.before).isCloseTo(0.36 / 1.36, within(0.05));
    assertThat(surge.after).isCloseTo(0.9, within(0.03));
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
