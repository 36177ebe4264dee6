package org.corrwatch.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.corrwatch.Event;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadingTest {
  private static Episode alarm(int number, long onset, long row, String... variables) {
    var pair = new Event.Pair(variables[0], variables[1], 0, 0.9);
    return new Episode(
        new Event.Alarm(
            number,
            row,
            null,
            onset,
            null,
            List.of(variables),
            List.of(pair),
            false,
            9,
            null,
            1,
            null,
            null,
            number));
  }

  @ParameterizedTest
  @CsvSource({"a, 991, true", "e, 991, true", "a, 1001, true", "e, 1001, false", "y, 991, false"})
  void aChangeThatBeginsAfterAnAlarmIsPartOfItOnlyByItsForemostVariables(
      String variable, long onset, boolean continues) {
    Episode held = alarm(1, 801, 1000, "a", "b", "c", "d", "e");
    assertThat(Spreading.continues(alarm(0, onset, 1040, variable, "z"), held, 10))
        .isEqualTo(continues);
  }
}
