package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys, flags and bookkeeping, and what stands above and below a table. */
class ExportRolesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNumberMayBeTheKeyAndEachSeriesHaveItsOwnStamp(boolean bySeries) throws IOException {
    for (String text :
        List.of(
            tall("time,core,load", bySeries, (i, j) -> at(i) + "," + j + "," + X[i][j]),
            tall(
                "time,core,load",
                bySeries,
                (i, j) -> at(i).plusNanos(3_000_000L * j) + "," + j + "," + X[i][j]),
            tall(
                "itemid,clock,value",
                bySeries,
                (i, j) ->
                    (900 + j)
                        + ","
                        + (at(i).toEpochSecond(ZoneOffset.UTC) + 200L * j)
                        + ","
                        + X[i][j]),
            tall("time,depth,temp", bySeries, (i, j) -> at(i) + "," + j + ".5," + X[i][j]),
            tall(
                "tagid,reading,t_stamp",
                bySeries,
                (i, j) -> j + "," + X[i][j] + "," + 1000 * at(i).toEpochSecond(ZoneOffset.UTC)),
            tall(
                "t,level,probe",
                bySeries,
                (i, j) -> at(i).plusSeconds(j) + "," + X[i][j] + "," + (j + 1)),
            tall(
                "t,box,what,temp",
                bySeries,
                (i, j) ->
                    at(i).plusNanos(3_000_000L * j)
                        + ",b"
                        + j / 2
                        + ",w"
                        + j % 2
                        + ","
                        + X[i][j]))) {
      assertClean(text);
      Generated.assertValues(
          Read.of(Files.writeString(folder.resolve("long.csv"), text), GUESS), (i, j) -> false);
    }
  }

  @Test
  void aNumberThatDoesNotCycleWithTheTimesIsAVariable() throws IOException {
    Random random = new Random(3);
    for (String text :
        List.of(
            wide("time,gear", i -> at(i) + "," + random.nextInt(4)),
            wide("time,gear", i -> at(i / 2) + "," + random.nextInt(4)),
            wide("time,phase", i -> at(i < 100 ? i : i + 900) + "," + i % 6),
            wide("time,requests", i -> at(i) + "," + (40 * i + random.nextInt(30))))) {
      assertThat(Read.of(text).names()).hasSize(5).endsWith("palm");
    }
    String cycling = tall("time,core,load", false, (i, j) -> at(i) + "," + j + "," + X[i][j]);
    assertThat(Read.of(cycling, GUESS.withSeriesColumns(List.of("none"))).names())
        .containsExactly("core", "load");
  }

  @Test
  void aSetPointBesideOneReadingIsAVariable() throws IOException {
    String text = "time,set,flow\n" + lines(0, ROWS, i -> at(i) + "," + i / 60 + ".5," + X[i][0]);
    assertThat(Read.of(text).names()).containsExactly("set", "flow");
  }

  @Test
  void idsFlagsAndSecondTimesAreNeitherKeyNorValue() throws IOException {
    assertClean(
        tall(
            "id,tag,ts,v,status",
            false,
            (i, j) ->
                "r"
                    + (4 * i + j)
                    + "x,s"
                    + j
                    + ","
                    + at(i)
                    + ","
                    + X[i][j]
                    + (i % 9 == j ? ",Uncertain" : ",Good")));
    assertClean(
        tall(
            "Tag,Zeit,Messung,Kennung,Time_ms",
            true,
            (i, j) ->
                "s"
                    + j
                    + ","
                    + at(i)
                    + ","
                    + X[i][j]
                    + (i % 9 == j ? ",64," : ",192,")
                    + at(i).toEpochSecond(ZoneOffset.UTC)
                    + "000"));
    Read twice = Read.of(wide("id,time", i -> "r" + i + "x," + at(i / 2)));
    assertThat(twice.names()).isEqualTo(NAMES);
    assertThat(twice.rows()).hasSize(ROWS);
  }

  @Test
  void bookkeepingIsLeftOutWithANoticeUnlessAskedFor() throws IOException {
    for (String text :
        List.of(
            wide("time,entry_id", i -> at(i) + "," + (i + 1)),
            wide("Satz,Datum", i -> (i + 17) + "," + at(i)),
            wide("pk,time", i -> (7 * i + i * i % 5) + "," + at(i)),
            wide("time,J,M,T,Std", i -> at(i) + at(i, ",yyyy,M,d,H")),
            wide("time,doy,weekday", i -> at(i) + at(i, ",D,e")),
            wide("Time (s),Logged", i -> (36_000 + 900 * i) + "," + at(i)))) {
      assertThat(assertClean(text).notices()).contains("Not variables", "--literal");
      assertThat(Read.of(text, GUESS.withLiteral(true)).names().size()).isGreaterThan(4);
    }
    assertThat(
            Read.of(
                    wide("time,RECORD", i -> at(i) + "," + i),
                    GUESS.withColumns(List.of("*,RECORD")))
                .names())
        .hasSize(5);
  }

  @Test
  void untidyHeadersAndLabelsAreTheSame() throws IOException {
    List<String> spellings =
        List.of("Gr\u00f6\u00dfe", "GR\u00d6\u00dfE", "Gro\u0308\u00dfe", "Gr\u00f6\u00dfe.");
    String text =
        tall(
            "TIME.,Series.,ＶＡＬＵＥ,twice",
            false,
            (i, j) ->
                at(i)
                    + ","
                    + (j == 0 ? spellings.get(i % 9 % 4) : NAMES.get(j))
                    + ","
                    + X[i][j]
                    + ","
                    + 2 * X[i][j]);
    assertThat(assertClean(text).names()).startsWith(spellings.get(0));
    assertThat(Read.of(text, GUESS.withValueColumns(List.of("value.")).withLiteral(true)).names())
        .hasSize(7);
    List<String> units = List.of("mW", "MW", "kw", "KW");
    assertThat(
            assertClean(tall("t,s,v", false, (i, j) -> at(i) + "," + units.get(j) + "," + X[i][j]))
                .names())
        .isEqualTo(units);
  }

  @Test
  void settingsDoNotHideTheTable() throws IOException {
    for (String top :
        List.of(
            lines(0, 3000, k -> "Setting" + k + "=" + k),
            lines(0, 300, k -> "Gain " + k + ",1.5,2,3,4"),
            lines(0, 900, k -> "% p" + k + ": " + k + " 2 3"),
            lines(0, 80, k -> "Range " + k + ":;0;10;20"),
            lines(0, 30, k -> "Channel," + k + ",1\nRange,0,10\nOffset,0.5,1"),
            "Channel,Gain,Offset\n" + lines(0, 64, k -> k + ",1.5,0"),
            "month,year\n" + lines(1, 13, k -> k + ",2007"))) {
      assertThat(assertClean(top + wide("time", Generated::at)).names()).isEqualTo(NAMES);
    }
  }

  @Test
  void aTableUnderACommentedHeaderIsNamedAndNeverAppended() throws IOException {
    String other = lines(0, ROWS, i -> at(i) + ",1,2,3,4");
    for (String text :
        List.of(
            wide("# time", Generated::at) + "# time,e,f,g,h\n" + other,
            wide("time", Generated::at) + "# when,e,f,g,h\n" + other)) {
      assertThat(assertClean(text).notices()).contains("--table");
      assertThat(Read.of(text, GUESS.withTable(2)).names()).containsExactly("e", "f", "g", "h");
    }
    assertClean(
        wide(
            "time",
            i -> (i == 300 ? "# pump off, valve shut, see log, by hand, ok\n" : "") + at(i)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 300})
  void rowsMayLeaveOutALastColumnOfRemarks(int first) throws IOException {
    String text =
        wide(
            "time",
            Generated::at,
            (i, j) -> X[i][j] + (j == 3 && i >= first && i % 5 > 0 ? ",filter changed" : ""));
    assertThat(assertClean(text.replaceFirst("\n", ",Comment\n")).notices()).contains("'Comment'");
  }
}
