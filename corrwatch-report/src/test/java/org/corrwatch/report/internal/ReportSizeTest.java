package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.Event;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Large runs, made in a process whose heap could not hold their rows. */
class ReportSizeTest {
  private static final long LIMIT = 5_000_000;

  @TempDir static Path folder;

  @BeforeAll
  static void writePagesInASmallHeap() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Runs.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = process.waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
  }

  static final class Runs {
    private Runs() {}

    public static void main(String[] args) throws IOException {
      tall(Path.of(args[0], "tall.html"));
      wide(Path.of(args[0], "wide.html"));
      noisy(Path.of(args[0], "noisy.html"));
    }

    private static void tall(Path page) throws IOException {
      Story story = new Story(page, Story.names(12));
      story.rows(654_320).evidence = 7.5;
      story.rows(10).evidence = 1.23;
      story.rows(345_670).write();
    }

    private static void wide(Path page) throws IOException {
      Story story = new Story(page, Story.names(10_000)).rows(1500).link(9998, 9999, 0.9).rows(50);
      story.alarm(50, story.pair(9998, 9999, 0, 0.9)).rows(50).write();
    }

    /** The most that names, notices and excerpts can weigh, all at once. */
    private static void noisy(Path page) throws IOException {
      Story story = new Story(page, Story.names(20)).rows(2000);
      for (int alarm = 0; alarm < 3000; alarm++) {
        String prefix = alarm % 200 + "<&".repeat(150);
        story.rows(10);
        Event.Pair[] pairs =
            IntStream.range(0, 10)
                .mapToObj(
                    i ->
                        new Event.Pair(
                            i < 5 ? "x" + i : prefix + i, i < 5 ? "x1" + i : i + prefix, 0, 1))
                .toArray(Event.Pair[]::new);
        story.alarm(1200, pairs).notice("<".repeat(2000));
      }
      story.write();
    }
  }

  @Test
  void aMillionRowsKeepTheirHighestBatch() throws IOException {
    assertThat(Files.size(folder.resolve("tall.html"))).isLessThan(LIMIT);
    JsonNode timeline = Story.data(folder.resolve("tall.html")).at("/runs/0/timeline");
    List<Double> evidence = new ArrayList<>();
    timeline.get("evidence").forEach(value -> evidence.add(value.asDouble()));
    assertThat(timeline.get("rows").get(evidence.indexOf(7.5)).asInt()).isEqualTo(654_330);
    assertThat(timeline.get("rowsPerPoint").asInt()).isEqualTo(80);
  }

  @Test
  void tenThousandVariablesKeepBothSidesOfAnOnset() throws IOException {
    assertThat(Files.size(folder.resolve("wide.html"))).isLessThan(LIMIT);
    JsonNode excerpt =
        Story.data(folder.resolve("wide.html")).at("/runs/0/incidents/0/findings/0/excerpt");
    assertThat(excerpt.get("firstRow").asInt()).isEqualTo(1301);
    assertThat(excerpt.at("/series/0")).hasSize(300);
  }

  @Test
  void tooMuchDetailIsShedUntilThePageFits() throws IOException {
    assertThat(Files.size(folder.resolve("noisy.html"))).isLessThan(LIMIT);
    JsonNode data = Story.data(folder.resolve("noisy.html")).at("/runs/0");
    JsonNode incidents = data.get("incidents");
    assertThat(data.get("incidentCount").asInt()).isEqualTo(3000);
    assertThat(incidents.size()).isBetween(10, 999);
    assertThat(incidents.get(0).at("/findings/0").has("excerpt")).isTrue();
    assertThat(incidents.get(incidents.size() - 1).get("number").asInt()).isEqualTo(3000);
    assertThat(incidents.get(incidents.size() - 1).at("/findings/0").has("excerpt")).isTrue();
  }
}
