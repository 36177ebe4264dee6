package org.corrwatch.flink.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.Committer.CommitRequest;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;

/**
 * The connector's sink, except that it stops the job when Kafka has discarded the records of a
 * checkpoint. The connector only logs that, and goes on without them.
 *
 * @param sink the connector's own, whose writer and state are used as they are
 * @param topic what it writes to
 * @param brokers tells a lost commit from one that was made before
 */
record CheckedKafkaSink<T>(KafkaSink<T> sink, String topic, Brokers brokers)
    implements TwoPhaseCommittingStatefulSink<T, KafkaWriterState, KafkaCommittable>,
        SupportsPostCommitTopology<KafkaCommittable> {

  @Override
  public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
    return new CheckedCommitter(sink.createCommitter(context), topic, brokers);
  }

  @SuppressWarnings("try") // Flink declares that close() throws any exception
  private record CheckedCommitter(
      Committer<KafkaCommittable> committer, String topic, Brokers brokers)
      implements Committer<KafkaCommittable> {
    @Override
    public void commit(Collection<CommitRequest<KafkaCommittable>> requests)
        throws IOException, InterruptedException {
      List<KafkaCommittable> refused = new ArrayList<>();
      committer.commit(
          requests.stream()
              .<CommitRequest<KafkaCommittable>>map(request -> new NotedRequest(request, refused))
              .toList());
      for (KafkaCommittable transaction : refused) {
        // One that still has its producer was never committed before.
        if (transaction.getProducer().isPresent() || brokers.timedOut(transaction)) {
          throw new SuppressRestartsException(
              new IOException(
                  "Kafka discarded the last checkpoint's records for the topic "
                      + topic
                      + " (transaction "
                      + transaction.getTransactionalId()
                      + "): the outage was longer than --transaction-timeout, or another job has this --transactional-id-prefix. Restore an earlier checkpoint or savepoint to write them again, or go on without them with --accept-lost-events."));
        }
      }
    }

    @Override
    public void close() throws Exception {
      committer.close();
    }
  }

  /** A request that adds its transaction to {@code refused} if Kafka refuses it. */
  private record NotedRequest(
      CommitRequest<KafkaCommittable> request, List<KafkaCommittable> refused)
      implements CommitRequest<KafkaCommittable> {
    @Override
    public void signalFailedWithKnownReason(Throwable reason) {
      refused.add(getCommittable());
      request.signalFailedWithKnownReason(reason);
    }

    @Override
    public KafkaCommittable getCommittable() {
      return request.getCommittable();
    }

    @Override
    public int getNumberOfRetries() {
      return request.getNumberOfRetries();
    }

    @Override
    public void signalFailedWithUnknownReason(Throwable reason) {
      request.signalFailedWithUnknownReason(reason);
    }

    @Override
    public void retryLater() {
      request.retryLater();
    }

    @Override
    public void updateAndRetryLater(KafkaCommittable transaction) {
      request.updateAndRetryLater(transaction);
    }

    @Override
    public void signalAlreadyCommitted() {
      request.signalAlreadyCommitted();
    }
  }

  @Override
  public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> createWriter(
      WriterInitContext context) throws IOException {
    return sink.createWriter(context);
  }

  @Override
  public PrecommittingStatefulSinkWriter<T, KafkaWriterState, KafkaCommittable> restoreWriter(
      WriterInitContext context, Collection<KafkaWriterState> state) {
    return sink.restoreWriter(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
    return sink.getCommittableSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
    return sink.getWriterStateSerializer();
  }

  @Override
  public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committer) {
    sink.addPostCommitTopology(committer);
  }
}
