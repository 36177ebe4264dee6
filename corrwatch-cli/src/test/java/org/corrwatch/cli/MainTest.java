package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MainTest {
  private static final Path EXAMPLES = Path.of("..", "examples");

  @Test
  void everyCommandHasHelpWithAnExample() {
    assertThat(commands()).contains("detect", "fit");
    for (String command : commands()) {
      Cli help = Cli.run(command, "--help");
      assertThat(help.status()).isZero();
      assertThat(help.out()).containsPattern("(?s)Examples?:.*corrwatch " + command);
      assertThat(Cli.run("help", command).out()).isEqualTo(help.out());
    }
  }

  @Test
  void theManualNamesEveryOptionOfDetectAndFit() throws IOException {
    String manual = Files.readString(Path.of("..", "docs", "commands.md"));
    for (String command : List.of("detect", "fit")) {
      List<String> options =
          matches("(?m)^ {2,6}(?:-\\w, )?(--[a-z0-9-]+)", Cli.run(command, "--help").out());
      assertThat(manual).contains("`" + command).contains(options);
    }
  }

  @Test
  void completionKnowsTheOptionsOfEveryCommand() {
    assertThat(Cli.run("completion").out())
        .contains("_complete_corrwatch", "--arl", "--prometheus");
  }

  @Test
  void mistakesGetASuggestion() {
    assertThat(Cli.run("detec", "x").err()).contains("Did you mean detect");
    assertThat(Cli.run("data.csv").err()).contains("'corrwatch detect data.csv'");
    assertThat(Cli.run().status()).isEqualTo(2);
    assertThat(Cli.run("--version").out()).startsWith("corrwatch ");
  }

  @Test
  void lostOutputIsAFailure() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            write(0);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    assertThat(Main.run(full, err, "--help")).isEqualTo(1);
    assertThat(err.toString(UTF_8)).contains("standard output: No space left").hasLineCount(1);
  }

  @Test
  void runningOutOfMemorySaysHowToRaiseTheLimit() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    FailureMessages failures =
        new FailureMessages(new Streams(OutputStream.nullOutputStream(), err), List.of());

    assertThat(failures.report(new OutOfMemoryError())).isEqualTo(2);
    assertThat(err.toString(UTF_8)).containsPattern("JAVA_OPTS=-Xmx\\d+[mg]").hasLineCount(1);
  }

  @Test
  void progressShowsTheShareAndTheTimeLeft() {
    assertThat(ProgressLine.text(0.25, 12_000, 10))
        .isEqualTo("[######------------------] 25%, 12,000 rows, 30 seconds left");
  }

  @Test
  void theExampleGivesOneAlarmThatNamesItsFault() {
    Cli run = Cli.run("detect", EXAMPLES.resolve("sensors.csv"));

    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .containsOnlyOnce("Alarm 1:")
        .contains("began around 2026-03-06 ", "pump_b_vibration_mms", "pump_b_bearing_C")
        .contains("began to move together", "about once in 35 days");
  }

  @Test
  void theExampleIsWhatItsProgramWrites() throws IOException {
    String java = Cli.process().command().get(0);
    Process process =
        new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", EXAMPLES.resolve("MakeSensors.java").toString())
            .start();

    assertThat(EXAMPLES.resolve("sensors.csv"))
        .hasBinaryContent(process.getInputStream().readAllBytes());
  }

  private static List<String> commands() {
    return matches("(?m)^  (?!help|corrwatch)([a-z]+) ", Cli.run("--help").out());
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map((MatchResult m) -> m.group(1))
        .toList();
  }
}
