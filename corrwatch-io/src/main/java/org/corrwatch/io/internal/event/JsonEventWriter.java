package org.corrwatch.io.internal.event;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.corrwatch.AlarmDetail;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. */
public final class JsonEventWriter extends FindingWriter {
  private final JsonGenerator json;
  private final TimeStyle times;

  /** Spells times in UTC unless a style is given. */
  public JsonEventWriter(OutputStream out, @Nullable TimeStyle times) throws IOException {
    this.json = Json.generator(out);
    this.times = Objects.requireNonNullElse(times, TimeStyle.UTC);
  }

  @Override
  void write(Finding finding, @Nullable AlarmDetail detail, @Nullable Detector detector)
      throws IOException {
    json.writeStartObject();
    EventJson.writeFields(json, finding, detail, times);
    if (detector != null && finding instanceof Event.Start) {
      json.writeBooleanField("adapt", detector.adapts());
      json.writeBooleanField("departures", detector.watchesDepartures());
    } else if (detector != null && finding instanceof Event.Summary) {
      json.writeNumberField("departures", detector.departures());
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }
}
