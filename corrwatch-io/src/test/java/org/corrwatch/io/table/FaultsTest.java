package org.corrwatch.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.io.table.Read.GUESS;
import static org.corrwatch.io.table.Read.lines;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input is refused with its place and a remedy, and never passes in silence. */
class FaultsTest {
  private static String timed(int from, int to) {
    return lines(from, to, i -> (1_700_000_000 + i) + "," + i % 7 + ".5," + i * i % 11);
  }

  private static String plain(int from, int to) {
    return lines(from, to, i -> i % 3 + ".25," + i % 7 + ".5," + i % 5);
  }

  private static void refused(byte[] bytes, String... words) {
    assertThatThrownBy(() -> Read.of(bytes, GUESS))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("in.csv")
        .hasMessageContainingAll(words);
  }

  private static void refused(String text, String... words) {
    refused(text.getBytes(ISO_8859_1), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1700000000,oops,1|column 2 ('a'): 'oops'",
        "1700000000,1,12 abc|column 3",
        "1700000000,1.5.2,1|column 2",
        "1700000000,1|has 2 cells",
        "1700000000,1,2,3|has 4 cells",
        "17000x0000,1,2|column 1",
        "1700000000,\"1,2|line"
      })
  void aBadRowIsNamedWhereverItStands(String bad, String words) throws IOException {
    for (int at : new int[] {0, 1, 2, 50, 290, 300}) {
      for (String text :
          List.of(
              "time,a,b\n" + timed(0, at) + bad + "\n" + timed(at, 300),
              "c,a,b\n" + plain(0, at) + bad + "\n" + plain(at, 300))) {
        refused(text, "line " + (at + 2), words, "--skip-bad-rows");
        Read read = Read.of(text, GUESS.withSkipBadRows(true));
        assertThat(read.rows()).hasSize(300);
        assertThat(read.skipped()).containsEntry("bad rows", 1L);
      }
    }
  }

  @Test
  void aClockPastTheLastColumnIsAnError() {
    refused(
        "a,b,day\n"
            + lines(
                10, 30, i -> i % 7 + ".5," + i % 3 + ",2024-01-" + i + (i == 20 ? ",10:00" : "")),
        "line 12");
  }

  @Test
  void wordsAmongTheDataAreAnError() {
    for (int at : new int[] {1, 3, 250}) {
      refused(
          "time,a,b\n" + timed(0, at) + "connection lost\n" + timed(at, 300), "line " + (at + 2));
      refused("c,a,b\n" + plain(0, at) + "gap,gap,gap\n" + plain(at, 300), "line " + (at + 2));
    }
  }

  @Test
  void aGrowingFileGivesTheSameRowsWhereverItIsCut() throws IOException {
    String json =
        lines(0, 12, i -> "{\"time\":" + (1_700_000_000 + i) + ",\"a\":" + i + ".25,\"b\":17}");
    for (String text : List.of("time,a,b\r\n" + timed(100, 112).replace("\n", "75\r\n"), json)) {
      Read whole = Read.of(text);
      for (int end = text.length() / 3; end < text.length(); end++) {
        Read part = Read.of(text.substring(0, end), GUESS.withGrowing(true));
        assertThat(part.rows()).isEqualTo(whole.rows().subList(0, part.rows().size()));
        assertThat(part.times()).isEqualTo(whole.times().subList(0, part.rows().size()));
        assertThat(part.rows().size() + 1L)
            .isGreaterThanOrEqualTo(text.substring(0, end).lines().count() - 1);
      }
    }
  }

  @Test
  void aLastLineThatIsPlainlyCutIsLeftWithANotice() throws IOException {
    for (String cut : List.of("1700000020,1", "1700000020,1,2e", "17000")) {
      Read read = Read.of("time,a,b\n" + timed(0, 20) + cut);
      assertThat(read.rows()).hasSize(20);
      assertThat(read.notices()).contains("Line 22", "cut off");
    }
  }

  @Test
  void brokenJsonIsNotTakenForACutOffEnd() {
    refused("{\"a\":1,\"b\":2}\n{\"a\":oops}\n{\"a\":1,\"b\":2}\n", "line 2", "not JSON");
  }

  @Test
  void whatIsNoTableIsRefused() {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    refused(noise, "not a table");
    refused("", "no rows", "at least 2");
    refused("a,b,c\n", "no rows");
    refused("a\n1.5\n2.5\n0.5\n7\n", "only the variable 'a'", "at least 2");
    refused("<!DOCTYPE html><p>Sign in", "web page");
    refused("\320\317\21\340\241\261\32\341\0\0\0\0\0\0\0\0", ".xlsx");
    refused("PAR1\25\0\0\0 and no more", "damaged");
    refused("PK\3\4 and no more", "damaged");
    refused(
        "{\"status\":\"error\",\"errorType\":\"bad_data\",\"error\":\"parse error\"}",
        "parse error");
  }

  @Test
  void limitsAreRefused() {
    refused("{\"a\":".repeat(100_000), "64 levels");
    refused("1,".repeat(2_100_000), "2,000,000");
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (1000000, 1000000), }";
    refused("\223NUMPY\1\0" + (char) header.length() + "\0" + header, "claims 8000000000000 bytes");
  }

  @Test
  void whatExpandsWithoutBoundIsRefused() throws IOException {
    byte[] filler = new byte[40 << 20];
    Arrays.fill(filler, (byte) ' ');
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(gzip)) {
      out.write(filler);
    }
    refused(gzip.toByteArray(), "expands");
    refused(Arrays.copyOf(gzip.toByteArray(), 500), "cut off");
    ByteArrayOutputStream workbook = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(workbook)) {
      out.putNextEntry(new ZipEntry("[Content_Types].xml"));
      out.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      out.write(filler);
    }
    refused(workbook.toByteArray(), "expands");
  }

  @Test
  void textFromTheDataCannotCommandATerminal() {
    assertThatThrownBy(() -> Read.of("time,a,b\n" + timed(0, 30) + "1700000030,\033[2J,1\n"))
        .hasMessageContaining("'?[2J'");
  }
}
