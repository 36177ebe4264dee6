package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Generated.NAMES;
import static org.corrwatch.io.table.Generated.ROWS;
import static org.corrwatch.io.table.Generated.X;
import static org.corrwatch.io.table.Generated.assertClean;
import static org.corrwatch.io.table.Generated.assertValues;
import static org.corrwatch.io.table.Generated.at;
import static org.corrwatch.io.table.Generated.row;
import static org.corrwatch.io.table.Generated.tall;
import static org.corrwatch.io.table.Generated.wide;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A column's role comes from what it holds, however far down. */
class RolesFromValuesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"MM", "no reading", ":", ""})
  void numbersAmongOrAfterMarkersAreAVariable(String mark) throws IOException {
    for (IntPredicate gap : List.<IntPredicate>of(i -> i % 40 > 0, i -> i < 300)) {
      String text =
          wide("time", Generated::at, (i, j) -> j == 3 && gap.test(i) ? mark : X[i][j])
              .replace("palm", "QUAL");
      assertValues(Read.of(text), (i, j) -> j == 3 && gap.test(i));
      assertValues(
          Read.of(Files.writeString(folder.resolve("in.csv"), text), GUESS),
          (i, j) -> j == 3 && gap.test(i));
    }
  }

  @Test
  void numbersBeyondWhatIsReadAheadStopTheRunWithAdviceThatWorks() throws IOException {
    String text =
        "a,b,c\n"
            + lines(
                0, 60_000, i -> row(i % ROWS, "%s,%s,%5$s", i < 59_000 ? "MM" : X[i % ROWS][2]));
    assertThatThrownBy(() -> Read.of(text)).hasMessageContainingAll("'c'", "--missing 'MM'");
    assertThat(Read.of(text, GUESS.withMissing(List.of("MM"))).rows().get(59_999))
        .endsWith(X[59_999 % ROWS][2]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", ""})
  void aTimeOrTextThatBeginsLateIsNoVariable(String gap) throws IOException {
    assertClean(
        wide(
            "fix,time",
            i -> (i < 250 ? gap : at(i, "EEE MMM dd HH:mm:ss 'GMT' yyyy")) + "," + at(i)));
    assertClean(wide("time,driver", i -> at(i) + "," + (i < 250 ? gap : NAMES.get(i / 150))));
  }

  @ParameterizedTest
  @ValueSource(strings = {" p", " (e)", "*", "r", " bep"})
  void aFootnoteAfterANumberIsDropped(String note) throws IOException {
    for (int from : new int[] {5, 400}) {
      assertThat(
              assertClean(
                      wide(
                          "time",
                          Generated::at,
                          (i, j) -> X[i][j] + (i < from ? "" : i % 3 == 0 ? " d" : note)))
                  .notices())
          .contains("footnote");
    }
    assertThatThrownBy(() -> Read.of(Generated.marked(300, 301, "1.5M")))
        .hasMessageContaining("'1.5M' is not a number");
  }

  @Test
  void aHeaderOfOneTwoThreeIsNoRow() throws IOException {
    Read read =
        Read.of("1,2,3,4\n" + lines(0, ROWS, i -> (i % 5) + ",2.5," + X[i][0] / 16 + "," + i % 7));
    assertThat(read.names()).containsExactly("1", "2", "3", "4");
    assertThat(read.rows()).hasSize(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "Quality,Good,Bad",
    "status,Good,Bad_CommFailure",
    "code,192,24",
    "valid,1,0",
    "IsValid,true,false"
  })
  void aReadingThatItsFlagCallsBadIsMissing(String name, String good, String bad)
      throws IOException {
    Generated.Cell gone = (i, j) -> j == 2 && (i / 10 == 1 || i / 10 == 30);
    Generated.Cell flagged = (i, j) -> X[i][j] + "," + (gone.of(i, j).equals(true) ? bad : good);
    String tall =
        tall(
            "time,tag,value," + name,
            false,
            (i, j) -> at(i) + "," + NAMES.get(j) + "," + flagged.of(i, j));
    assertValues(Read.of(tall), gone);
    assertValues(Read.of(tall, GUESS.withLiteral(true)), (i, j) -> false);
    if (name.equals("Quality")) {
      String own =
          wide("time", Generated::at, (i, j) -> flagged.of(i, j) + (j < 3 ? "," + at(i) : ""));
      assertValues(
          Read.of(
              own.replaceAll("(ash|beech|cork)", "$1,Quality,time")
                  .replace("palm", "palm,Quality")),
          gone);
    }
    if (!name.equals("code")) {
      assertValues(
          Read.of(
              wide("time", Generated::at, flagged)
                  .replaceAll("(ash|beech|cork|palm)", "$1,$1_" + name)),
          gone);
    }
  }

  @Test
  void theStateOfAMachineBlanksNothing() throws IOException {
    assertClean(
        wide("time,running,air_quality", i -> at(i) + (i % 50 == 7 ? ",false,bad" : ",true,good")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table,_time,_value,_field,room|%d,%s,%s,%s,%s",
        "when,level,what,where|%2$s,%3$s,%4$s,%5$s"
      })
  void everyTagThatDiffersNamesTheSeries(String form) throws IOException {
    String[] parts = form.split("\\|", -1);
    Generated.Cell line =
        (i, j) ->
            String.format(
                Locale.ROOT,
                parts[1],
                j,
                at(i),
                X[i][j],
                j % 2 == 0 ? "heat" : "damp",
                j < 2 ? "hall" : "attic");
    List<String> names = List.of("heat hall", "damp hall", "heat attic", "damp attic");
    assertThat(assertClean(tall(parts[0], true, line)).names()).isEqualTo(names);
    Read moved = Read.of(tall(parts[0], true, (i, j) -> (i < 100) == (j < 2) ? line.of(i, j) : ""));
    assertThat(moved.names()).isEqualTo(names);
    assertValues(moved, (i, j) -> (i < 100) != (j < 2));
  }

  @Test
  void aLotOrARemarkPartsNoSeries() throws IOException {
    assertClean(
        tall(
            "time,tag,lot,note,value",
            false,
            (i, j) ->
                at(i)
                    + ",s"
                    + j
                    + ",lot"
                    + i / 20
                    + (i % 30 == 4 ? ",cleaned," : ",as usual,")
                    + X[i][j]));
  }

  @ParameterizedTest
  @CsvSource({"Time (s),900", "elapsed_ms,900000", "t [min],15"})
  void anElapsedTimeCountsFromTheTitles(String name, int step) throws IOException {
    assertClean("Started 14.01.2025 20:00:00\n\n" + wide(name, i -> step * i));
    assertThat(Read.of(wide("Time", i -> i / 8.0)).times().get(4))
        .isEqualTo(Instant.ofEpochMilli(500));
    assertThat(Read.of(wide("step", i -> i)).times()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachUnitHasItsOwnVariables(boolean bySeries) throws IOException {
    String wide =
        "time,machine,a,b\n"
            + lines(
                0,
                2 * ROWS,
                n -> {
                  int i = bySeries ? n % ROWS : n / 2;
                  int unit = bySeries ? n / ROWS : n % 2;
                  return at(i) + "," + unit + "," + X[i][2 * unit] + "," + X[i][2 * unit + 1];
                });
    String tall =
        tall(
            "time,machine,what,value",
            bySeries,
            (i, j) -> at(i) + "," + j / 2 + (j % 2 == 0 ? ",a," : ",b,") + X[i][j]);
    TableOptions fleet = GUESS.withUnitColumn("machine");
    for (String text : List.of(wide, tall)) {
      assertValues(Read.of(text, fleet), (i, j) -> false);
      assertThat(Read.of(text, fleet).names()).containsExactly("0 › a", "0 › b", "1 › a", "1 › b");
      assertThat(Read.of(text, fleet.withColumns(List.of("b"))).names())
          .containsExactly("0 › b", "1 › b");
      assertThatThrownBy(() -> Read.of(text, GUESS.withUnitColumn("site")))
          .hasMessageContaining("--by 'site'");
    }
  }
}
