package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Messages for one topic, keyed by their stream, which keeps a stream's in order. It names its
 * topic, where the sink looks for the transactions that a failure left open.
 */
record TopicSchema<T>(
    String topic, SerializableFunction<T, String> key, SerializableFunction<T, byte[]> value)
    implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {

  /** Leaves the timestamp to the producer: retention would soon delete the events of old data. */
  @Override
  public ProducerRecord<byte[], byte[]> serialize(T element, KafkaSinkContext context, Long time) {
    return new ProducerRecord<>(topic, key.apply(element).getBytes(UTF_8), value.apply(element));
  }

  @Override
  public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
    return Optional.of(
        new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
  }
}
