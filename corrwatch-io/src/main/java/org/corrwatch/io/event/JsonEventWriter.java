package org.corrwatch.io.event;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Json;

/** One JSON object a line. */
final class JsonEventWriter implements EventWriter {
  private final JsonGenerator json;
  private final TimeStyle times;

  JsonEventWriter(OutputStream out, TimeStyle times) throws IOException {
    this.json = Json.generator(out);
    this.times = times;
  }

  @Override
  public void write(Event event) throws IOException {
    json.writeStartObject();
    EventJson.writeFields(json, event, times);
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }
}
