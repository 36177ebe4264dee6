package org.corrwatch.flink.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.Fields;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.Rejected;
import org.corrwatch.flink.internal.RejectedRecord;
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

  static TopicSchema<KeyedEvent> events(String topic) {
    return new TopicSchema<>(topic, KeyedEvent::key, JsonMessages::encode);
  }

  static TopicSchema<RejectedRecord> rejected(String topic) {
    return new TopicSchema<>(topic, RejectedRecord::key, JsonMessages::encode);
  }

  static byte[] encode(KeyedEvent keyed) {
    Fields fields = keyed.event().fields();
    return fitting(
        keyed.key(),
        (json, cut) ->
            EventJson.writeFields(json, cut ? shortened(fields) : fields, TimeStyle.UTC));
  }

  static byte[] encode(RejectedRecord rejected) {
    return fitting(
        rejected.key(),
        (json, cut) -> {
          json.writeStringField("type", "rejected");
          json.writeStringField("reason", rejected.reason().name().toLowerCase(Locale.ROOT));
          json.writeStringField("message", beginning(rejected.message()));
          json.writeStringField("record", cut ? beginning(rejected.record()) : rejected.record());
        });
  }

  static String beginning(String text) {
    return text.substring(0, Math.min(text.length(), Rejected.MAX_TEXT));
  }

  private static Fields shortened(Fields whole) {
    Fields fields = whole;
    for (Map.Entry<String, Object> field : whole.asMap().entrySet()) {
      if (field.getValue() instanceof List<?> items) {
        fields = fields.with(field.getKey(), items.subList(0, Math.min(items.size(), FEW_NAMES)));
      } else if (field.getValue() instanceof String text) {
        fields = fields.with(field.getKey(), beginning(text));
      }
    }
    return fields;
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
