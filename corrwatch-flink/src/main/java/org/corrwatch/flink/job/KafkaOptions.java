package org.corrwatch.flink.job;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.kafka.common.TopicPartition;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the job reads and writes. */
final class KafkaOptions {
  enum Start {
    EARLIEST,
    LATEST
  }

  @Option(
      names = "--bootstrap-servers",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The Kafka brokers, separated by commas.")
  String servers;

  @Option(
      names = "--input-topic",
      required = true,
      paramLabel = "TOPIC",
      description = "Rows or samples, as one JSON object a record.")
  String inputTopic;

  @Option(
      names = "--output-topic",
      required = true,
      paramLabel = "TOPIC",
      description = "Where events go. Read it with isolation.level=read_committed.")
  String outputTopic;

  @Option(
      names = "--rejected-topic",
      paramLabel = "TOPIC",
      description =
          "Where late and malformed records go (default: the output topic, as type rejected).")
  @Nullable String rejectedTopic;

  @Option(
      names = "--start",
      paramLabel = "earliest|latest",
      description = "Where to begin when there is no savepoint or checkpoint (default: earliest).")
  Start start = Start.EARLIEST;

  @Option(names = "--bounded", description = "Finish at the input's present end.")
  boolean bounded;

  @Option(
      names = "--transactional-id-prefix",
      paramLabel = "PREFIX",
      description =
          "Unique to this job among those on the brokers, and kept across restarts. It is the consumer group too (default: corrwatch-INPUT-OUTPUT).")
  @Nullable String prefix;

  @Option(
      names = "--transaction-timeout",
      paramLabel = "TIME",
      description =
          "The longest outage after which the last checkpoint's events are still committed (default: the most that the brokers allow).")
  @Nullable Duration transactionTimeout;

  @Option(
      names = "--accept-lost-events",
      description =
          "Go on from a checkpoint whose events Kafka has discarded, instead of stopping.")
  boolean acceptLoss;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "A properties file for the Kafka clients, such as TLS and SASL settings.")
  @Nullable Path config;

  @Option(
      names = "--kafka-property",
      paramLabel = "NAME=VALUE",
      description = "One more property for the Kafka clients.")
  Map<String, String> properties = new LinkedHashMap<>();

  void check(Duration checkpointInterval) throws InputException {
    if (inputTopic.equals(outputTopic) || inputTopic.equals(rejectedTopic)) {
      throw new InputException("the job would read its own output: give each topic its own name");
    }
    if (transactionTimeout != null) {
      checkTimeout(transactionTimeout, checkpointInterval);
    }
  }

  private static void checkTimeout(Duration timeout, Duration checkpointInterval)
      throws InputException {
    if (timeout.compareTo(checkpointInterval.multipliedBy(2)) < 0) {
      throw new InputException(
          "--transaction-timeout, here "
              + timeout.toMillis()
              + " ms, must be at least twice the checkpoint interval of "
              + checkpointInterval.toMillis()
              + " ms, or Kafka would discard events before they are committed");
    }
  }

  <T> Source<T, ?, ?> source(KafkaRecordDeserializationSchema<T> schema) throws InputException {
    Properties consumer = clientProperties();
    consumer.putIfAbsent("group.id", prefix());
    consumer.putIfAbsent("isolation.level", "read_committed");
    consumer.putIfAbsent("auto.offset.reset", "earliest");
    String reset = consumer.getProperty("auto.offset.reset").strip();
    if (!reset.matches("earliest|latest|none")) {
      throw new InputException("auto.offset.reset must be earliest, latest or none");
    }
    KafkaSourceBuilder<T> source =
        KafkaSource.<T>builder()
            .setProperties(consumer)
            .setTopics(inputTopic)
            .setStartingOffsets(
                new StartingOffsets(
                    start == Start.EARLIEST
                        ? OffsetsInitializer.earliest()
                        : OffsetsInitializer.latest(),
                    reset))
            .setDeserializer(schema);
    return bounded
        ? new BoundedKafkaSource<>(
            source.setBounded(OffsetsInitializer.latest()).build(), schema, consumer)
        : source.build();
  }

  /** The connector would also use the start's rule for a restored offset that has expired. */
  private record StartingOffsets(OffsetsInitializer start, String reset)
      implements OffsetsInitializer {
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
        Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever) {
      return start.getPartitionOffsets(partitions, retriever);
    }

    @Override
    @SuppressWarnings("deprecation") // the connector asks for this type
    public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
      return org.apache.kafka.clients.consumer.OffsetResetStrategy.valueOf(
          reset.toUpperCase(Locale.ROOT));
    }
  }

  /** Returns a sink, once the brokers have shown that it can work. */
  <T> Sink<T> sink(String role, TopicSchema<T> schema, Duration checkpointInterval)
      throws IOException {
    Brokers brokers = new Brokers(clientProperties());
    brokers.requireReadable(schema.topic());
    Duration timeout = transactionTimeout == null ? brokers.transactionLimit() : transactionTimeout;
    checkTimeout(timeout, checkpointInterval);
    Properties producer = clientProperties();
    producer.setProperty("transaction.timeout.ms", Long.toString(timeout.toMillis()));
    KafkaSink<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(producer)
            .setRecordSerializer(schema)
            .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .setTransactionalIdPrefix(prefix() + "-" + role)
            .build();
    return acceptLoss ? sink : new CheckedKafkaSink<>(sink, schema.topic(), brokers);
  }

  private String prefix() {
    return prefix == null ? "corrwatch-" + inputTopic + "-" + outputTopic : prefix;
  }

  private Properties clientProperties() throws InputException {
    Properties all = new Properties();
    if (config != null) {
      try (Reader in = Files.newBufferedReader(config)) {
        all.load(in);
      } catch (IOException e) {
        throw new InputException("--kafka-config " + config + " cannot be read: " + e, e);
      }
    }
    all.putAll(properties);
    all.setProperty("bootstrap.servers", servers);
    return all;
  }
}
