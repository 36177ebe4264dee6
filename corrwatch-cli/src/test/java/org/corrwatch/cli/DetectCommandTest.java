package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetectCommandTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(1201, 1600).timed(i -> i);

  @TempDir Path dir;
  private Path file;

  @BeforeEach
  void writeInput() throws IOException {
    file = ROWS.writeTo(dir.resolve("plant.csv"));
  }

  @Test
  void fitTellsOfALastingChangeByTheRowOfTheFile() {
    Cli run =
        Cli.pipe(
            SeededCsv.changingAt(2001, 3000).text(),
            "fit",
            "-",
            "--from=501",
            "--ignore=900/1000",
            "--output",
            dir.resolve("fitted"));

    assertThat(run.status()).isZero();
    assertThat(run.err()).containsPattern("lasting change of x[13].*row (19[89]|20[01])\\d");
  }

  @Test
  void coverageNamesEveryVariableBeforeTheSummary() {
    Cli run =
        Cli.pipe(
            SeededCsv.changingAt(1, 700).text(), "detect", "-", "--coverage", "--format=jsonl");

    assertThat(run.events("coverage"))
        .extracting(event -> event.get("variable").asText())
        .containsExactly("x0", "x1", "x2", "x3", "x4", "x5");
    assertThat(run.out().lines().toList()).last().asString().contains("summary");
  }

  @Test
  void findsTheChangeAndDatesIt() {
    Cli run = Cli.run("detect", file, "--format", "jsonl", "--arl", 1e5);

    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.events("alarm")).hasSize(1);
    JsonNode alarm = run.events("alarm").get(0);
    assertThat(alarm.get("variables")).extracting(JsonNode::asText).containsOnly("x1", "x3");
    assertThat(alarm.get("onset_row").asInt()).isBetween(1181, 1221);
    assertThat(alarm.get("time").asText()).startsWith("2024-01-01T20:");
    assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(1600);
    assertThat(run.events("batch")).isEmpty();
  }

  @Test
  void aFileThatEndsWhileTrainingWaitsIsNotCalledQuiet() throws IOException {
    SeededCsv live = SeededCsv.changingAt(1000, 300);
    Path idle = dir.resolve("idle.csv");
    Files.writeString(idle, live.text() + "0,0,0,0,0,0\n".repeat(2700));
    Path page = dir.resolve("idle.html");

    Cli text = Cli.run("detect", idle, "--report", page);
    Cli json = Cli.run("detect", idle, "--format", "jsonl");

    String why = "Training needs 500 rows in which the variables move";
    assertThat(text.out()).contains("Nothing has been watched", why).doesNotContain("No change");
    assertThat(Files.readString(page)).contains(why);
    assertThat(json.err()).contains("nothing was watched").containsOnlyOnce("--train");
    assertThat(json.status()).isZero();
  }

  @Test
  void theSummaryNamesWhatIsNotOver() {
    assertThat(Cli.run("detect", file, "--arl", 1e5).out()).contains("Not over yet: incident 1.");
    assertThat(Cli.run("detect", file, "--exclude", "x5,x4", "--skip-bad-rows").out())
        .contains("corrwatch explain " + file + " --exclude=x5,x4 --skip-bad-rows --at ");
  }

  @Test
  void standardInputAndThreadsChangeNoByte() {
    String expected = Cli.run("detect", file, "--format", "csv", "--trace", "--threads", 1).out();

    assertThat(expected.lines()).hasSizeGreaterThan(100);
    assertThat(
            Cli.pipe(ROWS.text(), "detect", "-", "--format", "csv", "--trace", "--threads", 3)
                .out())
        .isEqualTo(expected);
  }

  @Test
  void failOnAlarmSetsTheStatusOnlyAfterAnAlarm() throws IOException {
    Path calm = ROWS.slice(0, 1200).writeTo(dir.resolve("calm.csv"));

    assertThat(Cli.run("detect", file, "--fail-on-alarm", "--arl", 1e5).status()).isEqualTo(3);
    assertThat(Cli.run("detect", calm, "--fail-on-alarm", "--arl", 1e5).status()).isZero();
  }

  @Test
  void stopReadsNoFurtherThanTheAlarm() {
    Cli run = Cli.run("detect", file, "--format", "jsonl", "--after-alarm", "stop");

    assertThat(run.events("summary").get(0).get("rows"))
        .isEqualTo(run.events("alarm").get(0).get("row"));
  }

  @ParameterizedTest
  @CsvSource({"110, 100, 1", "329, 100, 1", "960, 320, 1", "1499, 490, 1", "1500, 500, 0"})
  void shortFileTrainsOnItsFirstThirdAndSaysSo(int rows, int training, int notices)
      throws IOException {
    Cli run = Cli.run("detect", ROWS.slice(0, rows).writeTo(file), "--format", "jsonl");

    assertThat(run.events("start").get(0).get("row").asInt()).isEqualTo(training);
    assertThat(run.events("notice"))
        .filteredOn(e -> e.toString().contains("--train"))
        .hasSize(notices);
  }

  @Test
  void chosenTrainingIsKeptOnAShortFile() {
    Cli run = Cli.run("detect", file, "--format", "jsonl", "--train", 1000);

    assertThat(run.events("start").get(0).get("row").asInt()).isEqualTo(1000);
  }

  @Test
  void inTextNoticesGoToStandardError() throws IOException {
    Cli run = Cli.run("detect", ROWS.slice(0, 600).writeTo(file));

    assertThat(run.err()).contains("first 200 instead of 500");
    assertThat(run.out()).startsWith("Watching 6 variables").doesNotContain("instead");
  }

  @Test
  void tooFewRowsAreRefusedWithTheNumberNeeded() throws IOException {
    assertRefused(
        Cli.run("detect", file, "--train", 1600), "plant.csv has 1,600 rows, and at least 1,610");
    assertRefused(
        Cli.run("detect", ROWS.slice(0, 109).writeTo(file)),
        "plant.csv has 109 rows, and at least 110");
    assertRefused(
        Cli.pipe(ROWS.slice(0, 400).text(), "detect", "-"),
        "standard input has 400 rows, and at least 510");
    assertRefused(
        Cli.run("detect", ROWS.slice(0, 9).writeTo(file), "--baseline", "independent"),
        "at least 10 are");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k 6 | plant.csv has 6 variables, and at least 7 are needed",
        "--batch 3 | --batch must be from 4",
        "--batch ten | --batch must be a whole number, not 'ten'",
        "--bach 12 | Did you mean --batch",
        "--format xml | one of text, jsonl, csv",
        "--threads 0 | --threads must be from 1",
        "--method cusum | needs --j1",
        "--method glr --j1 2 | --j1 applies only with --method cusum or sr",
        "--epsilon 2 | --epsilon applies only with --method glr",
        "--window 9 | --window applies only with --method glr",
        "--arl 100 --threshold 5 | give one of them",
        "--baseline independent --train 200 | --train applies only",
        "--after-alarm stop --relearn-after 20 | --relearn-after applies only",
        "--baseline independant | Give learn, independent, or a file",
        "--output absent/events | there is no directory absent",
      })
  void badOptionsGetOneLineWithTheRemedy(String options, String message) {
    List<Object> args = new ArrayList<>(List.of("detect", file));
    args.addAll(List.of(options.split(" ", -1)));

    assertRefused(Cli.run(args.toArray()), message);
  }

  @Test
  void noOutputReplacesAnotherFileOfTheRun() throws IOException {
    Path link = Files.createSymbolicLink(dir.resolve("link.csv"), file);
    Path baseline = dir.resolve("baseline");
    Path state = dir.resolve("state");
    Cli.run("fit", file, "--output", baseline);

    assertRefused(Cli.run("detect", file, "--output", link), "would overwrite the input");
    assertRefused(Cli.run("detect", file, "--report", file), "would overwrite the input");
    assertRefused(Cli.run("fit", file, "--output", link), "would overwrite the input");
    assertRefused(
        Cli.run("detect", file, "--baseline", baseline, "-o", baseline), "overwrite the baseline");
    assertRefused(
        Cli.run("detect", file, "--state", state, "-o", dir.resolve("./state")), "--state");
    assertThat(file).hasContent(ROWS.text());
  }

  @Test
  void badInputLeavesAnEarlierOutputAlone() throws IOException {
    Path output = Files.writeString(dir.resolve("events"), "earlier");

    assertRefused(Cli.run("detect", dir.resolve("absent.csv"), "--output", output), "absent.csv");
    assertThat(output).hasContent("earlier");
  }

  @Test
  void reportIsWrittenAndChangesNoEvent() {
    Path page = dir.resolve("report.html");

    assertThat(Cli.run("detect", file, "--report", page)).isEqualTo(Cli.run("detect", file));
    assertThat(page).content().contains("plant.csv").doesNotContain(dir.getFileName().toString());
  }

  @Test
  void fittedBaselineWatchesFromTheFirstRowInItsOwnBatches() throws IOException {
    Path baseline = dir.resolve("plant.baseline");
    Path normal = ROWS.slice(0, 1000).writeTo(dir.resolve("normal.csv"));
    Cli fit = Cli.run("fit", normal, "--batch", 20, "--output", baseline);
    ROWS.slice(1100, 1400).columns(0, 6, 5, 4, 3, 2, 1).writeTo(file);

    Cli run = Cli.run("detect", file, "--baseline", baseline, "--format", "jsonl", "--arl", 1e5);

    assertThat(fit.out()).contains("1,000 rows of 6 variables");
    assertThat(run.events("start").get(0).get("batch_size").asInt()).isEqualTo(20);
    assertThat(run.events("alarm").get(0).get("variables"))
        .extracting(JsonNode::asText)
        .containsOnly("x1", "x3");
    assertRefused(
        Cli.run("detect", file, "--baseline", baseline, "--batch", 10), "fitted with --batch 20");
  }

  @Test
  void failedFitKeepsTheOldBaseline() throws IOException {
    Path baseline = Files.writeString(dir.resolve("baseline"), "earlier");

    assertRefused(Cli.run("fit", ROWS.slice(0, 99).writeTo(file), "-o", baseline), "at least 100");
    assertRefused(Cli.run("detect", file, "--baseline", baseline), "cannot use " + baseline);
    assertThat(baseline).hasContent("earlier");
  }

  private static void assertRefused(Cli run, String message) {
    assertThat(run.err()).startsWith("corrwatch: ").contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }
}
