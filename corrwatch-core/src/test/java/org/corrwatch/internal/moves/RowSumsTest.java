package org.corrwatch.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowSumsTest {
  private static final int P = 200;

  /** Returns the sums of ten rows of ±1, of which the fourth is so many times as large. */
  private static RowSums withJump(double size, int variables) {
    double[] ones = IntStream.range(0, variables).mapToDouble(j -> 1).toArray();
    RowSums sums = new RowSums(10);
    for (int t = 0; t < 10; t++) {
      double move = (t == 3 ? size : 1) * (t % 2 == 0 ? 1 : -1);
      sums.add(t, Arrays.stream(ones).map(it -> move).toArray(), ones, ones);
    }
    return sums;
  }

  @Test
  void aRowInWhichEverythingJumpsWeighsAsOneRowAndOneInWhichItLeapsAsNone() {
    float[] weights = withJump(2.5, P).weights();
    assertThat(weights[0]).isEqualTo(1);
    assertThat(2.5f * weights[3]).isCloseTo(1, within(0.05f));
    assertThat(withJump(3, P).weights()[3]).isZero();
  }

  @Test
  void twoVariablesCannotTellALargeRowFromALink() {
    assertThat(withJump(2, 2).weights()[3]).isGreaterThan(0.8f);
  }

  @Test
  void partsAddUpToTheWhole() {
    RowSums parts = withJump(2, P / 4);
    parts.add(withJump(2, 3 * P / 4));
    assertThat(parts.weights()).containsExactly(withJump(2, P).weights());
  }

  @Test
  void aBatchWithoutMovesIsLeftAsItIs() {
    assertThat(new RowSums(10).weights()).containsOnly(1);
  }
}
