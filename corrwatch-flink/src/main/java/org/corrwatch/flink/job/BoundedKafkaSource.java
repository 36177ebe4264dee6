package org.corrwatch.flink.job;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.java.typeutils.ResultTypeQueryable;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.reader.KafkaRecordEmitter;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * The connector's bounded source with one repair. Its reader fails the job when watermark alignment
 * pauses a partition whose last records are fetched but not yet emitted. A connector with the fix
 * of FLINK-39728 makes this class needless.
 *
 * @param source the connector's own, whose enumerator and state are used as they are
 * @param schema that of the source, which must need no opening
 * @param properties those that the source was built with
 */
record BoundedKafkaSource<T>(
    KafkaSource<T> source, KafkaRecordDeserializationSchema<T> schema, Properties properties)
    implements Source<T, KafkaPartitionSplit, KafkaSourceEnumState>, ResultTypeQueryable<T> {

  @Override
  public SourceReader<T, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    var metrics = new KafkaSourceReaderMetrics(context.metricGroup());
    var queue =
        new FutureCompletingBlockingQueue<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>>();
    Properties consumer = withBuilderDefaults();
    return new KafkaSourceReader<>(
        queue,
        new KafkaSourceFetcherManager(
            queue, () -> new PartitionFetcher(consumer, context, metrics), finished -> {}),
        new KafkaRecordEmitter<>(schema),
        ConfigurationUtils.createConfiguration(consumer),
        context,
        metrics);
  }

  private Properties withBuilderDefaults() {
    Properties all = new Properties();
    all.setProperty("key.deserializer", ByteArrayDeserializer.class.getName());
    all.setProperty("value.deserializer", ByteArrayDeserializer.class.getName());
    all.setProperty("enable.auto.commit", "false");
    all.setProperty("auto.offset.reset", "earliest");
    all.setProperty("client.id.prefix", properties.getProperty("group.id"));
    all.putAll(properties);
    return all;
  }

  @SuppressWarnings("try") // the connector declares that close() throws any exception
  private static final class PartitionFetcher extends KafkaPartitionSplitReader {
    private final Set<String> finished = new HashSet<>();

    PartitionFetcher(
        Properties consumer, SourceReaderContext context, KafkaSourceReaderMetrics metrics) {
      super(consumer, context, metrics);
    }

    @Override
    public RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetch() throws IOException {
      RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> records = super.fetch();
      finished.addAll(records.finishedSplits());
      return records;
    }

    @Override
    public void pauseOrResumeSplits(
        Collection<KafkaPartitionSplit> pause, Collection<KafkaPartitionSplit> resume) {
      super.pauseOrResumeSplits(unfinished(pause), unfinished(resume));
    }

    private List<KafkaPartitionSplit> unfinished(Collection<KafkaPartitionSplit> splits) {
      return splits.stream().filter(split -> !finished.contains(split.splitId())).toList();
    }
  }

  @Override
  public Boundedness getBoundedness() {
    return source.getBoundedness();
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return source.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return source.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return source.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return source.getEnumeratorCheckpointSerializer();
  }

  @Override
  public TypeInformation<T> getProducedType() {
    return source.getProducedType();
  }
}
