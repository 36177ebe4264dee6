package org.corrwatch.io.table;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.corrwatch.io.DateOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headers, indexes, times, long form and markers. */
class ShapesTest {
  private static final long T = 1_700_000_040;
  private static final String PAIRS = lines(0, 20, i -> i * 7 % 5 + ".5," + i * 3 % 7 + ".25");

  @TempDir Path folder;

  private Read file(String text, TableOptions options) throws IOException {
    return Read.of(Files.writeString(folder.resolve("in.csv"), text), options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sample,a,b|1|a b",
        "row,a,b|501|a b",
        ",a,b|0|a b",
        ",a,b|1990|a b",
        "Unnamed: 0,a,b|0|a b",
        "t,a,b|0|a b",
        "time,a,b|0|a b",
        "''|1|x0 x1",
        ",0,1|0|0 1",
        "step,101,102|0|101 102",
        "bytes,a,b|1|bytes a b"
      })
  void anIndexIsNoVariable(String header, int first, String names) throws IOException {
    Read read =
        Read.of(header + "\n" + lines(0, 20, i -> (first + i) + "," + i % 3 + ".5," + i % 4));
    assertThat(read.names()).containsExactly(names.split(" ", -1));
    assertThat(read.rows()).hasSize(20);
    assertThat(read.times()).isEmpty();
  }

  @Test
  void aTableMayHaveNoHeaderOrOneOfNumbers() throws IOException {
    assertThat(Read.of(PAIRS).names()).containsExactly("x0", "x1");
    assertThat(Read.of(PAIRS.replace(',', ' ')).rows()).hasSize(20);
    assertThat(Read.of("nan,nan\n" + PAIRS).rows()).hasSize(21);
    assertThat(Read.of("0,1\n" + PAIRS).names()).containsExactly("0", "1");
    assertThat(Read.of("# u v\n" + PAIRS.replace(',', ' ')).names()).containsExactly("u", "v");
    assertThat(Read.of("7,9\n" + PAIRS, GUESS.withHeaderRows(1)).names()).containsExactly("7", "9");
  }

  @Test
  void namesMayLookLikeNumbersOrHaveSpaces() throws IOException {
    String rows = "0.5,1.5,2.5\n".repeat(9);
    assertThat(Read.of("101,102,105\n" + rows).names()).containsExactly("101", "102", "105");
    assertThat(Read.of("100,200,300\n" + "99.5,201.5,302.5\n".repeat(9)).rows()).hasSize(10);
    assertThat(Read.of("Date,1 Mo,2 Mo\n" + lines(1, 9, i -> "2024-01-0" + i + ",1,N/A")).names())
        .containsExactly("1 Mo", "2 Mo");
    assertThat(
            Read.of(
                    "time   flow rate   temp\n"
                        + lines(1, 9, i -> "2024-01-01 10:0" + i + "  1  2"))
                .names())
        .containsExactly("flow rate", "temp");
  }

  @Test
  void headersOfSeveralLinesAreJoined() throws IOException {
    String rows = lines(1, 9, i -> "2024-01-0" + i + ",1,2,3,4");
    String text = "Ticker,A,A,B,B\nPrice,Open,Close,Open,Close\nDate,,,,\n" + rows;
    assertThat(Read.of(text, GUESS.withColumns(List.of("*Close"))).names())
        .containsExactly("A Close", "B Close");
    assertThat(Read.of(text, GUESS.withExclude(List.of("a open,B C*"))).names())
        .containsExactly("A Close", "B Open");
  }

  @Test
  void mergedGroupsTellEqualNamesApart() throws IOException {
    String rows = lines(1, 9, i -> "2024-01-0" + i + ",1,2,3,4");
    assertThat(Read.of(",A,,B,\nday,in,out,in,out\n" + rows).names())
        .containsExactly("A in", "A out", "B in", "B out");
    Read twice = Read.of("day,in,out,in,out\n" + rows);
    assertThat(twice.names()).containsExactly("in", "out", "in (2)", "out (2)");
    assertThat(twice.notices()).contains("share a name");
  }

  @Test
  void anotherTableIsNamedAndCanBeChosen() throws IOException {
    String text = "First\na,b\n" + PAIRS + "\nSecond\na,b\n" + lines(0, 5, i -> "9,8");
    Read first = file(text, GUESS);
    assertThat(first.rows()).hasSize(20);
    assertThat(first.notices()).contains("--table", "2: 'Second'");
    assertThat(file(text, GUESS.withTable(2)).rows()).hasSize(5).containsOnly(List.of(9.0, 8.0));
    assertThatThrownBy(() -> file(text, GUESS.withTable(3))).hasMessageContaining("it has 2");
  }

