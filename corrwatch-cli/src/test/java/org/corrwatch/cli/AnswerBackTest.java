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

/** Marks and pauses on the state of a stopped run. */
class AnswerBackTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(301, 1200).timed(i -> i);

  @TempDir Path dir;

  @Test
  void incidentMarkedNormalIsOverWithTheNextRowAndStaysQuiet() {
    assertThat(detect(400, "--fail-on-incident", "low").status()).isEqualTo(3);
    assertThat(tell("status").out())
        .contains("Incident 1 is open", "x1", "--incident 1 --as normal");

    assertThat(tell("mark --incident 1 --as normal").out()).contains("marked normal", "--undo");

    Cli later = detect(1200, "--fail-on-incident", "low");
    assertThat(later.events("incident"))
        .singleElement()
        .asString()
        .contains("\"over\"", "\"row\":401");
    assertThat(later.status()).isZero();
    assertThat(
            tell("status --format jsonl").events("status").get(0).at("/marks/0/verdict").asText())
        .isEqualTo("normal");
  }

  @Test
  void faultIsNeverLearnedUnlessItsMarkIsTakenBack() {
    detect(400);
    tell("mark --incident 1 --as fault");
    assertThat(detect(1000).events("relearn")).isEmpty();

    tell("mark --incident 1 --undo");

    assertThat(tell("status").out()).doesNotContain("marked");
    assertThat(detect(1200).events("relearn")).isNotEmpty();
  }

  @Test
  void pauseHidesAChangeUntilItIsTakenBack() {
    detect(250);
    assertThat(tell("pause --variables x3 --from 2024-01-01T04:30 --for 1d").out())
        .contains("Pause 1 leaves x3 alone from 2024-01-01T04:30:00Z until 2024-01-02T04:30:00Z");
    assertThat(detect(500).events("incident")).isEmpty();
    assertThat(tell("status").out()).contains("--undo 1");

    tell("pause --undo 1");

    List<JsonNode> incidents = detect(600).events("incident");
    assertThat(incidents.get(0).get("variables")).extracting(JsonNode::asText).contains("x3");
  }

  @Test
  void whatCannotTakeEffectIsRefusedAndChangesNothing() throws IOException {
    assertThat(tell("mark --incident 1 --as normal").err()).contains("there is no state");
    detect(250);
    byte[] saved = Files.readAllBytes(dir.resolve("state"));

    for (String command :
        List.of(
            "mark --incident 7 --as normal",
            "mark --incident 1",
            "mark --incident 1 --undo",
            "status --unit a",
            "pause --to 100",
            "pause --from 400 --to 300",
            "pause --variables y* --to 400",
            "pause --undo 1",
            "pause")) {
      Cli run = tell(command);
      assertThat(run.status()).as(command).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1);
    }
    assertThat(dir.resolve("state")).hasBinaryContent(saved);
  }

  private Cli detect(int rows, Object... more) {
    Stream<Object> usual =
        Stream.of(
            "detect",
            "-",
            "--train=200",
            "--arl=1e5",
            "--format=jsonl",
            "--state",
            dir.resolve("state"));
    return Cli.pipe(ROWS.slice(0, rows).text(), Stream.concat(usual, Stream.of(more)).toArray());
  }

  private Cli tell(String command) {
    return Cli.run(
        Stream.concat(
                Stream.of(command.split(" ", -1)), Stream.of("--state=" + dir.resolve("state")))
            .toArray());
  }
}
