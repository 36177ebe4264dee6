package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.corrwatch.io.table.Generated.NAMES;
import static org.corrwatch.io.table.Generated.X;
import static org.corrwatch.io.table.Generated.assertValues;
import static org.corrwatch.io.table.Generated.at;
import static org.corrwatch.io.table.Generated.tall;
import static org.corrwatch.io.table.Generated.wide;
import static org.corrwatch.io.table.Read.GUESS;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each option that a refusal names gives the right table. */
class AdviceTest {
  /** Refuses a text, follows each piece of advice in turn, and returns how many there were. */
  private static int follow(
      String text, TableOptions given, Map<String, TableOptions> ways, Generated.Cell gone)
      throws IOException {
    Throwable refusal = catchThrowable(() -> Read.of(text, given));
    assertThat(refusal).isInstanceOf(InputException.class);
    List<String> named =
        Pattern.compile("--[a-z-]+")
            .matcher(refusal.getMessage())
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    assertThat(named).as(refusal.getMessage()).isSubsetOf(ways.keySet());
    for (String option : named) {
      assertValues(Read.of(text, ways.get(option)), gone);
    }
    return named.size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"link down", "2025-01-17T23:01,1,2", "2025-01-17T99:99,1,2,3,4"})
  void skippingIsAdvisedForAStrayLine(String line) throws IOException {
    String text = wide("time", i -> (i == 300 ? line + "\n" : "") + at(i));
    assertThat(
            follow(
                text,
                GUESS,
                Map.of("--skip-bad-rows", GUESS.withSkipBadRows(true)),
                (i, j) -> false))
        .isOne();
  }

  @Test
  void skippingIsNotAdvisedWhenItWouldDropManyRows() throws IOException {
    for (String text :
        List.of(
            wide("time", Generated::at, (i, j) -> X[i][j] + (i > 250 && j == 3 ? ",7" : "")),
            wide("time", i -> i > 250 ? "week " + i : at(i)))) {
      assertThat(follow(text, GUESS, Map.of(), (i, j) -> false)).isZero();
    }
  }

  @Test
  void aMarkerWithDigitsIsToBeNamed() throws IOException {
    Map<String, TableOptions> ways = Map.of("--missing", GUESS.withMissing(List.of("E42")));
    assertThat(
            follow(
                Generated.marked(300, 360, "E42"),
                GUESS,
                ways,
                (i, j) -> i >= 300 && i < 360 && j % 2 == 1))
        .isOne();
  }

  @Test
  void numbersAmongMostlyLimitsAreNotDroppedAsText() throws IOException {
    Generated.Cell gone = (i, j) -> j == 3 && i % 3 > 0;
    String text =
        wide("time", Generated::at, (i, j) -> gone.of(i, j).equals(true) ? "<0.5" : X[i][j]);
    assertThat(follow(text, GUESS, Map.of("--missing", GUESS.withMissing(List.of("<0.5"))), gone))
        .isOne();
  }

  @Test
  void longFormAsksForItsValues() throws IOException {
    String text =
        tall(
            "time,ticker,close,open",
            false,
            (i, j) -> at(i) + "," + NAMES.get(j) + "," + X[i][j] + "," + X[i][0]);
    assertThat(
            follow(
                text,
                GUESS,
                Map.of(
                    "--value-column",
                    GUESS.withValueColumns(List.of("close")),
                    "--by",
                    GUESS.withUnitColumn("ticker").withColumns(List.of("close"))),
                (i, j) -> false))
        .isPositive();
  }
}
