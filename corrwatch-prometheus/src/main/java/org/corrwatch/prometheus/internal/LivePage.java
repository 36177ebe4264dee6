package org.corrwatch.prometheus.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Anchors;
import org.corrwatch.io.internal.text.ClosingText;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.FindingWords;
import org.corrwatch.io.internal.text.Json;
import org.corrwatch.io.internal.text.Moments;
import org.corrwatch.io.internal.text.ShortNames;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.prometheus.internal.WatchStatus.Snapshot;
import org.corrwatch.prometheus.internal.WatchStatus.UnitStatus;
import org.jspecify.annotations.Nullable;

/**
 * The page that an alert links to: the watch's condition and its open incidents, above a frame that
 * holds the report. Its script asks for {@link #status} every few seconds.
 */
final class LivePage {
  static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " frame-src 'self'; img-src data:; base-uri 'none'; form-action 'none'";

  private static final Moments TIMES = new Moments(TimeStyle.UTC);

  private record Open(UnitStatus unit, Incident incident) {}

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
    PrometheusClient.Trouble outage = status.outage();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.generator(bytes)) {
      json.writeStartObject();
      json.writeBooleanField("ready", reason == null && outage == null);
      json.writeStringField(
          "condition", outage == null ? condition(now, reason) : condition(outage));
      if (now != null && now.lastTime() != null) {
        json.writeStringField("lastRow", TIMES.time(now.lastTime()));
        json.writeStringField(
            "revision", now.units().get(0).totals().batches() + "." + now.revision());
      }
      json.writeArrayFieldStart("open");
      for (Open open : now == null ? List.<Open>of() : worstFirst(now)) {
        write(json, open, status.commands());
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

  private static String condition(PrometheusClient.Trouble outage) {
    return "No rows since "
        + TIMES.time(outage.since().truncatedTo(ChronoUnit.SECONDS))
        + ": "
        + Words.printable(outage.reason())
        + ". Corrwatch keeps trying.";
  }

  private static List<Open> worstFirst(Snapshot now) {
    return now.units().stream()
        .flatMap(unit -> unit.incidents().stream().map(incident -> new Open(unit, incident)))
        .sorted(Comparator.comparing(Open::incident, ClosingText.WORST_FIRST))
        .toList();
  }

  private static void write(JsonGenerator json, Open open, Commands commands) throws IOException {
    Incident incident = open.incident;
    int number = incident.incident();
    String unit = open.unit.name();
    List<Finding> findings =
        open.unit.findings().stream().filter(it -> it.incident() == number).toList();
    ShortNames names =
        ShortNames.of(
            Stream.concat(
                    incident.variables().stream(),
                    findings.stream().flatMap(it -> FindingWords.mentioned(it).stream()))
                .toList());
    String words =
        FindingWords.past(name -> Words.printable(names.shorten(name))).of(incident, findings);
    String shared = names.shared();
    Instant onset = incident.onsetTime();
    json.writeStartObject();
    json.writeStringField(
        "title", "Incident " + number + (unit == null ? "" : " of " + Words.printable(unit)));
    json.writeStringField("anchor", Anchors.of(unit, "incident", number));
    json.writeStringField("severity", Words.of(incident.severity()));
    json.writeStringField("since", onset == null ? "" : TIMES.time(onset));
    json.writeStringField(
        "text",
        words
            + "."
            + (shared == null ? "" : " These names share " + Words.printable(shared) + "."));
    json.writeStringField("mark", commands.mark(unit, number, "normal"));
    json.writeEndObject();
  }
}
