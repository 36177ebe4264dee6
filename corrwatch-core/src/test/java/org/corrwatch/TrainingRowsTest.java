package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Training rows that are not all normal. */
class TrainingRowsTest {
  @ParameterizedTest
  @CsvSource({"500,200", "500,400", "240,150"})
  void aChangeInsideTheTrainingIsAnAlarmWithItsOnset(int training, int calm) {
    Rows rows = new Rows(training + 20, 12, 1).link(2, 7, 0.97, calm, training + 20);
    assertThat(Rows.only(Event.Alarm.class, rows.through(rows.quiet().trainingRows(training))))
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.variables()).containsExactlyInAnyOrder("x2", "x7");
              assertThat(alarm.onsetRow()).isCloseTo(calm + 1, within(10L));
              assertThat(alarm.pairs().get(0).before()).isCloseTo(0, within(0.25));
            });
  }

  @Test
  void steadyTrainingGivesNoAlarm() {
    for (int seed = 0; seed < 100; seed++) {
      assertThat(new Rows(520, 12, seed).block(6, 0.7, 0, 520).accumulate().alarms()).isEmpty();
    }
  }

  @Test
  void trainingWaitsForLiveRowsAndSaysSoOnce() {
    Rows rows = new Rows(1200, 6, 3).map(100, 400, x -> 0).map(500, 700, x -> 0);
    List<Event> events = rows.through(rows.quiet());
    assertThat(Rows.only(Event.Start.class, events).get(0).row()).isBetween(980L, 1000L);
    assertThat(Rows.only(Event.Notice.class, events))
        .singleElement()
        .satisfies(notice -> assertThat(notice.message()).contains("waits for live rows"));
  }
}
