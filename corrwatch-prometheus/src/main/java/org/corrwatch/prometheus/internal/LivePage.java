package org.corrwatch.prometheus.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Objects;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.FindingWords;
import org.corrwatch.io.internal.text.Json;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.prometheus.internal.WatchStatus.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The page that an alert links to: the watch's condition and its open findings, above a frame that
 * holds the report. Its script asks for {@link #status} every few seconds.
 */
final class LivePage {
  static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " frame-src 'self'; img-src data:; base-uri 'none'; form-action 'none'";

  private LivePage() {}

  static byte[] file(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(LivePage.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }

  /** Returns JSON for the page's script alone, which is no interface. */
  static byte[] status(WatchStatus status) throws IOException {
    Snapshot now = status.latest();
    String reason = status.whyNotReady(now);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.generator(bytes)) {
      json.writeStartObject();
      json.writeBooleanField("ready", reason == null);
      json.writeStringField("condition", condition(now, reason));
      if (now != null && now.lastTime() != null) {
        json.writeStringField("lastRow", TimeStyle.UTC.format(now.lastTime()));
        json.writeStringField(
            "revision", now.units().get(0).totals().batches() + "." + now.revision());
      }
      json.writeArrayFieldStart("open");
      if (now != null) {
        for (Finding finding :
            now.units().stream().flatMap(unit -> unit.findings().stream()).toList()) {
          if (finding instanceof Event.Alarm alarm) {
            open(json, "Alarm", alarm.alarm(), alarm.onsetTime(), change(alarm));
          } else if (finding instanceof Departure each) {
            open(
                json,
                "Departure",
                each.departure(),
                each.onsetTime(),
                FindingWords.past(Words::printable).of(each));
          }
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return bytes.toByteArray();
  }

  private static String condition(@Nullable Snapshot now, @Nullable String reason) {
    if (now == null || reason != null) {
      return "Corrwatch is " + reason + ".";
    }
    int all = now.variables();
    String share = now.watched() == all ? "" : Words.count(now.watched()) + " of ";
    return "Watching " + share + Words.count(all) + " series.";
  }

  private static String change(Event.Alarm alarm) {
    String lead = alarm.broad() ? "many series, foremost " : "";
    if (alarm.pairs().isEmpty()) {
      return lead + Words.list(alarm.variables(), 3);
    }
    Event.Pair pair = alarm.pairs().get(0);
    return "%s%s and %s, correlation %s"
        .formatted(lead, pair.a(), pair.b(), Phrases.fromTo(pair.before(), pair.after()));
  }

  private static void open(
      JsonGenerator json, String kind, int number, @Nullable Instant onset, String text)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", kind);
    json.writeNumberField("number", number);
    json.writeStringField("since", onset == null ? "" : TimeStyle.UTC.format(onset));
    json.writeStringField("text", text);
    json.writeEndObject();
  }
}
