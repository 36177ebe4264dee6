package org.corrwatch.flink.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.flink.GeneratedRows.json;

import java.util.List;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.TransactionState;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.Row;
import org.junit.jupiter.api.Test;

/** With its defaults, the job loses no record or event unseen. */
class NothingLostTest {
  private static final String RESTORE = "execution.state-recovery.path";
  private static final String PAPER = "--method glr --baseline independent --trace";
  private static final List<Row> ROWS = GeneratedRows.rows("a", 4, 60, 60);

  @Test
  void restoreWhoseOffsetHasExpiredReadsTheBacklogDespiteStartLatest() throws Exception {
    LocalJob topics = LocalJob.create("expired", 1);
    topics.input().send(json(ROWS.subList(0, 10)));
    String savepoint;
    try (LocalFlink.Job job = topics.submit(1, PAPER)) {
      job.await("a batch", () -> topics.wrote("a", "\"row\":10,"));
      savepoint = job.stop();
    }
    topics.input().send(json(ROWS.subList(10, 60)));
    topics.input().expire(20);

    try (LocalFlink.Job job = topics.submit(1, PAPER + " --start latest", RESTORE, savepoint)) {
      job.await("the backlog", () -> topics.wrote("a", "\"row\":50,"));
    }
    String strict = PAPER + " --kafka-property auto.offset.reset=none";
    try (LocalFlink.Job job = topics.submit(1, strict, RESTORE, savepoint)) {
      assertThatThrownBy(job::finish).hasStackTraceContaining("OffsetOutOfRange");
    }
  }

  @Test
  void rejectedRecordsGoToTheOutputWhichMustExistAndBeReadable() throws Exception {
    LocalJob topics = LocalJob.create("aside", 1);
    topics.input().send(List.of("not JSON"));
    String args = "--bounded --input-topic aside --bootstrap-servers " + topics.input().servers();
    StreamExecutionEnvironment env = LocalFlink.shared().environment(1);
    KafkaJob.define(env, (args + " --output-topic aside-events").split(" ", -1));
    try (LocalFlink.Job job = LocalFlink.shared().submit(env)) {
      job.finish();
    }

    assertThat(topics.events().committed())
        .singleElement()
        .asString()
        .contains("\"type\":\"rejected\"", "not JSON");
    assertThatThrownBy(() -> KafkaJob.define(env, (args + " --output-topic absent").split(" ", -1)))
        .hasMessageContaining("the topic absent does not exist");
    topics.rejected().makeWriteOnly();
    assertThatThrownBy(
            () -> KafkaJob.define(env, (args + " --output-topic aside-rejected").split(" ", -1)))
        .hasMessageContaining("may not read the topic aside-rejected");
  }

  @Test
  void commitThatTimedOutStopsTheJobByName() throws Exception {
    LocalJob topics = LocalJob.create("late", 1);
    topics.input().send(json(ROWS.subList(0, 10)));
    String savepoint;
    try (LocalFlink.Job job = impatient(topics, "")) {
      job.await("a batch", () -> topics.wrote("a", "\"row\":10,"));
      savepoint = job.savepoint();
      job.await(
          "the timeout",
          () ->
              LocalKafka.shared().transactions("corrwatch-late-").stream()
                  .anyMatch(each -> each.state() == TransactionState.COMPLETE_ABORT));
    }

    try (LocalFlink.Job job = impatient(topics, "", RESTORE, savepoint)) {
      assertThatThrownBy(job::finish)
          .hasStackTraceContaining(
              "Kafka discarded the last checkpoint's records for the topic late-events");
    }
    topics.input().send(json(ROWS.subList(10, 20)));
    try (LocalFlink.Job job = impatient(topics, " --accept-lost-events", RESTORE, savepoint)) {
      job.await("the next batch", () -> topics.wrote("a", "\"row\":20,"));
    }
  }

  @Test
  void commitThatWasMadeAndWhoseIdWasUsedAgainIsNoLoss() throws Exception {
    LocalJob topics = LocalJob.create("again", 1);
    String first = "";
    try (LocalFlink.Job job = topics.submit(1, PAPER)) {
      for (int end = 10; end <= 40; end += 10) {
        String batch = "\"row\":" + end + ",";
        topics.input().send(json(ROWS.subList(end - 10, end)));
        job.await("the batch", () -> topics.wrote("a", batch));
        first = first.isEmpty() ? job.savepoint() : first;
        job.checkpoint();
        job.await("the commit", () -> topics.events().committed().toString().contains(batch));
      }
    }

    topics.input().send(json(ROWS.subList(40, 50)));
    try (LocalFlink.Job job = topics.submit(1, PAPER, RESTORE, first)) {
      job.await("a new batch", () -> topics.wrote("a", "\"row\":50,"));
      job.stop();
    }
  }

  /** Submits a job whose transactions last for three seconds, and which takes no checkpoint. */
  private static LocalFlink.Job impatient(LocalJob topics, String more, String... config)
      throws Exception {
    StreamExecutionEnvironment env = LocalFlink.shared().environment(1, config);
    env.getCheckpointConfig().setCheckpointInterval(1000);
    env.getCheckpointConfig().setMinPauseBetweenCheckpoints(360_000);
    return topics.submit(env, List.of((PAPER + " --transaction-timeout 3s" + more).split(" ", -1)));
  }
}
