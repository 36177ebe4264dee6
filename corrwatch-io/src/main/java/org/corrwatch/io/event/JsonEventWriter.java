package org.corrwatch.io.event;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. */
public final class JsonEventWriter implements EventWriter {
  private final JsonGenerator json;
  private final TimeStyle times;

  /** Spells times in UTC unless a style is given. */
  public JsonEventWriter(OutputStream out, @Nullable TimeStyle times) throws IOException {
    this.json = Json.generator(out);
    this.times = Objects.requireNonNullElse(times, TimeStyle.UTC);
  }

  @Override
  public void write(@Nullable String unit, Event event) throws IOException {
    EventJson.writeObject(json, event.fields().with("unit", unit), times);

    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }
}
