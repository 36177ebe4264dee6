package org.corrwatch.flink.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.flink.Rejected;
import org.corrwatch.flink.internal.RejectedRecord;
import org.corrwatch.flink.internal.keyed.StreamFinding;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Json;

/** The job's output. */
final class JsonMessages {
  /** Below the megabyte at which Kafka by default refuses a message, and so stops the job. */
  static final int MAX_BYTES = 900_000;

  /** Few enough to fit when each is as long as it may be and every character is escaped. */
  private static final int FEW_NAMES = 50;

  private JsonMessages() {}

  /** The start event says whether baselines adapt and whether departures are looked for. */
  static TopicSchema<StreamFinding> events(String topic, boolean adapt, boolean departures) {
    return new TopicSchema<>(topic, StreamFinding::key, found -> encode(found, adapt, departures));
  }

  static TopicSchema<RejectedRecord> rejected(String topic) {
    return new TopicSchema<>(topic, RejectedRecord::key, JsonMessages::encode);
  }

  static byte[] encode(StreamFinding found, boolean adapt, boolean departures) {
    return fitting(
        found.key(),
        (json, cut) -> {
          Finding finding = cut ? shortened(found.finding()) : found.finding();
          EventJson.writeFields(json, finding, found.detail(), TimeStyle.UTC);
          if (finding instanceof Event.Start) {
            json.writeBooleanField("adapt", adapt);
            json.writeBooleanField("departures", departures);
          } else if (finding instanceof Event.Summary) {
            json.writeNumberField("departures", found.departures());
          }
        });
  }

  static byte[] encode(RejectedRecord rejected) {
    return fitting(
        rejected.key(),
        (json, cut) -> {
          json.writeStringField("reason", rejected.reason().name().toLowerCase(Locale.ROOT));
          json.writeStringField("message", beginning(rejected.message()));
          json.writeStringField("record", cut ? beginning(rejected.record()) : rejected.record());
        });
  }

  static String beginning(String text) {
    return text.substring(0, Math.min(text.length(), Rejected.MAX_TEXT));
  }

  private static Finding shortened(Finding event) {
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
      return new Event.Notice(n.row(), n.time(), beginning(n.message()));
    }
    if (event instanceof Departure d) {
      return new Departure(
          d.departure(),
          d.row(),
          d.time(),
          d.onsetRow(),
          d.onsetTime(),
          few(d.variables()),
          d.observed(),
          d.expected(),
          few(d.partners()));
    }
    return event;
  }

  private static <T> List<T> few(List<T> items) {
    return items.subList(0, Math.min(items.size(), FEW_NAMES));
  }

  private interface MessageBody {
    void write(JsonGenerator json, boolean cut) throws IOException;
  }

  private static byte[] fitting(String key, MessageBody body) {
    byte[] whole = object(key, body, false);
    return whole.length <= MAX_BYTES ? whole : object(key, body, true);
  }

  private static byte[] object(String key, MessageBody body, boolean cut) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.generator(bytes)) {
      json.writeStartObject();
      json.writeStringField("key", key);
      body.write(json, cut);
      if (cut) {
        json.writeBooleanField("truncated", true);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
