package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Options in the data's time: spans, and the stretches that are read or passed over. */
class SpanOptionsTest {
  private static final SeededCsv EVERY_FIVE_MINUTES =
      SeededCsv.changingAt(1201, 1600).timed(i -> 5L * i);

  /** From Monday: 80 rows a day, five days a week, so 400 rows are a week. */
  private static final SeededCsv OFFICE_HOURS =
      SeededCsv.changingAt(9999, 1700).timed(i -> i % 80 * 6L + (i / 80 + i / 400 * 2) * 1440L);

  @TempDir Path dir;

  @Test
  void spansBecomeRowsAndBatches() throws IOException {
    Object[] spans = {"--arl", "30d", "--train", "2d", "--relearn-after", "12h30m"};
    for (Cli run : List.of(detect(EVERY_FIVE_MINUTES, spans), pipe(EVERY_FIVE_MINUTES, spans))) {
      JsonNode start = run.events("start").get(0);
      assertThat(start.get("arl").asDouble()).isEqualTo(864);
      assertThat(start.get("train").asInt()).isEqualTo(570);
      assertThat(start.get("relearn_after").asInt()).isEqualTo(15);
      assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(1600);
    }
  }

  @Test
  void closedHoursCountAsTimeAndTrainingTakesTheRowsThatItsSpanHolds() throws IOException {
    JsonNode start = detect(OFFICE_HOURS, "--arl", "10w", "--train", "3d").events("start").get(0);

    assertThat(start.get("arl").asDouble()).isEqualTo(400);
    assertThat(start.get("train").asInt()).isEqualTo(240);
    assertThat(Cli.run("detect", dir.resolve("in.csv"), "--arl", "10w").out())
        .contains("about once in 70 days (4,000 rows)");
  }

  @Test
  void aStateKeepsWhatItsSpansMeantAndTakesAnotherArl() throws IOException {
    Path state = dir.resolve("state");
    detect(OFFICE_HOURS.slice(0, 900), "--train", "3d", "--arl", "10w", "--state", state);

    Cli later =
        detect(OFFICE_HOURS.slice(720, 1700), "--train", "3d", "--arl", "1y", "--state", state);

    assertThat(later.status()).as(later.err()).isZero();
    assertThat(later.events("summary").get(0).get("rows").asInt()).isEqualTo(1700);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--arl | 5f | neither a number nor a span",
        "--arl | 6M | minutes, months or millions",
        "--threshold | 30d | must be a number",
        "--train | 1.5 | whole number",
        "--train | 1h | every 5 minutes",
        "--from | yesterday | neither a row number",
        "--from | 2031-01 | no rows within --from 2031-01",
        "--ignore | 900/800 | ends before it begins"
      })
  void whatCannotBeMeantIsRefused(String option, String value, String message) throws IOException {
    Cli run = detect(EVERY_FIVE_MINUTES, option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"--arl, 30d", "--to, 2024-01-02"})
  void timesNeedRowsWithTimes(String option, String value) throws IOException {
    Cli run = detect(SeededCsv.changingAt(1, 700), option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(value, "times");
  }

  @ParameterizedTest
  @CsvSource({"1152", "2024-01-04", "2024-01-04 23:55", "2024-01-05T00:55+01:00", "1704412500"})
  void toEndsWithItsRowTimeOrWholeDay(String to) throws IOException {
    Cli run = detect(EVERY_FIVE_MINUTES, "--to", to, "--arl", 1e6);

    assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(1152);
    assertThat(run.events("alarm")).isEmpty();
  }

  @Test
  void anIgnoredChangeGivesNoAlarmAndLaterRowsKeepTheirNumbers() throws IOException {
    Cli run = detect(EVERY_FIVE_MINUTES, "--ignore", "1201/1400", "--arl", 1e6);

    assertThat(run.events("alarm").get(0).get("row").asInt()).isBetween(1401, 1500);
    assertThat(run.err()).contains("200 rows passed over");
  }

  @Test
  void fitLearnsOnlyFromTheWantedRows() throws IOException {
    Path baseline = dir.resolve("baseline");
    Cli.run(
        "fit",
        EVERY_FIVE_MINUTES.writeTo(dir.resolve("all.csv")),
        "--to",
        1200,
        "--ignore",
        "300/350",
        "-o",
        baseline);

    Cli run = detect(EVERY_FIVE_MINUTES, "--baseline", baseline, "--arl", 1e6);

    assertThat(run.events("alarm").get(0).get("row").asInt()).isBetween(1201, 1300);
  }

  @Test
  void aCsvOutputOfTheFirstReleaseKeepsItsColumns() throws IOException {
    Path state = dir.resolve("state");
    Path events = dir.resolve("events.csv");
    detect(EVERY_FIVE_MINUTES.slice(0, 700), "--state", state);
    String header =
        "type,row,time,alarm,onset_row,onset_time,variables,a,b,before,after,batch,v,y,statistic,threshold,message";
    Files.writeString(events, header + "\n");

    Cli.pipe(
        EVERY_FIVE_MINUTES.text(),
        "detect",
        "-",
        "--state",
        state,
        "--format",
        "csv",
        "-o",
        events);

    assertThat(Files.readAllLines(events))
        .filteredOn(line -> line.startsWith("alarm"))
        .isNotEmpty()
        .allMatch(line -> line.split(",", -1).length == 17);
  }

  private Cli detect(SeededCsv rows, Object... options) throws IOException {
    return Cli.run(arguments(rows.writeTo(dir.resolve("in.csv")), options));
  }

  private static Cli pipe(SeededCsv rows, Object... options) {
    return Cli.pipe(rows.text(), arguments("-", options));
  }

  private static Object[] arguments(Object file, Object... options) {
    return Stream.concat(Stream.of("detect", file, "--format", "jsonl"), Stream.of(options))
        .toArray();
  }
}
