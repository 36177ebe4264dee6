package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SteadinessTest {
  private static List<String> notices(Rows rows) {
    List<Event> events = rows.through(rows.quiet().trainingRows(rows.values.length));
    return Rows.only(Event.Notice.class, events).stream().map(Event.Notice::message).toList();
  }

  /** A third of 240 rows is too few to learn from, so there the first half must serve. */
  @ParameterizedTest
  @CsvSource({"500,200", "500,400", "240,150"})
  void aChangeInsideTheTrainingIsNamedWithTheRowsToTrainOn(int length, int calm) {
    Rows rows = new Rows(length, 12, 1).link(2, 7, 0.97, calm, length);

    assertThat(notices(rows))
        .singleElement(STRING)
        .contains("x2", "x7", "around row " + (calm + 1), "--train " + calm);
  }

  @Test
  void steadyTrainingGetsNoNotice() {
    for (int seed = 0; seed < 100; seed++) {
      assertThat(notices(new Rows(320, 12, seed).block(6, 0.7, 0, 320).accumulate())).isEmpty();
    }
  }
}
