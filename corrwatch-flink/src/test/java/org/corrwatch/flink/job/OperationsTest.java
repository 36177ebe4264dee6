package org.corrwatch.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.flink.GeneratedRows.json;

import java.nio.file.Path;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.LocalMetrics;
import org.corrwatch.flink.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator does to the job, on a real cluster and broker. */
class OperationsTest {
  private static final String RESTORE = "execution.state-recovery.path";

  @TempDir Path directory;

  @Test
  void cancelledJobResumesFromItsCheckpointWithAnotherArlAndANewExpiry() throws Exception {
    LocalJob topics = LocalJob.create("resume", 1);
    List<Row> busy = GeneratedRows.rows("busy", 6, 400, 300);
    topics.input().send(json(GeneratedRows.rows("silent", 6, 220, 220)));
    topics.input().send(json(busy.subList(0, 220)));
    String checkpoint;
    try (LocalFlink.Job job = topics.submit(1, "--train 200 --trace")) {
      job.await("the rows", () -> topics.wrote("busy", "\"row\":220,"));
      checkpoint = job.checkpoint().getExternalPath();
    }

    String options = "--train 200 --trace --arl 50000 --expire-after 40m";
    try (LocalFlink.Job job = topics.submit(1, options, RESTORE, checkpoint)) {
      for (int end = 250; end <= busy.size(); end += 30) {
        String batch = "\"row\":" + end + ",";
        topics.input().send(json(busy.subList(end - 30, end)));
        job.await("the rows", () -> topics.wrote("busy", batch));
        Thread.sleep(400); // for a watermark
      }
      job.await("the notice", () -> topics.wrote("silent", "Nothing came for 40m"));
      job.stop();
    }

    assertThat(DetectProcess.ofKey("busy", topics.events().committed()))
        .anyMatch(event -> event.contains("\"type\":\"alarm\""))
        .filteredOn(event -> event.contains("\"type\":\"start\"") || event.contains("forgotten"))
        .hasSize(1);
  }

  @Test
  void transactionalIdsAreUsedAgain() throws Exception {
    LocalJob topics = LocalJob.create("pool", 1);
    List<Row> rows = GeneratedRows.rows("a", 4, 80, 80);

    try (LocalFlink.Job job = topics.submit(1, "--method glr --baseline independent --trace")) {
      for (int end = 10; end <= rows.size(); end += 10) {
        String batch = "\"row\":" + end + ",";
        topics.input().send(json(rows.subList(end - 10, end)));
        job.await("the batch", () -> topics.wrote("a", batch));
        job.checkpoint();
        job.await("the commit", () -> topics.events().committed().toString().contains(batch));
      }
    }

    assertThat(LocalKafka.shared().transactions("corrwatch-pool-pool-events-events"))
        .hasSizeBetween(1, 4)
        .allMatch(each -> each.transactionTimeoutMs() == LocalKafka.TRANSACTION_LIMIT.toMillis());
  }

  @Test
  void gaugesCountWhatIsOpen() throws Exception {
    LocalJob topics = LocalJob.create("gauges", 1);
    List<Row> rows = GeneratedRows.leak("plant", 900, 780, 840);
    Detector library = Detector.builder(rows.get(0).variables()).build();
    rows.subList(0, 880).forEach(row -> library.add(row.time(), row.values()));
    long alarms = library.openFindings().stream().filter(it -> it.type().equals("alarm")).count();
    long departures =
        library.openFindings().stream().filter(it -> it.type().equals("departure")).count();
    assertThat(alarms).isPositive();
    assertThat(departures).isPositive();
    topics.input().send(json(rows.subList(0, 880)));
    topics.input().send(json(GeneratedRows.samples(GeneratedRows.rows("new", 3, 21, 21))));

    try (LocalFlink.Job job = topics.submit(1, "--lateness 3m")) {
      job.await(
          "the gauges",
          () ->
              LocalMetrics.total("streamsInTraining") == 1
                  && LocalMetrics.total("streamsWatched") == 1
                  && LocalMetrics.total("openAlarms") == alarms
                  && LocalMetrics.total("openDepartures") == departures
                  && LocalMetrics.total("openRows") > 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--adapt", "--no-adapt --no-departures"})
  void alarmsDeparturesAndTotalsAreThoseOfDetect(String options) throws Exception {
    LocalJob topics = LocalJob.create("same" + options.length(), 1);
    List<Row> rows = GeneratedRows.leak("plant", 1600, 700, 860);
    topics.input().send(json(rows));

    topics.finish(options);

    List<String> expected =
        DetectProcess.events(directory, "plant", rows, List.of(options.split(" ", -1)));
    assertThat(DetectProcess.ofKey("plant", topics.events().committed()))
        .map(OperationsTest::withoutKernel)
        .isEqualTo(expected.stream().map(OperationsTest::withoutKernel).toList());
    assertThat(expected).asString().contains("\"scale_rows\"");
    assertThat(expected.stream().anyMatch(event -> event.contains("\"type\":\"departure\"")))
        .isEqualTo(!options.contains("--no-departures"));
  }

  private static String withoutKernel(String event) {
    return event.replaceAll(",\"kernel\":\"[^\"]*\"", "");
  }
}