  @Test
  void aLateDateSettlesDayAndMonth() throws IOException {
    String early =
        "time,a,b\n"
            + lines(
                0,
                600,
                i -> "01/02/2024 " + i / 60 + ":" + (i % 60 < 10 ? "0" : "") + i % 60 + ",1,2");
    Read settled = file(early + "13/02/2024 0:00,1,2\n", GUESS);
    assertThat(settled.times().get(0)).isEqualTo("2024-02-01T00:00:00Z");
    assertThat(settled.notices()).isEmpty();
    assertThat(file(early, GUESS).notices()).contains("month was assumed", "--date-order");
    assertThat(file(early, GUESS.withDateOrder(DateOrder.DMY)).notices()).isEmpty();
    assertThatThrownBy(() -> file(early, GUESS.withGrowing(true)))
        .hasMessageContaining("--date-order");
  }

  @Test
  void aTimeThatStepsBackKeepsItsPlaceUnlessSorted() throws IOException {
    String text =
        "time,a,b\n" + lines(0, 20, i -> (T + (i < 10 ? 2 * i : 2 * i - 5)) + "," + i + ",0");
    Read kept = Read.of(text);
    assertThat(kept.rows().get(10)).startsWith(10.0);
    assertThat(kept.notices()).contains("steps back at line 12", "--sort");
    assertThat(Read.of(text, GUESS.withSort(true)).times()).isSorted().hasSize(20);
  }

  @Test
  void valuesThatShareASeriesAndATimeAreAveraged() throws IOException {
    Read read =
        Read.of(
            "s,time,v\n"
                + lines(0, 8, i -> "a," + (T + i / 2) + "," + i + "\nb," + (T + i / 2) + ",null"));
    assertThat(read.rows()).hasSize(4).startsWith(List.of(0.5, NaN));
  }

  @Test
  void theEndOfSummerTimeInLongFormIsNotBlamedOnItsKey() throws IOException {
    String night =
        "time,series,v\n"
            + lines(
                0, 14, i -> "2024-10-27 0" + (i / 2 - (i < 6 ? 0 : 1)) + ":00,s" + i % 2 + "," + i);
    assertThat(Read.of(night).notices()).contains("summer time").doesNotContain("--series-column");
    assertThat(Read.of(night.replace("10-27", "10-23")).notices())
        .contains("--series-column")
        .doesNotContain("summer time");
  }

  @Test
  void aGrowingLongTableKeepsBackOnlyAnIncompleteInstant() throws IOException {
    String whole = "time,s,v\n" + lines(0, 12, i -> (T + i / 2) + ",s" + i % 2 + ",1");
    assertThat(Read.of(whole, GUESS.withGrowing(true)).rows()).hasSize(6);
    Read part = Read.of(whole + (T + 6) + ",s0,1\n", GUESS.withGrowing(true));
    assertThat(part.rows()).hasSize(6);
    assertThat(part.notices()).contains("next run");
  }

  @Test
  void aSecondColumnOfTimesIsNoVariable() throws IOException {
    String text =
        "open_time,a,cpu_time,close_time\n"
            + lines(0, 20, i -> (T + 60L * i) + ",1," + i + "," + (T + 60L * i + 59));
    assertThat(Read.of(text).names()).containsExactly("a", "cpu_time");
  }

  @Test
  void longFormSortedBySeriesIsNeverTakenForWide() throws IOException {
    String text =
        "pair,time,low,high\n"
            + lines(0, 900, i -> "p" + i / 300 + "," + (T + i % 300) + "," + i + "," + (i + 0.5));
    assertThatThrownBy(() -> file(text, GUESS)).hasMessageContaining("--value-column");
    assertThatThrownBy(() -> Read.of(text)).hasMessageContaining("--value-column");
    assertThat(file(text, GUESS.withValueColumns(List.of("low"))).rows())
        .hasSize(300)
        .startsWith(List.of(0.0, 300.0, 600.0));
    assertThat(file(text, GUESS.withValueColumns(List.of("*"))).names())
        .hasSize(6)
        .startsWith("p0 low", "p0 high");
  }

