package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.corrwatch.Event;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.Rejected;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Json;

/**
 * The job's output. Each message is keyed by its stream, which keeps a stream's events in order.
 */
final class JsonMessages {
  /** Below the megabyte at which Kafka by default refuses a message, and so stops the job. */
  static final int MAX_BYTES = 900_000;

  /** Few enough to fit when each is as long as it may be and every character is escaped. */
  private static final int FEW_NAMES = 50;

  private JsonMessages() {}

  static KafkaRecordSerializationSchema<KeyedEvent> events(String topic) {
    return (event, context, time) -> message(topic, event.key(), encode(event));
  }

  static KafkaRecordSerializationSchema<Rejected> rejected(String topic) {
    return (rejected, context, time) -> message(topic, rejected.key(), encode(rejected));
  }

  /** Leaves the timestamp to the producer: retention would soon delete the events of old data. */
  private static ProducerRecord<byte[], byte[]> message(String topic, String key, byte[] value) {
    return new ProducerRecord<>(topic, key.getBytes(UTF_8), value);
  }

  static byte[] encode(KeyedEvent keyed) {
    byte[] whole =
        object(keyed.key(), json -> EventJson.writeFields(json, keyed.event(), TimeStyle.UTC));
    if (whole.length <= MAX_BYTES) {
      return whole;
    }
    return object(
        keyed.key(),
        json -> {
          EventJson.writeFields(json, shortened(keyed.event()), TimeStyle.UTC);
          json.writeBooleanField("truncated", true);
        });
  }

  static byte[] encode(Rejected rejected) {
    return object(
        rejected.key(),
        json -> {
          json.writeStringField("reason", rejected.reason().name().toLowerCase(Locale.ROOT));
          json.writeStringField("message", rejected.message());
          json.writeStringField("record", rejected.record());
        });
  }

  private static Event shortened(Event event) {
    if (event instanceof Event.Start s) {
      return new Event.Start(
          s.row(),
          s.time(),
          s.settings(),
          s.threshold(),
          s.form(),
          few(s.watched()),
          few(s.leftOut()));
    }
    if (event instanceof Event.Alarm a) {
      return new Event.Alarm(
          a.alarm(),
          a.row(),
          a.time(),
          a.onsetRow(),
          a.onsetTime(),
          few(a.variables()),
          a.pairs(),
          a.broad(),
          a.statistic(),
          a.j());
    }
    if (event instanceof Event.Batch b) {
      return new Event.Batch(
          b.batch(), b.row(), b.time(), b.v(), b.y(), b.statistic(), few(b.variables()));
    }
    if (event instanceof Event.Notice n) {
      return new Event.Notice(n.row(), n.time(), n.message().substring(0, Rejected.MAX_TEXT));
    }
    return event;
  }

  private static <T> List<T> few(List<T> items) {
    return items.subList(0, Math.min(items.size(), FEW_NAMES));
  }

  private interface Body {
    void write(JsonGenerator json) throws IOException;
  }

  private static byte[] object(String key, Body body) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.generator(bytes)) {
      json.writeStartObject();
      json.writeStringField("key", key);
      body.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
