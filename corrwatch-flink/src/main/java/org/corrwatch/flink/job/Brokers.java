package org.corrwatch.flink.job;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.corrwatch.io.InputException;

/**
 * What the job asks of the brokers besides records.
 *
 * @param client the properties of a Kafka client
 */
record Brokers(Properties client) implements Serializable {
  /** Kafka's default, for a client that may not read the brokers' settings. */
  private static final Duration USUAL_TRANSACTION_LIMIT = Duration.ofMinutes(15);

  private interface Question<T> {
    T ask(Admin admin) throws ExecutionException, InterruptedException;
  }

  /** Refuses a topic in which the sink could not look for the transactions left open. */
  void requireReadable(String topic) throws IOException {
    try {
      ask(
          admin -> {
            admin.describeTopics(List.of(topic)).allTopicNames().get();
            TopicPartition first = new TopicPartition(topic, 0);
            return admin.describeProducers(List.of(first)).all().get();
          });
    } catch (IOException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        throw new InputException("the topic " + topic + " does not exist; create it first", e);
      } else if (e.getCause() instanceof AuthorizationException) {
        throw new InputException(
            "the job may not read the topic "
                + topic
                + ", where it looks for its open transactions; grant it Read and Describe as well as Write",
            e);
      }
      throw e;
    }
  }

  /** Returns the longest transaction timeout that every broker allows. */
  Duration transactionLimit() throws IOException {
    try {
      return ask(
          admin -> {
            List<ConfigResource> brokers =
                admin.describeCluster().nodes().get().stream()
                    .map(node -> new ConfigResource(ConfigResource.Type.BROKER, node.idString()))
                    .toList();
            return admin.describeConfigs(brokers).all().get().values().stream()
                .map(config -> config.get("transaction.max.timeout.ms"))
                .filter(entry -> entry != null && entry.value() != null)
                .map(entry -> Duration.ofMillis(Long.parseLong(entry.value())))
                .min(Duration::compareTo)
                .orElse(USUAL_TRANSACTION_LIMIT);
          });
    } catch (IOException e) {
      if (e.getCause() instanceof AuthorizationException) {
        return USUAL_TRANSACTION_LIMIT;
      }
      throw e;
    }
  }

  /**
   * Returns whether the brokers aborted this transaction for its age, which raises its epoch by
   * one. It may also refuse a commit because that was done before, and its id used again.
   */
  boolean timedOut(KafkaCommittable transaction) throws IOException {
    String id = transaction.getTransactionalId();
    TransactionDescription now =
        ask(admin -> admin.describeTransactions(List.of(id)).description(id).get());
    long age = System.currentTimeMillis() - now.transactionStartTimeMs().orElse(0);
    return (now.state() == TransactionState.COMPLETE_ABORT
            || now.state() == TransactionState.PREPARE_ABORT)
        && now.producerId() == transaction.getProducerId()
        && now.producerEpoch() == transaction.getEpoch() + 1
        && age >= now.transactionTimeoutMs();
  }

  private <T> T ask(Question<T> question) throws IOException {
    try (Admin admin = Admin.create(client)) {
      return question.ask(admin);
    } catch (ExecutionException e) {
      throw new IOException(
          "cannot ask the brokers at "
              + client.getProperty("bootstrap.servers")
              + ": "
              + e.getMessage(),
          e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
