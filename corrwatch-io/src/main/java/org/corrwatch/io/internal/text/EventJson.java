package org.corrwatch.io.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;

/** An event's fields in JSON. A number that is not finite is null. */
public final class EventJson {
  private EventJson() {}

  /** Writes the fields into an object that the caller opens and closes. */
  public static void writeFields(JsonGenerator json, Fields fields, TimeStyle times)
      throws IOException {
    writeMembers(
        json, ("start".equals(fields.get("type")) ? flatStart(fields) : fields).asMap(), times);
  }

  /** Returns the fields as one object. */
  public static String text(Fields fields, TimeStyle times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.generator(bytes)) {
      writeObject(json, fields, times);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /** Writes the fields as one object. */
  public static void writeObject(JsonGenerator json, Fields fields, TimeStyle times)
      throws IOException {
    json.writeStartObject();
    writeFields(json, fields, times);
    json.writeEndObject();
  }

  /** The settings that apply stand among the start's own fields, by the names of their options. */
  private static Fields flatStart(Fields start) {
    Settings settings = start.as(Event.Start.class).settings();
    boolean glr = settings.method() == Method.GLR;
    return start
        .with("settings", null)
        .with(Fields.of(settings).with("threshold", null).with("training_rows", null))
        .with("arl", settings.threshold() == null ? settings.arl() : null)
        .with("epsilon", glr ? settings.epsilon() : null)
        .with("window", glr ? settings.window() : null)
        .with("j1", glr || settings.method() == Method.SCAN ? null : settings.j1())
        .with("train", settings.baseline() == BaselineSource.LEARN ? settings.trainingRows() : null)
        .with(
            "relearn_after",
            settings.relearnAfter() == Settings.NEVER ? null : settings.relearnAfter());
  }

  private static void writeMembers(JsonGenerator json, Map<?, ?> fields, TimeStyle times)
      throws IOException {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      json.writeFieldName((String) field.getKey());
      write(json, field.getValue(), times);
    }
  }

  private static void write(JsonGenerator json, Object value, TimeStyle times) throws IOException {
    if (value instanceof Instant time) {
      json.writeString(times.format(time));
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item, times);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      writeMembers(json, members, times);
      json.writeEndObject();
    } else {
      json.writeObject(value);
    }
  }
}
