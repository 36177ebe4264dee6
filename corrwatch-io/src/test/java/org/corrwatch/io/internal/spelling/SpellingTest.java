package org.corrwatch.io.internal.spelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.corrwatch.io.DateOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-31T14:30:05.123456789Z | 2024-01-31T14:30:05.123456789Z
          2024-01-31 14:30:05,5-0530 | 2024-01-31T14:30:05.5-05:30
          2024-01-31T14:30+01:00[Europe/Paris] | 2024-01-31T14:30:00+01:00
          2024-01-31 14:30:05 +0100 CET | 2024-01-31T14:30:05+01:00
          2024-01-31 14:30:05 UTC | 2024-01-31T14:30:05Z
          2024-01-31 24:00 | 2024-02-01T00:00:00
          2024-01-31_14-30-05 | 2024-01-31T14:30:05
          20240131T143005Z | 2024-01-31T14:30:05Z
          31/1/2024 12:05 AM | 2024-01-31T00:05:00
          31.01.24 2:05:09 pm | 2024-01-31T14:05:09
          31/Jan/2024:14:30:05 -0700 | 2024-01-31T14:30:05-07:00
          Wed Jan 31 14:30:05 UTC 2024 | 2024-01-31T14:30:05Z
          Wed, 31 Jan 2024 14:30:05 GMT | 2024-01-31T14:30:05Z
          January 31st, 2024 | 2024-01-31
          3. März 1999 | 1999-03-03
          2024年1月31日 | 2024-01-31
          2024-02 | 2024-02-01
          Feb-24 | 2024-02-01
          2024Q3 | 2024-07-01
          2021-W01 | 2021-01-04
          """)
  void timesAreRead(String text, String iso) {
    assertThat(Times.parse(text, DateOrder.DMY)).hasToString(iso);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-02-30",
        "2024-01-31 25:00",
        "2024-01-31 10:61",
        "1.2.10",
        "10.0.0.1",
        "pump 12",
        "XMEAS_12",
        "12-34",
        "Mar 5"
      })
  void otherTextIsNoTime(String text) {
    assertThat(CellKind.of(text)).isEqualTo(CellKind.TEXT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,234.5 | 1234.5 | NaN
          1.234,5 | NaN | 1234.5
          1,234 | 1234 | 1.234
          0,234 | NaN | 0.234
          1'234'567 | 1234567 | 1234567
          12,34,567.5 | 1234567.5 | NaN
          (12.5) | -12.5 | NaN
          12,5- | NaN | -12.5
          -€5 | -5 | -5
          7 % | 7 | 7
          1.5D+02 | 150 | NaN
          １２ | 12 | 12
          1 2 | NaN | NaN
          1d | NaN | NaN
          0x10 | NaN | NaN
          --1 | NaN | NaN
          """)
  void numbersAreReadUnderEitherMark(String text, double point, double comma) {
    assertThat(new double[] {Numbers.POINT.parse(text), Numbers.COMMA.parse(text)})
        .containsExactly(point, comma);
  }

  @Test
  void epochsKeepEveryDigit() {
    assertThat(NumericTime.NANOS.parse("1700000000123456789"))
        .hasToString("2023-11-14T22:13:20.123456789Z");
    assertThat(NumericTime.SECONDS.parse("1700000000.615")).hasToString("2023-11-14T22:13:20.615Z");
    assertThat(NumericTime.SERIAL.parse("45322.6041667")).hasToString("2024-01-31T14:30:00");
  }

  @Test
  void durationsAreSpelledAsInPrometheus() {
    assertThat(Durations.parse("1h30m")).isEqualTo(Duration.ofMinutes(90));
    assertThat(Durations.parse("0.5")).isEqualTo(Duration.ofMillis(500));
    assertThat(Durations.format(Duration.ofMillis(90_500))).isEqualTo("1m30s500ms");
    for (String text : new String[] {"", "0s", "-5s", "1h30", "soon", "999y"}) {
      assertThatIllegalArgumentException().isThrownBy(() -> Durations.parse(text));
    }
  }
}
