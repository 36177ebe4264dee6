package org.corrwatch.internal.departure;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LevelHistoryTest {
  @Test
  void forgettingAVariableGivesOldRowsNoRoomForLaterOnes() {
    LevelHistory history = new LevelHistory();
    history.add(new double[] {1, 2});
    history.add(LevelHistory.BLANK);
    history.add(new double[] {3, 4, 5});
    history.add(new double[] {6, 7, 8, 9});

    history.select(new int[] {1, 3});

    assertThat(history.stored(0)).containsExactly(2);
    assertThat(history.stored(1)).isEmpty();
    assertThat(history.stored(2)).containsExactly(4);
    assertThat(history.stored(3)).containsExactly(7, 9);
    assertThat(history.at(1, 0)).isNaN();
  }
}
