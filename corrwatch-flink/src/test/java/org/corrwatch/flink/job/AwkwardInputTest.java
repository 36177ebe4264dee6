package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.flink.GeneratedRows.json;
import static org.corrwatch.flink.GeneratedRows.samples;
import static org.corrwatch.flink.GeneratedRows.time;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.LocalMetrics;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.junit.jupiter.api.Test;

/** Producers that misbehave, against the job on a real cluster and broker. */
class AwkwardInputTest {
  private static final String PAPER = "--method glr --baseline independent --trace --lateness 3m ";

  @Test
  void partitionsOfMalformedRecordsOrOfAStuckClockStallNothing() throws Exception {
    LocalJob topics = LocalJob.create("stall", 3);
    topics.input().sendTo(0, json(samples(GeneratedRows.rows("a", 4, 39, 39))));
    List<String> stuck = json(GeneratedRows.rows("stuck", 4, 1, 1));

    try (LocalFlink.Job job = topics.submit(2, PAPER + "--idle-partition 2s")) {
      job.await(
          "the third batch",
          () -> {
            topics.input().sendTo(1, List.of("not JSON"));
            topics.input().sendTo(2, stuck);
            return topics.wrote("a", "\"batch\":3,");
          });
    }

    assertThat(topics.rejected().written()).anyMatch(record -> record.contains("not JSON"));
  }

  @Test
  void streamWhoseClockIsAheadMakesNoOtherLateAndExpiresNone() throws Exception {
    LocalJob topics = LocalJob.create("ahead", 1);
    List<Sample> old = samples(GeneratedRows.streams(List.of("a", "b"), 4, 69, 69));
    List<Sample> ahead =
        samples(GeneratedRows.rows("ahead", 4, 19, 19)).stream()
            .map(
                s -> new Sample(s.key(), s.series(), s.time().plus(Duration.ofDays(90)), s.value()))
            .toList();
    topics.input().send(json(old.subList(0, 39 * 8)));

    try (LocalFlink.Job job = topics.submit(1, PAPER + "--expire-after 1d --idle-partition 1s")) {
      job.await("the third batch", () -> topics.wrote("b", "\"batch\":3,"));
      // The worst case: it is the only one to speak, so that the watermark does jump.
      topics.input().send(json(ahead));
      Thread.sleep(1500);
      topics.input().send(json(List.of(new Sample("ahead", "s0", time(130_000), 0))));
      job.await("the jump", () -> topics.wrote("ahead", "\"batch\":1,"));
      topics.input().send(json(old.subList(39 * 8, old.size())));
      job.await("the sixth batch", () -> topics.wrote("b", "\"batch\":6,"));
      assertThat(LocalMetrics.total("expiredKeys")).isZero();
      assertThat(LocalMetrics.total("lateRecords")).isZero();
    }
  }

  @Test
  void samplesThatNeverShareATimeAreAdvisedOfAStep() throws Exception {
    LocalJob topics = LocalJob.create("jitter", 1);
    List<Sample> exact = samples(GeneratedRows.streams(List.of("exact", "jitter"), 30, 25, 25));
    topics
        .input()
        .send(
            json(
                exact.stream()
                    .map(
                        s -> {
                          int millis = s.key().equals("exact") ? 0 : s.series().hashCode() % 100;
                          return new Sample(
                              s.key(), s.series(), s.time().plusMillis(millis), s.value());
                        })
                    .toList()));

    topics.finish("--lateness 3m");

    assertThat(topics.events().committed())
        .filteredOn(event -> event.contains("seldom share a row"))
        .singleElement()
        .asString()
        .contains("\"key\":\"jitter\"", "a step of 1m");
  }

