package org.corrwatch.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.corrwatch.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.25 | 250 milliseconds",
        "1 | 1 second",
        "60 | 1 minute",
        "90 | 90 seconds",
        "9000 | 2.5 hours",
        "86400 | 1 day",
        "3e6 | 35 days",
        "1.6e7 | 6.1 months",
        "3.9e10 | 1,200 years"
      })
  void durationsHaveTwoDigitsInAFittingUnit(double seconds, String words) {
    assertThat(Words.duration(seconds)).isEqualTo(words);
  }

  @Test
  void countsAndListsReadAsASentence() {
    assertThat(Words.count(-123_456)).isEqualTo("-123,456");
    assertThat(Words.plural(1000, "batch")).isEqualTo("1,000 batches");
    assertThat(Words.list(List.of("a", "b", "c"), 2)).isEqualTo("a, b and c");
    assertThat(Words.list(List.of("a", "b", "c", "d"), 2)).isEqualTo("a, b and 2 more");
  }

  @ParameterizedTest
  @CsvSource({
    "0.0, 0.8, began to move together",
    "0.1, -0.8, began to move in opposite directions",
    "0.8, 0.1, stopped moving together",
    "0.4, 0.8, move together more closely",
    "-0.9, -0.5, mirror each other less closely",
    "0.6, -0.6, 'reversed, and now move in opposite directions'",
    "0.95, 0.9, changed slightly"
  })
  void changesAreDescribedByTheirDirection(double before, double after, String words) {
    assertThat(Phrases.change(new Event.Pair("a", "b", before, after), 60)).isEqualTo(words);
  }

  @Test
  void aLinkIsReversedOnlyIfEnoughRowsShowTheNewSign() {
    Event.Pair pair = new Event.Pair("a", "b", 0.8, -0.5);

    assertThat(Phrases.change(pair, 20)).isEqualTo("stopped moving together");
    assertThat(Phrases.change(pair, 100)).startsWith("reversed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "31.24 | 44 | 31.2 | 44.0",
        "1.2009 | 1.2021 | 1.2009 | 1.2021",
        "-0.001 | 1234567.8 | 0 | 1,234,568",
        "2e-9 | 3.5e-9 | 2.00e-09 | 3.50e-09"
      })
  void levelsHaveTheDigitsThatTellThemApart(double a, double b, String one, String other) {
    assertThat(Words.apart(a, b)).containsExactly(one, other);
  }

  @Test
  void paceCountsClosedHoursAndRepeatsButNotHolesInTheRecord() {
    assertThat(pace(i -> (i + i / 5 * 2) * 86_400L)).isEqualTo(Duration.ofDays(7).dividedBy(5));
    assertThat(pace(i -> i / 2)).isEqualTo(Duration.ofMillis(500));
    // Eight rows a day, five days a week.
    IntToLongFunction office = i -> i % 8 * 3600L + (i / 8 + i / 40 * 2) * 86_400L;
    assertThat(pace(office)).isEqualTo(Duration.ofDays(7).dividedBy(40));
    assertThat(pace(i -> 60L * i + (i > 100 ? 30 * 86_400 : 0))).isEqualTo(Duration.ofMinutes(1));
    assertThat(pace(i -> 0)).isNull();
  }

  private static Duration pace(IntToLongFunction second) {
    Pace pace = new Pace();
    for (int i = 0; i <= 1000; i++) {
      pace.add(Instant.ofEpochSecond(second.applyAsLong(i)));
    }
    return pace.interval();
  }
}
