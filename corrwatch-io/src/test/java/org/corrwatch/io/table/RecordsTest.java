package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Generated.NAMES;
import static org.corrwatch.io.table.Generated.ROWS;
import static org.corrwatch.io.table.Generated.X;
import static org.corrwatch.io.table.Generated.assertClean;
import static org.corrwatch.io.table.Generated.assertTimes;
import static org.corrwatch.io.table.Generated.assertValues;
import static org.corrwatch.io.table.Generated.at;
import static org.corrwatch.io.table.Generated.row;
import static org.corrwatch.io.table.Generated.wide;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose rows are not simply their lines. */
class RecordsTest {
  @TempDir Path folder;

  /** Reads the text from a pipe and from a file, which look ahead in different ways. */
  private Read clean(String text) throws IOException {
    Read piped = assertClean(text);
    assertThat(Read.of(Files.writeString(folder.resolve("in.txt"), text), GUESS)).isEqualTo(piped);
    return piped;
  }

  private static String across(String lead, IntFunction<Object> cell) {
    return lead + lines(0, ROWS, i -> "\t" + cell.apply(i)).replace("\n", "") + "\n";
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30, 300})
  void aRestartedLoggersColumnsAreMatchedByName(int restart) throws IOException {
    String start =
        "time,ash,beech,cork,palm\n" + lines(0, restart, i -> row(i, "%5$s,%s,%s,%s,%s", at(i)));
    for (String title : List.of("", "\nLogger started\n")) {
      String text =
          start
              + title
              + "PALM,time,beech,ash,cork\n"
              + lines(restart, 400, i -> row(i, "%4$s,%5$s,%2$s,%1$s,%3$s", at(i)))
              + "time,ash,beech,cork,palm\n"
              + lines(400, ROWS, i -> row(i, "%5$s,%s,%s,%s,%s", at(i)));
      assertThat(clean(text).notices()).contains("matched by name");
    }
    String changed =
        start
            + "time,cork,oak,beech,ash\n"
            + lines(restart, ROWS, i -> row(i, "%5$s,%3$s,7,%2$s,%1$s", at(i)));
    assertValues(Read.of(changed), (i, j) -> i >= restart && j == 3);
    assertThat(Read.of(changed).notices()).contains("'oak'", "--skip-lines " + (restart + 1));
    assertThat(Read.of(changed, GUESS.withSkipLines(restart + 1)).names()).contains("oak");
  }

  @ParameterizedTest
  @ValueSource(strings = {"# date clock %s\n", "date clock %s\n"})
  void aRestartInAlignedTextMayLeaveAColumnOut(String header) throws IOException {
    String text =
        header.replace("%s", "a b c d")
            + lines(0, 250, i -> row(i, "%5$s %s %s %s %s", at(i, "yyyy-MM-dd HH:mm")))
            + header.replace("%s", "d a b")
            + lines(250, ROWS, i -> row(i, "%5$s %4$s %1$s %2$s", at(i, "yyyy-MM-dd HH:mm")));
    assertValues(Read.of(text), (i, j) -> i >= 250 && j == 2);
  }

  @Test
  void commentsThatAreAlikeAreNoHeaders() throws IOException {
    String note = "# pump one was shut down\n";
    clean(
        note
            + "time a b c d\n"
            + lines(
                0,
                ROWS,
                i ->
                    (i % 100 == 50 ? note.replace("one was", "was " + NAMES.get(i / 100)) : "")
                        + row(i, "%5$s %s %s %s %s", at(i))));
  }

  @Test
  void aShortLineAfterARestartIsNotReadInTheFirstOrder() {
    String text =
        wide("time", Generated::at)
            + "time,palm,oak,cork,beech,ash\n"
            + lines(ROWS, ROWS + 9, i -> at(i) + (i == ROWS + 5 ? ",1,2,3,4" : ",1,2,3,4,5"));
    assertThatThrownBy(() -> Read.of(text)).hasMessageContaining("line " + (ROWS + 8));
  }

  @Test
  void timesAcrossTheColumnsAreTurned() throws IOException {
    for (String pattern : List.of("yyyy-MM-dd HH:mm", "M/d/yy H:mm", "yyyyMMddHHmm")) {
      String text =
          "Trees\n\n"
              + across("unit\tname\tcode", i -> at(i, pattern))
              + lines(0, 4, j -> across("m\tGrand " + NAMES.get(j) + "\t" + j, i -> X[i][j]))
              + "Source: generated\n";
      assertThat(clean(text).names())
          .containsExactly("Grand ash", "Grand beech", "Grand cork", "Grand palm");
    }
  }

  @Test
  void aTurnedRowIsATotalByItsValues() throws IOException {
    String text = across("name", i -> "X" + (2020 - i % 300)).replaceAll("(\tX\\d+){120}\n", "\n");
    for (int j = 0; j < 5; j++) {
      int series = j;
      text +=
          List.of("Total", "Sum", "b", "c", "EU").get(j)
              + lines(
                      0,
                      300,
                      i ->
                          "\t"
                              + (series < 4
                                  ? X[i][series]
                                  : Math.round(10 * Arrays.stream(X[i]).sum()) / 10.0))
                  .replace("\n", "")
              + "\n";
    }
    Read read = Read.of(text);
    assertThat(read.names()).containsExactly("Total", "Sum", "b", "c");
    assertThat(read.times().get(0)).isEqualTo("1721-01-01T00:00:00Z");
    assertThat(read.rows().get(299)).containsExactly(X[0][0], X[0][1], X[0][2], X[0][3]);
    assertThat(Read.of(text, GUESS.withLiteral(true)).names()).hasSize(5);
  }

  @Test
  void readingsAmongTheYearsAreNoHeader() throws IOException {
    String text =
        "name,a,b,c,d,e,f,g,h\n"
            + lines(
                0,
                ROWS,
                i ->
                    "s"
                        + i
                        + lines(0, 8, j -> "," + (1900 + (int) (100 * X[(i + j) % ROWS][0]) % 50))
                            .replace("\n", ""));
    assertThat(Read.of(text).rows()).hasSize(ROWS);
  }

  @Test
  void columnsNamedByDatesAreNotTurnedWhenTheRowsHaveTimes() throws IOException {
    String text =
        "time"
            + lines(2025, 2035, year -> "," + year + "-03-01").replace("\n", "")
            + "\n"
            + lines(0, ROWS, i -> at(i) + row(i, ",%s,%s").repeat(5));
    assertTimes(Read.of(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MM/dd/yyyy hh:mm:ss a",
        "EEE MMM d HH:mm:ss 'UTC' yyyy",
        "'zzz ***'EEE MMM d HH:mm:ss 'UTC' yyyy",
        "'---' yyyy-MM-dd HH:mm:ss '---'",
        "'===' yyyy-MM-dd'T'HH:mm:ssXXX '==='",
        "yyyy-MM-dd'T'HH:mm:ssZ"
      })
  void aTimeAboveEachBlockDatesIt(String pattern) throws IOException {
    Map<String, String> forms =
        Map.of(
            "cpu:  user  idle\n  %s  %s\n\nDevice reads\nsda %s\nsdb %s\n",
            "user,idle,sda reads,sdb reads",
            "--memory-- --io--\nfree buff in out\n%s %s %s %s",
            "free,buff,in,out",
            "   used  free\nMem: %s %s\nSwap: %s %s",
            "Mem used,Mem free,Swap used,Swap free",
            "fs used mount\ntmp %s /a\ntmp %s /b\nsd %s /c\nsd %s /d",
            "tmp /a used,tmp /b used,sd /c used,sd /d used",
            "MemFree: %s kB\nCached: %s kB\nDirty: %s kB\nSlab: %s kB",
            "MemFree,Cached,Dirty,Slab",
            "core load temp\n0 %s %s\n1 %s %s",
            "0 load,0 temp,1 load,1 temp");
    for (Map.Entry<String, String> form : forms.entrySet()) {
      String text =
          "Linux 6.1 (node)\n\n"
              + lines(0, ROWS, i -> at(i, pattern) + "\n" + row(i, form.getKey()));
      assertThat(String.join(",", assertClean(text).names())).isEqualTo(form.getValue());
    }
  }

  @Test
  void blocksMayHaveAnEpochOrADayAboveThem() throws IOException {
    clean(
        lines(
            0,
            ROWS,
            i -> at(i).toEpochSecond(ZoneOffset.UTC) + "\n" + row(i, "a,b,c,d\n%s,%s,%s,%s")));
    clean(
        "clock,a,b,c,d\n"
            + lines(
                0,
                ROWS,
                i ->
                    (i == 0 || at(i, "HHmm").equals("0000") ? at(i, "yyyy-MM-dd") + "\n" : "")
                        + row(i, "%5$s,%s,%s,%s,%s", at(i, "HH:mm"))));
  }

  @Test
  void linesOfSeveralTypesUnderOneTimeAreJoined() throws IOException {
    String top =
        "AAA,interval,900\nAAA,date,14-JAN-2025\nAAA,time,20:00:00\nCPU,CPU Total node,User,Sys,Idle\nNET,Network node,eth0\n"
            + lines(0, 500, k -> "BBBP," + k + ",df,\"text " + k + "\"");
    Read read =
        clean(
            top
                + lines(
                    0,
                    ROWS,
                    i ->
                        row(
                            i,
                            "ZZZZ,T%5$04d,%6$s\nCPU,T%5$04d,%1$s,%2$s,%3$s\nNET,T%5$04d,%4$s",
                            i,
                            at(i, "HH:mm:ss,dd-MMM-yyyy")))
                + "BBBP,501,uptime,7\n");
    assertThat(read.names()).containsExactly("CPU User", "CPU Sys", "CPU Idle", "NET eth0");
  }

  @Test
  void theOneTypeThatHasDataIsRead() throws IOException {
    String stamp = at(0, "dd-MM-yyyy HH:mm:ss");
    String top =
        "00, "
            + stamp
            + ", Monitoring log v1.5\n01, "
            + stamp
            + ", Card\n02, "
            + stamp
            + ", ash, beech, cork, palm\n"
            + lines(0, 4, j -> "03, " + stamp + ", " + NAMES.get(j) + ", C, 0.0, 100.0, 1, 1");
    assertThat(
            clean(
                    top
                        + lines(
                            0,
                            ROWS,
                            i -> row(i, "80, %5$s, %s, %s, %s, %s", at(i, "dd-MM-yyyy HH:mm:ss"))))
                .names())
        .isEqualTo(NAMES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GPS,%5$s,1.5,2.5\nIMU,%5$s,%s,%s,%s,%s",
        "%5$s;GPS;1.5;2.5\n%5$s;IMU;%s;%s;%s;%s"
      })
  void severalTypesWithDataAreOffered(String form) throws IOException {
    String text = lines(0, ROWS, i -> row(i, form, at(i)));
    assertThatThrownBy(() -> Read.of(text))
        .hasMessageContaining("--table: 1 for 'GPS', 2 for 'IMU'")
        .hasMessageNotContaining("--skip");
    assertValues(Read.of(text, GUESS.withTable(2)), (i, j) -> false);
    assertTimes(Read.of(text, GUESS.withTable(2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300})
  void whatACrashLeavesIsSkipped(int line) throws IOException {
    for (String debris : List.of("\0".repeat(5003), "2025-01-17T23:00,51.2,4" + "\0".repeat(70))) {
      assertThat(clean(wide("time", i -> (i == line ? debris : "") + at(i))).notices())
          .contains("Line " + (line + 2), "NUL");
    }
  }
}
