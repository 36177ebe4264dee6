package org.corrwatch.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(301, 500);
  private static final int[] ENDS = {37, 105, 313, 313, 334, 500};

  @TempDir Path dir;
  private Path state;
  private Path output;

  @BeforeEach
  void nameFiles() {
    state = dir.resolve("run.state");
    output = dir.resolve("events");
  }

  @Test
  void growingFileGivesTheEventsOfTheWholeFile() throws IOException {
    assertSameInParts(ROWS, Arrays.stream(ENDS).mapToObj(end -> ROWS.slice(0, end)));
  }

  @Test
  void otherInputWithoutTimesContinuesTheStream() throws IOException {
    assertSameInParts(
        ROWS, Stream.of(ROWS.slice(0, 105), ROWS.slice(105, 313), ROWS.slice(105, 500)));
  }

  @Test
  void columnsAreMatchedByName() throws IOException {
    assertSameInParts(ROWS, Stream.of(ROWS.slice(0, 313), ROWS.columns(5, 3, 1, 0, 2, 4)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"steady", "repeated", "clock change"})
  void overlappingExportsGiveTheEventsOfTheWholeFile(String times) throws IOException {
    IntToLongFunction minute =
        switch (times) {
          case "steady" -> i -> i;
          case "repeated" -> i -> i / 4;
          default -> i -> i < 320 ? i : i - 60;
        };
    SeededCsv rows = ROWS.timed(minute);

    assertSameInParts(
        rows, Arrays.stream(ENDS).mapToObj(end -> rows.slice(Math.max(0, end - 250), end)));
    assertSameInParts(rows, Arrays.stream(ENDS).mapToObj(end -> rows.slice(0, end)));
  }

  @Test
  void noticesOfTheReaderAreEventsOnlyOnce() throws IOException {
    SeededCsv timed = ROWS.timed(i -> i);
    SeededCsv rows =
        new SeededCsv(
            timed.header() + ",remark",
            timed.lines().stream().map(line -> line + ",fine").toList());

    assertThat(events(detect(rows))).anyMatch(line -> line.contains("remark"));
    assertSameInParts(
        rows, Stream.of(rows.slice(0, 105), rows.slice(0, 200), rows.slice(200, 500)));
  }

  @Test
  void theNextRunsReportKeepsTheChartsOfEarlierIncidents() throws IOException {
    Path page = dir.resolve("report.html");
    Path input = dir.resolve("rows.csv");
    Object[] run = {"detect", input, "--train", 200, "--state", state, "--report", page};
    for (int end : new int[] {290, 400, 450}) {
      ROWS.slice(0, end).writeTo(input);
      assertThat(Cli.run(run).status()).isZero();
    }
    assertThat(page)
        .content()
        .contains("covers 450 rows", "Incident 1", "\"excerpt\"")
        .doesNotContain(dir.toString());

    Files.writeString(dir.resolve("run.state.charts"), "damaged");
    ROWS.writeTo(input);
    assertThat(Cli.run(run).err()).contains("does without the earlier charts");
    assertThat(page)
        .content()
        .contains("do not show 450 earlier rows", "Incident 1")
        .doesNotContain("\"excerpt\"");
  }

  @Test
  void variableThatDisappearsGivesANotice() throws IOException {
    detect(ROWS.slice(0, 200));

    Cli run = detect(ROWS.columns(0, 1, 2, 3, 4));

    assertThat(run.events("notice")).anyMatch(notice -> notice.toString().contains("x5"));
    assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(500);
    assertThat(run.events("alarm")).isNotEmpty();
  }

  @Test
  void inputThatEndsDuringTrainingIsANormalStop() {
    Cli run = Cli.pipe(ROWS.slice(0, 120).text(), "detect", "-", "--state", state);

    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("Still learning").contains("120", "500");
  }

  @Test
  void rowsBeforeABadOneAreKept() throws IOException {
    List<String> whole = events(detect(ROWS));
    Files.delete(state);
    SeededCsv broken = new SeededCsv(ROWS.header(), new ArrayList<>(ROWS.lines()));
    broken.lines().set(450, "1,2,3,oops,5,6");

    assertThat(detect(broken, "--output", output).status()).isEqualTo(2);
    assertThat(detect(ROWS, "--output", output).status()).isZero();
    assertThat(events(Files.readString(output))).isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "jsonl", "csv"})
  void eventsWrittenAfterTheLastSaveAreNotRepeated(String format) throws IOException {
    SeededCsv rows = ROWS.timed(i -> i * (long) i);
    detectAs(format, rows.slice(0, 205), "--output", output);
    byte[] saved = Files.readAllBytes(state);
    detectAs(format, rows, "--output", output);
    String whole = Files.readString(output);

    for (String left :
        List.of(
            whole,
            whole.substring(0, whole.length() - 300),
            whole.substring(0, whole.length() - 300) + "\0\0")) {
      Files.write(state, saved);
      Files.writeString(output, left);
      detectAs(format, rows, "--output", output);
      assertThat(Files.readString(output)).isEqualTo(whole);
    }
    detectAs(format, rows, "--output", output);
    assertThat(Files.readString(output)).as("after a run with no new row").isEqualTo(whole);
  }

  @Test
  void anotherOutputFileIsAddedToAndNeverCut() throws IOException {
    detect(ROWS.slice(0, 205), "--output", output);
    String other = "{\"type\":\"mine\"}\n".repeat(1000);
    Files.writeString(output, other);

    Cli run = detect(ROWS, "--output", output);

    assertThat(run.err()).contains("rotated");
    assertThat(output)
        .content()
        .startsWith(other)
        .contains("\"alarm\"")
        .doesNotContain("\"start\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "jsonl", "csv"})
  void whatOthersAppendStaysAndANewStateEmptiesNothing(String format) throws IOException {
    detectAs(format, ROWS.slice(0, 205), "--output", output);
    byte[] saved = Files.readAllBytes(state);
    Files.writeString(output, "another run\n", APPEND);
    String before = Files.readString(output);
    detectAs(format, ROWS.slice(0, 400), "--output", output);
    String killed = Files.readString(output) + "and another, with no line end";
    Files.writeString(output, killed);
    Files.write(state, saved);

    detectAs(format, ROWS, "--output", output);

    String after = Files.readString(output);
    assertThat(killed).startsWith(before);
    assertThat(after).startsWith(killed + "\n");
    assertThat(after.substring(killed.length()))
        .contains("450")
        .doesNotContain("350\n", ":350,", ",350,");
    Files.delete(state);
    detectAs(format, ROWS.slice(0, 205), "--output", output);
    assertThat(Files.readString(output)).startsWith(after).hasSizeGreaterThan(after.length() + 500);
  }

  @Test
  void runWithNoNewRowSaysSoAndMaxAgeFailsIt() throws IOException {
    SeededCsv rows = ROWS.timed(i -> i == 499 ? 100_000_000 : i);
    detect(rows);

    Cli run = detectAs("text", rows, "--max-age", "1d");

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("Nothing was watched", "newest row, of 2024-01-01T08:18");
    assertThat(run.status()).isEqualTo(3);
    assertThat(detect(rows, "--max-age", "36500d").status()).isZero();
  }

  @Test
  void manyRowsInTheFutureAreRefusedByTheirDate() throws IOException {
    detect(ROWS.timed(i -> i < 180 ? i : 100_000_000 + i).slice(0, 200));

    assertRefused(detect(ROWS.timed(i -> i).slice(100, 500)), "2214");
  }

  @Test
  void optionsThatComeTooLateAreRefusedByName() throws IOException {
    SeededCsv rows = ROWS.timed(i -> i);
    detect(rows.slice(0, 205), "--ignore", "20/30");

    assertRefused(detect(rows, "--ignore", "200/210"), "--ignore 200/210 cannot take effect");
    assertRefused(detect(rows, "--from", "2024-01-01T01:00"), "--from 2024-01-01T01:00 cannot");
    assertRefused(detect(rows, "--step", "2m"), "no --step, and this run has --step 2m");
    assertThat(detect(rows, "--ignore", "20/30", "--ignore", "206/210").status()).isZero();
  }

  @Test
  void outputKeepsOneFormat() throws IOException {
    detect(ROWS.slice(0, 205), "--output", output);
    String before = Files.readString(output);

    assertRefused(detectAs("csv", ROWS, "--output", output), "--format jsonl");
    assertThat(output).hasContent(before);
  }

  @Test
  void editedFileWithoutTimesIsPointedOut() throws IOException {
    detect(ROWS.slice(0, 205));
    SeededCsv edited = new SeededCsv(ROWS.header(), new ArrayList<>(ROWS.lines()));
    edited.lines().remove(100);

    assertThat(detect(edited).err()).contains("cut or edited");
  }

  @Test
  void damagedStateIsRefusedByNameAndLeftAlone() throws IOException {
    detect(ROWS.slice(0, 205));
    byte[] good = Files.readAllBytes(state);
    for (int at : new int[] {0, 9, 15, 22, 30, good.length / 2, good.length - 1}) {
      byte[] flipped = good.clone();
      flipped[at] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(good, at))) {
        Files.write(state, damaged);
        assertRefused(detect(ROWS), "run.state");
        assertThat(state).hasBinaryContent(damaged);
      }
    }
    Files.write(state, good);
    Files.writeString(state, "\n", APPEND);
    assertRefused(detect(ROWS), "damaged");
  }

  @Test
  void stateOfAnotherRunIsRefusedAndLeftAlone() throws IOException {
    detect(ROWS.slice(0, 205));
    byte[] good = Files.readAllBytes(state);

    assertRefused(detect(ROWS, "--batch", 5), "run.state");
    assertRefused(detect(ROWS.timed(i -> i)), "its rows had no times");
    assertRefused(detect(new SeededCsv("a,b,c,d,e,f", ROWS.lines())), "none of its variables");
    assertThat(state).hasBinaryContent(good);
  }

  private void assertSameInParts(SeededCsv whole, Stream<SeededCsv> parts) throws IOException {
    Files.deleteIfExists(state);
    List<String> expected = events(detect(whole));
    Files.delete(state);
    List<String> found = new ArrayList<>();
    for (SeededCsv part : parts.toList()) {
      found.addAll(events(detect(part)));
    }
    assertThat(expected).anyMatch(line -> line.contains("\"alarm\""));
    assertThat(found).isEqualTo(expected);
  }

  private Cli detect(SeededCsv rows, Object... options) throws IOException {
    return detectAs("jsonl", rows, options);
  }

  private Cli detectAs(String format, SeededCsv rows, Object... options) throws IOException {
    Path file = rows.writeTo(dir.resolve("part.csv"));
    Stream<Object> usual =
        Stream.of("detect", file, "--state", state, "--train", 100, "--trace", "--format", format);
    return Cli.run(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private static List<String> events(Cli run) {
    assertThat(run.status()).as(run.err()).isZero();
    return events(run.out());
  }

  private static List<String> events(String jsonLines) {
    return jsonLines.lines().filter(line -> !line.contains("\"summary\"")).toList();
  }

  private static void assertRefused(Cli run, String message) {
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }
}
