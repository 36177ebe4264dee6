package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Generated.NAMES;
import static org.corrwatch.io.table.Generated.ROWS;
import static org.corrwatch.io.table.Generated.X;
import static org.corrwatch.io.table.Generated.assertClean;
import static org.corrwatch.io.table.Generated.at;
import static org.corrwatch.io.table.Generated.tall;
import static org.corrwatch.io.table.Generated.wide;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.IOException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times in every spelling, in parts, among rivals, and one column of them for each series. */
class ExportTimesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      time | yyyyMMdd:HHmm
      time | yyyyMMdd-HHmmss
      time | yyyy-DDD HH:mm
      time | '['yyyy-MM-dd HH:mm:ss']'
      time | '="'yyyy-MM-dd HH:mm'"'
      time | yyyy-MM-dd-HH.mm.ss.SSSSSS
      time | dd-MMM-yy hh.mm.ss.SSSSSS a
      time | yyyy_MM_dd_HH_mm_ss
      time | yyyy:MM:dd HH:mm:ss
      time | dd/MM/yyyy HH'h'mm
      time | yyyy年M月d日 H時mm分
      time | MMM d yyyy @ HH:mm:ss.SSS
      d,t | yyyyMMdd,HHmm
      time | yyyy:DDD:HH:mm:ss
      Date,Time | dd/MM/yyyy,HH.mm.ss
      Date,Time,Half | MM/dd/yyyy,hh:mm,a
      Uhrzeit,Ort,Tag | HH:mm,'Nord',dd.MM.yyyy
      <DATE>,<TIME> | yyyyMMdd,HHmmss
      Year,DOY,MST | yyyy,D,Hmm
      YY,MM,DD,hh,mm | yyyy,M,d,H,m
      j,k,l,u,v | yyyy,M,d,H,m
      day,hour,minute | yyyy-MM-dd,H,m
      exported,time | '2025-02-01 03:04',yyyy-MM-dd HH:mm
      timestamp,seen | yyyy-MM-dd HH:00,yyyy-MM-dd HH:mm
      """)
  void theTimeIsFoundAndJoined(String head, String pattern) throws IOException {
    Read read = assertClean(wide(head, i -> at(i, pattern)));
    assertThat(read.names()).isEqualTo(NAMES);
    assertThat(read.notices().contains("--time-column")).isEqualTo(head.contains(","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      dd.MM.yyyy HH:mm' - ' | dd.MM.yyyy HH:mm' (CET)'
      yyyy-MM-dd'T'HH:mmX/ | yyyy-MM-dd'T'HH:mmX
      yyyy-MM-dd HH:mm- | HH:mm
      yyyy/MM/dd HH:mm' to ' | yyyy/MM/dd HH:mm
      dd.MM.yyyy HH:mm- | dd.MM.yyyy HH:mm
      '"['yyyy-MM-dd HH:mm', ' | yyyy-MM-dd HH:mm')"'
      """)
  void aSpanGivesItsStart(String start, String end) throws IOException {
    assertClean(wide("period", i -> at(i, start) + at(i + 1, end)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dd-MM HH:mm:ss", "MMM d HH:mm:ss", "MM/dd HH:mm", "hh:mm:ss a", "H:mm"})
  void whatATimeLacksComesFromTheTitleOrIsCountedUp(String pattern) throws IOException {
    String table = wide("time", i -> at(i, pattern));
    assertClean("Logged on 14 Jan 2025\n\n" + table);
    Read bare = Read.of(table);
    assertThat(Duration.between(bare.times().get(0), bare.times().get(ROWS - 1)))
        .isEqualTo(Duration.between(at(0), at(ROWS - 1)));
    assertThat(bare.notices()).containsPattern("have no (year|date)");
    assertThat(Read.of(table, GUESS.withGrowing(true)).times()).isEmpty();
  }

  @Test
  void aHeaderMayBeginWithAClockAndComeAgain() throws IOException {
    String text =
        lines(
            0,
            ROWS,
            i ->
                (i % 100 == 0 ? at(i - 1, "hh:mm:ss a") + "  ash  beech  cork  palm\n" : "")
                    + at(i, "hh:mm:ss a")
                    + "  "
                    + X[i][0]
                    + "  "
                    + X[i][1]
                    + "  "
                    + X[i][2]
                    + "  "
                    + X[i][3]);
    assertThat(
            assertClean("Linux (node)  01/14/2025\n\n" + text + "Average:  1  2  3  4\n").names())
        .isEqualTo(NAMES);
  }

  @Test
  void aTimeOfUploadLosesThoughItIsFiner() throws IOException {
    assertClean(
        tall(
            "ingested,seen,tag,v",
            false,
            (i, j) ->
                at(i).plusNanos(17_000_000L * j + 1000L * i)
                    + ","
                    + at(i)
                    + ",s"
                    + j
                    + ","
                    + X[i][j]));
    assertClean(wide("a,b", i -> at(i).plusSeconds(i * i % 700) + "," + at(i)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ms", "elapsed"})
  void aFinerColumnPartsRowsThatShareASecond(String name) throws IOException {
    Read read =
        Read.of(
            wide(
                "time," + name,
                i ->
                    at(0).plusSeconds(i / 10)
                        + ","
                        + (name.equals("ms") ? "" + i % 10 * 100 : "" + i / 10.0)));
    assertThat(read.names()).isEqualTo(NAMES);
    assertThat(read.times().get(13)).isEqualTo("2025-01-14T20:00:01.3Z");
  }

  @Test
  void theUserMayNameTheColumnsOfTheTime() throws IOException {
    String text = wide("stored,on,at", i -> at(i + 5) + at(i, ",yyyy-MM-dd,HH:mm"));
    Generated.assertTimes(Read.of(text, GUESS.withTimeColumn("on,at")));
  }

  @Test
  void timesThatCannotBeReadAreToldOf() throws IOException {
    assertThat(Read.of(wide("time", i -> at(i, "HH'h'mm 'on day' d"))).notices())
        .contains("looks like times");
    assertThat(Read.of(wide("date", i -> at(i, "yyMMdd"))).notices()).contains("looks like times");
    assertThat(Read.of(wide("k", i -> at(i, "'cycle 'd' @ 'HH:mm"))).notices())
        .contains("looks like times");
  }

  private static boolean lacks(int row, int series) {
    return row > 250 && row % 40 == 7 * series;
  }

  /** Each series drops other rows, but only after the first rows, so that its cells move up. */
  private static String sideBySide(IntFunction<String> head, Generated.Cell cells) {
    int[][] kept = new int[4][];
    Arrays.setAll(kept, j -> IntStream.range(0, ROWS).filter(i -> !lacks(i, j)).toArray());
    String blank = cells.of(0, 0).toString().replaceAll("[^,]", "");
    StringJoiner top = new StringJoiner(",", "", "\n");
    IntStream.range(0, 4).forEach(j -> top.add(head.apply(j)));
    return top
        + lines(
            0,
            ROWS - 3,
            n -> {
              StringJoiner line = new StringJoiner(",");
              IntStream.range(0, 4)
                  .forEach(
                      j -> line.add(n < kept[j].length ? "" + cells.of(kept[j][n], j) : blank));
              return line.toString();
            });
  }

  @Test
  void seriesWithTheirOwnTimesAreJoinedByTime() throws IOException {
    for (String text :
        List.of(
            sideBySide(j -> "Date," + NAMES.get(j), (i, j) -> at(i) + "," + X[i][j]),
            sideBySide(j -> NAMES.get(j) + ",,", (i, j) -> at(i, "M/d/yyyy H:mm,") + X[i][j] + ","),
            sideBySide(
                j -> NAMES.get(j) + ",ts" + j,
                (i, j) -> X[i][j] + "," + at(i).toEpochSecond(ZoneOffset.UTC)),
            sideBySide(
                j -> "X" + j + "," + NAMES.get(j),
                (i, j) -> at(i).toEpochSecond(ZoneOffset.UTC) + "," + X[i][j]),
            sideBySide(
                j -> "Day,Clock," + NAMES.get(j) + ",Quality",
                (i, j) -> at(i, "dd.MM.yyyy,HH:mm,") + X[i][j] + ",192"))) {
      Read read = Read.of(text);
      assertThat(read.names()).isEqualTo(NAMES);
      Generated.assertValues(read, ExportTimesTest::lacks);
      Generated.assertTimes(read);
      assertThat(read.notices()).contains("joined by time");
    }
  }

  @Test
  void aValueWithNoTimeBesideItIsAnError() {
    String text =
        sideBySide(
            j -> "Date," + NAMES.get(j),
            (i, j) -> (i == 300 && j == 2 ? "" : at(i)) + "," + X[i][j]);
    assertThatThrownBy(() -> Read.of(text)).hasMessageContainingAll("column 5", "--skip-bad-rows");
  }

  @Test
  void theEndOfEachPeriodIsNoSecondSeries() throws IOException {
    assertClean(
        "open,a,b,close,c,d\n"
            + lines(
                0,
                ROWS,
                i ->
                    at(i)
                        + ","
                        + X[i][0]
                        + ","
                        + X[i][1]
                        + ","
                        + at(i + 1).minusSeconds(1)
                        + ","
                        + X[i][2]
                        + ","
                        + X[i][3]));
  }
}
