package org.corrwatch.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaJobTest {
  private static final List<String> KEYS = List.of("east", "north", "west");
  private static final int ROWS = 400;

  @TempDir Path directory;

  /**
   * The input comes in four parts. A checkpoint follows the first, a task manager dies with the
   * events of the second uncommitted, and a savepoint after the third is restored on fewer slots.
   */
  @ParameterizedTest
  @CsvSource({
    "keyed, --train 200",
    "wide, --method glr --baseline independent --after-alarm restart --k 2"
  })
  void eventsAreThoseOfDetectDespiteKillRescaleAndMalformedRecord(String mode, String shared)
      throws Exception {
    List<String> detectOptions = List.of((shared + " --trace").split(" ", -1));
    List<String> options = new ArrayList<>(detectOptions);
    Collections.addAll(options, "--lateness", "3m");
    if (mode.equals("wide")) {
      options.add("--wide");
    }
    // A few rows more, too few for a batch, carry the watermark past the last batch.
    List<Row> rows = GeneratedRows.streams(KEYS, 8, ROWS + 9, 280);
    LocalJob topics = LocalJob.create(mode, 3);
    LocalFlink flink = LocalFlink.shared();

    String savepoint;
    try (LocalFlink.Job job = topics.submit(environment(LocalFlink.SLOTS), options)) {
      feed(job, topics, rows, 0, 249);
      job.checkpoint();
      topics.input().send(List.of("{\"key\":\"west\",\"time\":"));
      feed(job, topics, rows, 249, 318);
      assertThat(topics.events().committed()).noneMatch(event -> event.contains("\"row\":310,"));
      flink.replaceTaskManager();
      feed(job, topics, rows, 318, 348);
      savepoint = job.stop();
    }
    try (LocalFlink.Job job =
        topics.submit(environment(2, "execution.state-recovery.path", savepoint), options)) {
      feed(job, topics, rows, 348, ROWS + 9);
      job.stop();
    }

    List<String> events = topics.events().committed();
    assertThat(topics.events().written())
        .as("the replay wrote events again")
        .hasSizeGreaterThan(events.size());
    assertThat(events).anyMatch(event -> event.contains("\"type\":\"alarm\""));
    for (String key : KEYS) {
      List<String> expected = DetectProcess.events(directory, key, rows, detectOptions);
      assertThat(DetectProcess.ofKey(key, events))
          .as("all but the summary at the file's end")
          .isEqualTo(expected.subList(0, expected.size() - 1));
    }
    assertThat(topics.rejected().committed())
        .singleElement()
        .asString()
        .contains("\"reason\":\"malformed\"", "partition 0, offset");
  }

  @Test
  void settingsThatWouldLoseEventsAreRefused() {
    assertRefused("--output-topic in", "its own output");
    assertRefused("--output-topic out --transaction-timeout 15s", "twice the checkpoint interval");
    assertRefused("--output-topic out --wide", "a wide stream needs method");
    assertRefused("--output-topic out --password=hush", "unknown option --password");
    assertRefused("--output-topic out --step 0s", "step");
    assertRefused("--output-topic out --arl 30d", "needs --step");
    assertRefused("--output-topic out --max-streams 0", "max-streams must be");
    assertRefused("--output-topic out --batch 2", "batch must be");
  }

  private static void assertRefused(String options, String why) {
    String[] args = ("--bootstrap-servers 127.0.0.1:1 --input-topic in " + options).split(" ", -1);
    assertThatThrownBy(() -> KafkaJob.define(new StreamExecutionEnvironment(), args))
        .hasMessageContaining(why)
        .hasMessageNotContaining("hush");
  }

  /** Checkpoints come only when the test asks for them. */
  private static StreamExecutionEnvironment environment(int parallelism, String... more)
      throws Exception {
    List<String> config = new ArrayList<>(List.of(more));
    Collections.addAll(config, "execution.checkpointing.interval", "6min");
    Collections.addAll(config, "execution.checkpointing.min-pause", "6min");
    Collections.addAll(config, "restart-strategy.type", "fixed-delay");
    Collections.addAll(config, "restart-strategy.fixed-delay.attempts", "3");
    return LocalFlink.shared().environment(parallelism, config.toArray(String[]::new));
  }

  /** Sends rows as shuffled samples, and waits for each key's last whole batch among them. */
  private static void feed(LocalFlink.Job job, LocalJob topics, List<Row> rows, int from, int to)
      throws Exception {
    topics
        .input()
        .send(
            GeneratedRows.json(
                GeneratedRows.samples(rows.subList(from * KEYS.size(), to * KEYS.size()))));
    String batch = "\"type\":\"batch\",\"batch\":" + to / 10 + ",";
    job.await(
        batch,
        () ->
            topics.events().written().stream()
                    .filter(event -> event.contains(batch))
                    .distinct()
                    .count()
                >= KEYS.size());
  }
}
