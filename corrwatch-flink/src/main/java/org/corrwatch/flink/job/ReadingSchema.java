package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.types.Either;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Rejected;
import org.corrwatch.flink.internal.RejectedRecord;
import org.corrwatch.io.InputException;

/**
 * Parses records inside the source, so that each partition has a watermark of its own.
 *
 * @param json the parser
 * @param maxAhead how far past the clock a time may be: one wrong time would otherwise make all the
 *     later rows of its stream late
 */
record ReadingSchema(JsonReadings json, Duration maxAhead)
    implements KafkaRecordDeserializationSchema<Either<RejectedRecord, Reading>> {

  @Override
  public void deserialize(
      ConsumerRecord<byte[], byte[]> record, Collector<Either<RejectedRecord, Reading>> out) {
    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
    byte[] value = record.value() == null ? new byte[0] : record.value();
    try {
      Reading reading = json.parse(value, key.isEmpty() ? record.topic() : key);
      if (reading == null) {
        return;
      }
      key = reading.key();
      if (reading.time().isAfter(Instant.now().plus(maxAhead))) {
        throw new InputException(
            "the time " + reading.time() + " is in the future; see --max-ahead");
      }
      out.collect(Either.Right(reading));
    } catch (IOException e) {
      String message =
          "partition " + record.partition() + ", offset " + record.offset() + ": " + e.getMessage();
      out.collect(
          Either.Left(
              new RejectedRecord(
                  JsonMessages.beginning(key),
                  Rejected.Reason.MALFORMED,
                  message,
                  new String(value, UTF_8))));
    }
  }

  @Override
  public TypeInformation<Either<RejectedRecord, Reading>> getProducedType() {
    return Types.EITHER(
        TypeInformation.of(RejectedRecord.class), TypeInformation.of(Reading.class));
  }
}
