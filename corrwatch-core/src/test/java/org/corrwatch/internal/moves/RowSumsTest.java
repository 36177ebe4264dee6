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
      sums.cells[t] = variables;
    }
    return sums;
  }

  @Test
  void aRowInWhichEverythingJumpsWeighsAsOneRow() {
    float[] weights = withJump(20, P).weights();
    assertThat(weights[0]).isEqualTo(1);
    assertThat(20 * weights[3]).isCloseTo(1, within(0.05f));
  }

  @Test
  void twoVariablesCannotTellALargeRowFromALink() {
    assertThat(withJump(2, 2).weights()[3]).isGreaterThan(0.8f);
  }

  @Test
  void partsAddUpToTheWhole() {
    RowSums parts = withJump(5, P / 4);
    parts.add(withJump(5, 3 * P / 4));
    assertThat(parts.weights()).containsExactly(withJump(5, P).weights());
  }

  @Test
  void aBatchWithoutMovesIsLeftAsItIs() {
    assertThat(new RowSums(10).weights()).containsOnly(1);
  }

  @Test
  void aBatchInWhichNearlyAllLeapIsPassedOver() {
    for (int leaping : new int[] {9, 10}) {
      RowSums sums = new RowSums(10);
      IntStream.range(0, 12).forEach(j -> sums.count(true, false, j < leaping));
      assertThat(sums.stepped()).isEqualTo(leaping == 10);
    }
  }
}