  @Test
  void severalColumnsOrANumberMayNameTheSeries() throws IOException {
    String two =
        "time,host,metric,value\n"
            + lines(0, 40, i -> (T + i / 4) + ",h" + i % 2 + ",m" + i / 2 % 2 + ",1");
    assertThat(file(two, GUESS).names()).containsExactly("h0 m0", "h1 m0", "h0 m1", "h1 m1");
    String ids =
        "time,sensor_id,reading\n" + lines(0, 40, i -> (T + i / 2) + "," + (7 + i % 2) + ",1.5");
    assertThat(file(ids, GUESS).names()).containsExactly("7", "8");
  }

  @Test
  void aColumnOfStatesDoesNotMakeATableLong() throws IOException {
    Read read =
        file(
            "time,state,a,b\n"
                + lines(0, 300, i -> (T + i / 3) + (i % 50 < 9 ? ",on" : ",off") + ",1,2"),
            GUESS);
    assertThat(read.names()).containsExactly("a", "b");
    assertThat(read.notices()).contains("'state'");
  }

  @Test
  void seriesOnTheirOwnClocksAreAligned() throws IOException {
    String wide =
        "time,a,b\n"
            + lines(0, 50, i -> (T + 60L * i + 3) + "," + i + ",\n" + (T + 60L * i + 41) + ",,5");
    String tall =
        "time,s,v\n"
            + lines(0, 50, i -> (T + 60L * i + 3) + ",a," + i + "\n" + (T + 60L * i + 41) + ",b,5");
    for (String text : List.of(wide, tall)) {
      Read read = Read.of(text);
      assertThat(read.rows()).hasSize(50).endsWith(List.of(49.0, 5.0));
      assertThat(read.times()).startsWith(Instant.ofEpochSecond(T));
      assertThat(read.notices()).contains("steps of 1m");
      assertThat(Read.of(text, GUESS.withStep(Duration.ofMinutes(2))).rows())
          .hasSize(25)
          .startsWith(List.of(0.5, 5.0));
      assertThat(Read.of(text, GUESS.withGrowing(true)).rows()).hasSize(49);
    }
  }

  @Test
  void valuesMissingAtRandomAreNotAligned() throws IOException {
    Random random = new Random(1);
    String text =
        "time,a,b\n"
            + lines(
                0,
                300,
                i ->
                    (T + i)
                        + (random.nextInt(3) == 0 ? ",1" : ",")
                        + (random.nextInt(3) == 0 ? ",1" : ","));
    assertThat(Read.of(text).rows()).hasSize(300);
  }

  @Test
  void wordsAndPlainMarkersAreMissing() throws IOException {
    String words = "NaN,na\nNULL,Undefined\n#N/A,-inf\n,1e999\n-999,-99.99\n1.#QNAN,-1.#IND\n";
    for (String text : List.of("a,b\n" + words + PAIRS, "a,b\n" + PAIRS.repeat(20) + words)) {
      Read read = Read.of(text);
      assertThat(read.rows()).filteredOn(List.of(NaN, NaN)::equals).hasSize(6);
      assertThat(read.notices()).contains("-999 is taken", "-99.99 is taken");
    }
    assertThat(
            Read.of("a,b\n" + PAIRS + "?,-1\n-999,0\n", GUESS.withMissing(List.of("?", "-1")))
                .rows())
        .endsWith(List.of(NaN, NaN), List.of(-999.0, 0.0));
  }

  @Test
  void aMarkerAmongValuesOfItsSizeIsReal() throws IOException {
    assertThat(Read.of("a,b\n" + lines(0, 30, i -> (-990 - i) + ",1")).rows().get(9))
        .startsWith(-999.0);
  }

  @Test
  void prefixesOfUnitsComeToOneScale() throws IOException {
    assertThat(Read.of("a,b\n" + "500 ms,2 KiB\n1.5 s,12 B\n".repeat(3)).rows())
        .startsWith(List.of(0.5, 2048.0), List.of(1.5, 12.0));
  }

  @Test
  void aKeyThatAppearsLateInJsonIsAVariable() throws IOException {
    Read read = file(lines(0, 300, i -> "{\"a\":1,\"b\":{\"c\":2}}") + "{\"d\":3}\n", GUESS);
    assertThat(read.names()).containsExactly("a", "b.c", "d");
    assertThat(read.rows()).endsWith(List.of(NaN, NaN, 3.0));
  }
}
