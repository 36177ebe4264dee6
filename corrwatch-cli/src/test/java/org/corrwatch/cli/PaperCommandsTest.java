package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands simulate, test, hubs and reproduce, each used on what another wrote. */
class PaperCommandsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"1, 30", "0.6, 30", "1, 5"})
  void independentLevelsAreRejectedAtTheLevel(double memory, int wandering) {
    Random random = new Random(2);
    double[] row = new double[30];
    StringBuilder table = new StringBuilder();
    for (int i = 0; i < 6000; i++) {
      Arrays.setAll(row, j -> (j < wandering ? memory * row[j] : 0) + random.nextGaussian());
      table.append(Arrays.toString(row).replaceAll("[\\[\\] ]", "")).append('\n');
    }

    Cli run = Cli.pipe(table.toString(), "test", "-", "--batch", 20, "--format", "jsonl");

    // Of 300 batches, 15 are expected, with a standard error of 3.8.
    assertThat(run.events("batch"))
        .filteredOn(batch -> batch.get("p_value").asDouble() < 0.05)
        .hasSizeBetween(3, 28);
  }

  @Test
  void independentSeriesWithHeavyTailsHaveNoHub() {
    Random random = new Random(2);
    String table =
        Stream.generate(
                () ->
                    Stream.generate(() -> String.valueOf(Math.tan(Math.PI * random.nextDouble())))
                        .limit(60)
                        .collect(Collectors.joining(",")))
            .limit(100)
            .collect(Collectors.joining("\n"));

    Cli run = Cli.pipe(table, "hubs", "-", "--alpha", 0.01);

    assertThat(run.out()).startsWith("0 hubs");
    assertThat(run.err()).contains("ranks");
  }

  @Test
  void aSimulatedChangeStartsAtTheChosenRow() {
    Path file = simulate("a.csv", "--rows 200 --variables 30 --rho 1 --change-at 101 --step 1m");
    List<JsonNode> batches = run("test --format jsonl", file).events("batch");

    assertThat(batches.subList(0, 10)).allMatch(b -> b.get("p_value").asDouble() > 1e-4);
    assertThat(batches.subList(10, 20))
        .allMatch(b -> b.get("p_value").asDouble() < 1e-30)
        .allMatch(b -> b.get("variables").toString().equals("[\"x28\",\"x29\"]"));
    assertThat(batches.get(0).get("time").asText()).startsWith("2025-01-01T00:09:00");
  }

  @Test
  void csvAndNpyHoldTheSameRows() {
    String options = "--rows 50 --variables 7 --dispersion wishart --change broad --degrees 3";
    JsonNode csv = summary(run("test --format jsonl", simulate("a.csv", options)));
    JsonNode npy = summary(run("test --format jsonl", simulate("a.npy", options)));

    assertThat(npy.get("batches").asInt()).isEqualTo(5);
    assertThat(npy.get("j").asDouble()).isCloseTo(csv.get("j").asDouble(), within(1e-4));
  }

  @Test
  void matrixTBatchesOfIndependentVariablesHaveJOfOne() {
    Path file = simulate("a.npy", "--rows 10000 --variables 30 --change none --degrees 1");
    JsonNode summary = summary(run("test --k 2 --alpha 0.001 --format jsonl", file));

    assertThat(summary.get("j_low").asDouble()).isBetween(0.8, 1.0);
    assertThat(summary.get("j_high").asDouble()).isBetween(1.0, 1.25);
  }

  @Test
  void sequentialTestsStopEarly() {
    Path linked = simulate("a.csv", "--variables 30 --rho 0.97 --change-at 1");
    Path free = simulate("b.csv", "--variables 30 --change none");

    assertThat(run("test --sequential", linked).out()).containsPattern("rejected after \\d batch");
    assertThat(run("test --sequential --j1 3", free).out())
        .containsPattern("accepted after \\d+ b");
    assertThat(run("test --sequential", free).out()).contains("undecided after 200 batches");
  }

  @Test
  void hubsNamesThePlantedHubAndItsPartners() {
    Path file = simulate("a.csv", "--rows 300 --variables 20 --change hub --k 3 --change-at 1");
    JsonNode best = run("hubs --k 3 --format jsonl", file).events("hub").get(0);

    assertThat(best.get("variable").asText()).isEqualTo("x16");
    assertThat(best.get("partners")).map(JsonNode::asText).contains("x17", "x18", "x19");
    assertThat(run("hubs --k 3 --rho 0.6", file).out())
        .startsWith("1 hub with at least 3 partners");
    assertThat(run("hubs --rho 0.6 --edges --format csv", file).out().lines()).hasSize(1 + 3);
    assertThat(run("hubs --batch 100 --format jsonl", file).events("summary")).hasSize(3);
  }

  @Test
  void levelsAreFlaggedAndGapsCostRowsRatherThanVariables() throws IOException {
    StringBuilder text = new StringBuilder("a,b,c,stuck\n");
    Random random = new Random(1);
    double walk = 0;
    for (int i = 0; i < 100; i++) {
      walk += 5 * random.nextGaussian();
      double level = walk;
      text.append(i == 40 ? "" : level).append(',').append(level + Math.cos(i * i) / 9);
      text.append(',').append(Math.cos(i / 3.0)).append(",1\n");
    }
    Path file = Files.writeString(directory.resolve("levels.csv"), text);
    Cli hubs = run("hubs --rho 0.9 --format jsonl", file);

    assertThat(hubs.events("hub")).map(h -> h.get("variable").asText()).containsExactly("a", "b");
    assertThat(hubs.err()).contains("1 row with gaps", "stuck", "depends on the one before");
    assertThat(run("test --batch 30", file).err()).contains("last 10 rows");
    assertThat(summary(run("test --differences --format jsonl", file)).get("batches").asInt())
        .isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "test --batch 3|--batch must be",
        "test --batch 50|too few for one batch",
        "test --k 5|Lower --k",
        "test --alpha 1|--alpha must be",
        "test --j1 2|applies only with --sequential",
        "test --sequential --j1 2 --beta 0|--beta must be",
        "hubs --rho 2|--rho must be",
        "hubs --rho 0.5 --alpha 0.1|not both",
        "simulate --change-at 0 -o|--change-at must be",
        "simulate --change hub --k 100 -o|--k must be",
        "simulate --change broad --rho -0.5 -o|--rho must be",
        "simulate --degrees 0 -o|--degrees must be",
        "reproduce -o|Name a directory"
      })
  void badRequestsAreRefusedAndLeaveTheFileAlone(String words, String message) throws IOException {
    Path file = simulate("a.csv", "--rows 40 --variables 5");
    String before = Files.readString(file);
    Cli run = run(words, file);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(file).hasContent(before);
  }

  @Test
  void reproduceDrawsFiveFiguresWhoseSlopesFollowTheTheory() throws Exception {
    Cli run = run("reproduce --delay-paths 30 --alarm-paths 12 --output", directory);

    assertThat(run.out()).containsPattern("I\\(J\\) at J = 3.5 +0.5385 +0.5385");
    assertThat(run.err()).contains("100%");
    for (int figure = 1; figure <= 5; figure++) {
      Path svg = directory.resolve("figure-" + figure + ".svg");
      var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
      List<String> points = Files.readAllLines(directory.resolve("figure-" + figure + ".csv"));
      long curves =
          points.stream()
              .skip(1)
              .map(line -> line.replaceAll("(,[^,]*){4}$", ""))
              .distinct()
              .count();
      assertThat(document.getElementsByTagName("polyline").getLength()).isEqualTo(curves);
      assertThat(Files.readString(svg)).doesNotContain("NaN", "Infinity");
    }
    // Twelve paths give each ln β to about 0.3, over a range of 4.3.
    String slope =
        run.out().lines().filter(l -> l.startsWith("Slope at J = 3.5")).findAny().orElseThrow();
    assertThat(Double.parseDouble(slope.substring(slope.lastIndexOf(' '))))
        .isCloseTo(1 / 0.5385, within(0.7));
  }

  private Path simulate(String name, String options) {
    Path file = directory.resolve(name);
    assertThat(run("simulate " + options + " --output", file).status()).isZero();
    return file;
  }

  private static Cli run(String words, Path file) {
    return Cli.run(Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(file)).toArray());
  }

  private static JsonNode summary(Cli run) {
    return run.events("summary").get(0);
  }
}
