package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private static final String TABLE =
      "Plant 3\n\ntime,fine,gaps,flat,stuck,total,spikes,none,\"evil\033[2J\"\n"
          + IntStream.range(0, 200).mapToObj(InspectCommandTest::row).collect(Collectors.joining());

  @TempDir Path folder;

  private static String row(int i) {
    int noise = i * 7 % 11;
    return "%d,%d,%s,5,%d,%d,%d,,%d\n"
        .formatted(
            1_700_000_000 + 60 * i,
            noise,
            i % 10 == 0 ? "" : "" + noise,
            i / 50 == 1 ? 3 : noise,
            i * i,
            i % 40 == 0 ? 1 : 0,
            noise);
  }

  @Test
  void jsonGivesTheTableAndEachVariablesTrouble() {
    JsonNode seen = Cli.parse(Cli.pipe(TABLE, "inspect", "-", "--format", "json").out());
    assertThat(seen.get("rows").asInt()).isEqualTo(200);
    assertThat(seen.get("variables").asInt()).isEqualTo(8);
    assertThat(seen.get("first_time").asText()).isEqualTo("2023-11-14T22:13:20Z");
    assertThat(seen.at("/skipped/title_lines").asInt()).isEqualTo(1);
    assertThat(seen.get("columns"))
        .extracting(column -> column.get("trouble").path(0).asText())
        .containsExactly("", "missing", "constant", "held", "counter", "sparse", "empty", "");
  }

  @Test
  void textSuggestsOptionsAndKeepsNamesHarmless() {
    assertThat(Cli.pipe(TABLE, "inspect", "-", "--all").out())
        .contains("200 rows of 8 variables", "gaps: missing (10%)", "--batch 6", "--arl 4300")
        .doesNotContain("\033");
  }

  @Test
  void eachColumnHasItsRoleAndTheReason() {
    StringBuilder text = new StringBuilder("time,RECORD,a,b\n");
    for (int i = 0; i < 60; i++) {
      text.append(String.format("2024-01-01 10:%02d,%d,%d.5,%d.5\n", i, 70 + i, i * 7 % 5, i % 3));
    }
    assertThat(Cli.pipe(text.toString(), "inspect", "-").out())
        .contains("bookkeeping  RECORD: it counts the rows", "value        a and b: numbers");
    assertThat(Cli.pipe(text.toString(), "inspect", "-", "--literal", "--format", "json").out())
        .contains("{\"column\":\"RECORD\",\"role\":\"value\",\"reason\":\"numbers\"}");
  }

  @Test
  void theEndOfSummerTimeIsNotAnsweredWithSorting() {
    StringBuilder text = new StringBuilder("time,a,b\n");
    for (int i = 0; i < 60; i++) {
      int minutes = 5 * i - (i < 36 ? 0 : 60);
      text.append(
          String.format(
              "2024-10-27 %02d:%02d,%d.5,%d.5\n", minutes / 60, minutes % 60, i * 7 % 5, i % 3));
    }
    assertThat(Cli.pipe(text.toString(), "inspect", "-").out())
        .contains("summer time")
        .doesNotContain("--sort");
  }

  @Test
  void relationsAreToldWithTheTimeScaleAtWhichTheyShow() {
    Random random = new Random(13);
    StringBuilder text = new StringBuilder("time,quick,twin,slow,partner,lone\n");
    double drift = 0;
    for (int i = 0; i < 5000; i++) {
      double shock = 3 * random.nextGaussian();
      drift = 0.98 * drift + 0.12 * random.nextGaussian();
      text.append(1_700_000_000 + 60 * i);
      for (double shared : new double[] {shock, shock, drift, drift, 0}) {
        text.append(',').append(shared + random.nextGaussian());
      }
      text.append('\n');
    }
    assertThat(Cli.pipe(text.toString(), "inspect", "-").out())
        .contains("Relations (in the first 4,800 rows)", "1 link shows in the moves from row")
        .containsPattern("1 more link shows only in \\d+-minute means:\\s+slow and partner");
    JsonNode seen = Cli.parse(Cli.pipe(text.toString(), "inspect", "-", "--format", "json").out());
    assertThat(seen.at("/relations/scales/0/pairs/0/b").asText()).isEqualTo("twin");
    assertThat(seen.at("/relations/scales"))
        .filteredOn(scale -> scale.get("links").asInt() > 0)
        .extracting(scale -> scale.get("scale_rows").asInt() > 1)
        .containsExactly(false, true);
  }

  @Test
  void unrelatedVariablesAndShortTablesClaimNoRelation() {
    SeededCsv rows = SeededCsv.changingAt(9999, 900);
    assertThat(Cli.pipe(rows.text(), "inspect", "-").out()).contains("None shows", "4,800 rows");
    assertThat(Cli.pipe(rows.slice(0, 50).text(), "inspect", "-").out())
        .contains("too few rows to tell");
  }

  @Test
  void aBadOptionIsBadUsage() {
    Cli run = Cli.pipe(TABLE, "inspect", "-", "--step", "soon");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("'soon' is not a duration");
  }

  @Test
  void aSmallHeapDoesForATableInAnyOrder() throws Exception {
    StringBuilder text = new StringBuilder("time" + ",v".repeat(100) + "\n");
    for (int i = 0; i < 60_000; i++) {
      text.append(1_700_000_000 + i).append(",1".repeat(100)).append('\n');
    }
    Path file = Files.writeString(folder.resolve("long.csv"), text);
    assertThat(inSmallHeap(0, file)).contains("60,000 rows");
    assertThat(inSmallHeap(0, file, "--sort")).contains("60,000 rows");
    StringBuilder tall = new StringBuilder("name,time,value\n");
    for (int i = 0; i < 1_200_000; i++) {
      tall.append('s')
          .append(i / 60_000)
          .append(',')
          .append(1_700_000_000 - i % 60_000)
          .append(",1\n");
    }
    assertThat(inSmallHeap(0, Files.writeString(file, tall))).contains("60,000 rows of 20");
    Path endless = Files.writeString(folder.resolve("endless.csv"), "1".repeat(40_000_000));
    assertThat(inSmallHeap(2, endless)).contains("endless.csv", "a line is longer than");
  }

  private static String inSmallHeap(int status, Path file, String... options)
      throws IOException, InterruptedException {
    ProcessBuilder builder = Cli.process("inspect", file).redirectErrorStream(true);
    builder.command().add(1, "-Xmx32m");
    builder.command().addAll(List.of(options));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }
}
