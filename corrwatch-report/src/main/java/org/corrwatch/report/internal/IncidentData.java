package org.corrwatch.report.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Ending;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.internal.text.Anchors;
import org.corrwatch.io.internal.text.FindingWords;
import org.corrwatch.io.internal.text.Json;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** One detector's incidents, findings and excerpts in the page's data. */
final class IncidentData {
  private static final int MOST_NAMED = 20;

  private final Report report;
  private final RunRecord run;
  private final JsonGenerator json;
  private final PageJson values;

  IncidentData(Report report, RunRecord run, JsonGenerator json, PageJson values) {
    this.report = report;
    this.run = run;
    this.json = json;
    this.values = values;
  }

  void incident(IncidentLog.Entry entry) throws IOException {
    Incident latest = entry.latest();
    int number = latest.incident();
    json.writeNumberField("number", number);
    json.writeStringField("anchor", Anchors.of(run.unit, "incident", number));
    json.writeStringField("severity", Words.of(latest.severity()));
    values.number("score", latest.score(), 3);
    values.moment("onset", latest.onsetRow(), latest.onsetTime());
    values.moment("raised", entry.first().row(), entry.first().time());
    boolean open = run.isOpen(entry);
    boolean accepted = latest.status() == Incident.Status.ACCEPTED;
    json.writeStringField("status", open ? "open" : accepted ? "accepted" : "over");
    if (accepted || latest.status() == Incident.Status.OVER) {
      values.moment("end", latest.row(), latest.time());
    }
    json.writeBooleanField("fresh", run.resumedAt > 0 && entry.first().row() > run.resumedAt);
    if (latest.like() != null) {
      json.writeNumberField("like", latest.like());
    }
    variables(latest.variables());
    json.writeStringField(
        "explain", run.unit == null ? report.commands.explain(latest, report.clock.style) : null);
    json.writeStringField("markNormal", report.commands.mark(run.unit, number, "normal"));
    json.writeStringField("markFault", report.commands.mark(run.unit, number, "fault"));
    json.writeNumberField("findingCount", entry.findingCount);
    values.objects("findings", entry.findings, found -> finding(found, open));
  }

  private void variables(List<String> names) throws IOException {
    values.array("variables", names.stream().limit(MOST_NAMED).toList(), values::variable);
  }

  private void finding(IncidentLog.Found found, boolean incidentOpen) throws IOException {
    Finding finding = found.finding;
    json.writeStringField("type", finding.type());
    json.writeStringField("title", FindingWords.title(finding));
    json.writeStringField("anchor", Anchors.of(run.unit, finding.type(), finding.number()));
    json.writeStringField("words", FindingWords.past(values::placeholder).of(finding));
    values.moment("onset", finding.onsetRow(), finding.onsetTime());
    values.moment("raised", finding.row(), finding.time());
    Ending ending = found.ending;
    if (ending != null) {
      json.writeStringField("status", ending.accepted() ? "accepted" : "over");
      values.moment("end", ending.row(), ending.time());
    } else {
      json.writeStringField("status", incidentOpen ? "open" : "over");
    }
    variables(finding.variables());
    if (finding instanceof Event.Alarm alarm) {
      alarm(alarm);
    } else if (finding instanceof Departure departure) {
      json.writeNumberField("observedRow", departure.observedRow());
      Json.number(json, "observed", departure.observed());
      Json.number(json, "expected", departure.expected());

    } else if (finding instanceof Excursion excursion) {
      json.writeNumberField("observedRow", excursion.observedRow());
      Json.number(json, "observed", Objects.requireNonNullElse(excursion.observed(), Double.NaN));
      Json.number(json, "usualLow", excursion.usualLow());
      Json.number(json, "usualHigh", excursion.usualHigh());
      json.writeBooleanField("hourly", excursion.kind() == Excursion.Kind.HOUR);
    }
    excerpt(
        "excerpt",
        found.excerpt,
        finding instanceof Event.Alarm alarm ? comparesValues(alarm) : null);
  }

  /** Against independence the paper correlates the values themselves, and names no rows before. */
  private boolean comparesValues(Event.Alarm alarm) {
    return run.settings.baseline() == BaselineSource.INDEPENDENT && alarm.beforeRow() == null;
  }

  private void alarm(Event.Alarm alarm) throws IOException {
    json.writeBooleanField("broad", alarm.broad());
    if (alarm.beforeRow() != null) {
      json.writeNumberField("beforeRow", alarm.beforeRow());
    }
    if (alarm.scaleRows() > 1) {
      json.writeStringField("seenIn", Phrases.scale(alarm.scaleRows(), run.pace.step()));
    }
    values.objects("pairs", alarm.pairs(), this::pair);
  }

  private void pair(Event.Pair pair) throws IOException {
    variables(List.of(pair.a(), pair.b()));
    values.number("before", pair.before(), 4);
    values.number("after", pair.after(), 4);
    if (Phrases.hasRange(pair)) {
      json.writeFieldName("band");
      values.numbers(new double[] {pair.normalLow(), pair.normalHigh()}, 3);
    }
  }

  /**
   * Writes an excerpt, if it has rows.
   *
   * @param ofValues whether correlations are of values and not of differences; null if none are
   *     shown
   */
  void excerpt(String field, @Nullable Excerpt excerpt, @Nullable Boolean ofValues)
      throws IOException {
    int columns = excerpt == null ? 0 : excerpt.extent.variables().size();
    if (excerpt == null || excerpt.rows.isEmpty() || (ofValues != null && columns < 2)) {
      return;
    }
    json.writeObjectFieldStart(field);
    values.rows(excerpt.rows, excerpt.extent.scale(), columns);
    if (excerpt.implied.stream().anyMatch(Double::isFinite)) {
      json.writeFieldName("implied");
      values.series(excerpt.implied.stream().mapToDouble(level -> level).toArray());
    }
    if (ofValues != null) {
      json.writeBooleanField("ofValues", ofValues);
      values.array(
          "order",
          IntStream.range(0, columns).boxed().toList(),
          j -> values.order(ofValues ? KeptRow.column(excerpt.rows, j) : excerpt.differences(j)));
    }
    json.writeEndObject();
  }
}
