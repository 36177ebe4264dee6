package org.corrwatch.prometheus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeOrSpanTest {
  @ParameterizedTest
  @CsvSource({
    "now, 2026-03-02T00:00:00Z",
    "1h30m, 2026-03-01T22:30:00Z",
    "now-1d, 2026-03-01T00:00:00Z",
    "2026-01-05, 2026-01-05T00:00:00Z",
    "2026-01-05 08:00, 2026-01-05T08:00:00Z",
    "2026-01-05T08:00-05:00, 2026-01-05T13:00:00Z",
    "1700000000.5, 2023-11-14T22:13:20.500Z"
  })
  void readsSpansAndTimes(String text, Instant expected) {
    long reference = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();
    assertThat(TimeOrSpan.parse(text).resolve(reference)).isEqualTo(expected.toEpochMilli());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "500", "20260105", "1700000000000", "2026-13-01", "yesterday"})
  void refusesWhatCouldBeMisread(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TimeOrSpan.parse(text))
        .withMessageContaining("such as 12h");
  }
}
