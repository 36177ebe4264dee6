package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTest {
  /** The second reports between the times of the others, and the third begins late. */
  private static final Map<String, SeededCsv> UNITS =
      Map.of(
          "a", SeededCsv.changingAt(301, 505).timed(i -> 2L * i),
          "b c", SeededCsv.changingAt(401, 505).timed(i -> 2L * i + 1),
          "late", SeededCsv.changingAt(999, 305).timed(i -> 2L * i + 400));

  @TempDir Path dir;

  @Test
  void eachUnitGivesWhatItGivesAloneOnAnyThreadsAndInAnyParts() throws IOException {
    Cli whole = detect(fleet(), "--by=machine", "--threads=3");
    assertThat(detect(fleet(), "--by=machine", "--threads=1").out()).isEqualTo(whole.out());
    String state = "--state=" + dir.resolve("state");
    String parts =
        detect(fleet().slice(0, 333), "--by=machine", state).out()
            + detect(fleet(), "--by=machine", state).out();

    for (String unit : UNITS.keySet()) {
      List<String> alone = events(detect(UNITS.get(unit)).out(), "");
      assertThat(events(whole.out(), unit)).as(whole.err()).isNotEmpty().isEqualTo(alone);
      assertThat(events(parts, unit)).isEqualTo(alone);
    }
    assertThat(whole.events("alarm"))
        .extracting(event -> event.get("unit").asText())
        .contains("a", "b c");
    assertThat(detect(fleet(), state).err()).contains("saved with --by machine");
  }

  @Test
  void unitWhoseRowsComeLateLosesNone() throws IOException {
    String state = "--state=" + dir.resolve("state");
    SeededCsv all = fleet();
    List<String> first =
        all.lines().stream()
            .filter(
                line ->
                    line.endsWith(",a")
                        || (line.endsWith(",b c") && line.compareTo("1704080000") < 0))
            .toList();
    String out =
        detect(new SeededCsv(all.header(), first), "--by=machine", state).out()
            + detect(all, "--by=machine", state).out();

    for (String unit : UNITS.keySet()) {
      assertThat(events(out, unit)).isEqualTo(events(detect(UNITS.get(unit)).out(), ""));
    }
  }

  @Test
  void markNeedsItsUnitAndAPauseIsForAll() throws IOException {
    String state = "--state=" + dir.resolve("state");
    detect(fleet(), "--by=machine", state);

    assertThat(Cli.run("mark", state, "--incident=1", "--as=fault").err()).contains("give --unit");
    assertThat(Cli.run("mark", state, "--incident=1", "--as=fault", "--unit=b c").status())
        .isZero();
    assertThat(Cli.run("status", state, "--unit=a").out()).doesNotContain("marked");
    Cli.run("pause", state, "--to=2025-01-01");
    assertThat(Cli.run("status", state).out())
        .contains("--unit 'b c' --incident 1 --undo", "--unit a --undo 1", "--unit late --undo 1");
    Cli.run("pause", state, "--undo=1");
    assertThat(Cli.run("status", state).out()).doesNotContain("Pause");
  }

  private static SeededCsv fleet() {
    List<String> lines = new ArrayList<>();
    UNITS.forEach((unit, rows) -> rows.lines().forEach(line -> lines.add(line + "," + unit)));
    lines.sort(null);
    return new SeededCsv(UNITS.get("a").header() + ",machine", lines);
  }

  private Cli detect(SeededCsv rows, Object... more) throws IOException {
    Stream<Object> usual =
        Stream.of(
            "detect",
            rows.writeTo(dir.resolve("rows.csv")),
            "--train=400m",
            "--format=jsonl",
            "--trace");
    return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
  }

  private static List<String> events(String out, String unit) {
    return out.lines()
        .map(Cli::parse)
        .filter(
            event ->
                event.path("unit").asText().equals(unit)
                    && !event.get("type").asText().matches("summary|notice"))
        .map(event -> ((ObjectNode) event).without("unit").toString())
        .toList();
  }
}
