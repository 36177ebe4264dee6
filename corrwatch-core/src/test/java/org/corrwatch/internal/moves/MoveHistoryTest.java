package org.corrwatch.internal.moves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MoveHistoryTest {
  @Test
  void aShorterCopyHoldsTheLatestBatchesInOrderWithIdleOnesBlank() {
    MoveHistory history = new MoveHistory(2, 5);
    for (int batch = 0; batch < 13; batch++) {
      int slot = history.slot(batch);
      history.moves[2 * slot] = batch;
      history.moves[2 * slot + 1] = -batch;
      history.squares[slot] = history.product(history, slot);
    }
    history.put(history.slot(11), new float[3][1], 0, true);
    MoveHistory copy = history.latest(13, 3);
    assertThat(IntStream.range(10, 13).mapToObj(batch -> copy.moves[2 * copy.slot(batch)]))
        .containsExactly(10f, 0f, 12f);
    assertThat(copy.squares[copy.slot(11)]).isZero();
  }

  @Test
  void centringEachBatchLeavesNoEchoInNoise() {
    assertThat(centred(0).echoes(2, 0)).containsExactly(new float[2], within(0.02f));
  }

  @Test
  void movesThatCarryOnEcho() {
    // Noise plus half of the last noise correlates at 0.4 with the next, and not with later ones.
    assertThat(centred(0.5).echoes(2, 0)).containsExactly(new float[] {0.4f, 0}, within(0.04f));
  }

  private static MoveHistory centred(double carried) {
    int n = 40;
    SplittableRandom random = new SplittableRandom(1);
    MoveHistory history = new MoveHistory(n, 2000);
    for (int slot = 0; slot < history.capacity; slot++) {
      double[] noise =
          IntStream.rangeClosed(0, n).mapToDouble(t -> random.nextGaussian()).toArray();
      double[] moves = new double[n];
      Arrays.setAll(moves, t -> noise[t + 1] + carried * noise[t]);
      double mean = Arrays.stream(moves).average().orElseThrow();
      for (int t = 0; t < n; t++) {
        history.moves[slot * n + t] = (float) (moves[t] - mean);
      }
      history.squares[slot] = history.product(history, slot);
    }
    return history;
  }
}