  @Test
  void renamedSeriesTakeThePlacesOfTheirOldNames() throws Exception {
    LocalJob topics = LocalJob.create("renamed", 1);
    // Two of four series have new names every 30 rows, and there is room for no fifth.
    topics
        .input()
        .send(
            json(
                samples(GeneratedRows.rows("a", 4, 240, 240)).stream()
                    .map(
                        s -> {
                          long era = Duration.between(time(0), s.time()).toMinutes() / 30;
                          String suffix = s.series().compareTo("s2") < 0 ? "" : "-" + era;
                          return new Sample("a", s.series() + suffix, s.time(), s.value());
                        })
                    .toList()));

    topics.finish("--lateness 3m --train 100 --max-variables 4");

    assertThat(topics.rejected().committed()).isEmpty();
    assertThat(topics.events().committed()).last().asString().contains("\"rows\":240");
  }

  @Test
  void partitionFarAheadOfAnotherIsPaused() throws Exception {
    LocalJob topics = LocalJob.create("drift", 2);
    topics.input().sendTo(0, json(samples(GeneratedRows.rows("slow", 2, 19, 19))));
    List<String> fast = json(samples(GeneratedRows.rows("fast", 2, 3009, 3009)));
    topics.input().sendTo(1, fast.subList(0, 600));

    try (LocalFlink.Job job = topics.submit(1, PAPER + "--step 1m --idle-partition 1h")) {
      job.await("the first rows", () -> topics.wrote("fast", "\"batch\":1,"));
      job.await("the pause", () -> LocalMetrics.total("pausedTimeMsPerSecond") > 0);
      topics.input().sendTo(1, fast.subList(600, fast.size()));
      Thread.sleep(2500);
      assertThat(LocalMetrics.total("openRows")).isBetween(250L, 320L);

      topics.input().sendTo(0, json(List.of(new Sample("slow", "s0", time(3009), 0))));
      job.await("the last batch", () -> topics.wrote("fast", "\"batch\":300,"));
      assertThat(LocalMetrics.total("lateRecords")).isZero();
    }
  }

  /** Watermarks come often and may hardly drift, so that pauses meet the partitions' ends. */
  @Test
  void boundedReplayEndsThoughPartitionsArePausedAtTheirLastRecords() throws Exception {
    int partitions = 8;
    LocalJob topics = LocalJob.create("replay", partitions);
    for (int i = 0; i < partitions; i++) {
      topics.input().sendTo(i, json(GeneratedRows.rows("k" + i, 30, 400, 400)));
    }
    String options = "--bounded --max-drift 1ms --kafka-property max.poll.records=100";

    try (LocalFlink.Job job =
        topics.submit(1, PAPER + options, "pipeline.auto-watermark-interval", "2ms")) {
      job.finish();
    }

    assertThat(topics.events().committed())
        .filteredOn(event -> event.contains("\"type\":\"summary\""))
        .hasSize(partitions)
        .allMatch(summary -> summary.contains("\"rows\":400"));
  }

  @Test
  void streamsBeyondTheLimitAndLateRecordsAreRejectedInAFormThatCanBeSentAgain() throws Exception {
    LocalJob topics = LocalJob.create("limit", 1);
    List<Row> rows = GeneratedRows.streams(List.of("a", "b"), 2000, 2, 2);
    rows.get(0).values()[1] = Double.NaN;
    Row beyond = new Row("c", time(1), List.of("x", "y"), new double[] {1, 2});
    Sample late = new Sample("b", "s0001", time(0).plusNanos(5), 0.1);
    List<Reading> input = new ArrayList<>(rows);
    Collections.addAll(input, beyond, rows.get(0), late);
    topics.input().send(json(input).stream().map(s -> s.replace("\"time\"", "\"at\"")).toList());

    topics.finish(PAPER + "--max-streams 2 --time-column at");

    JsonReadings parser = new JsonReadings("key", "at", "series", "value", Set.of());
    List<Reading> again = new ArrayList<>();
    for (String message : topics.rejected().committed()) {
      String record = new ObjectMapper().readTree(message).get("record").asText();
      again.add(parser.parse(record.getBytes(UTF_8), ""));
    }
    assertThat(again).containsExactly(beyond, rows.get(0), late);
    assertThat(topics.rejected().committed().get(0)).contains("raise max-streams");
  }
}
