package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.FindingWords.MOST_PARTNERS;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Coverage;
import org.corrwatch.Event;
import org.corrwatch.Pause;
import org.corrwatch.Status;
import org.corrwatch.Verdict;
import org.corrwatch.io.internal.text.ShortNames;
import org.corrwatch.io.internal.text.Words;

/** The JSON that the page's script draws from. */
final class PageData {
  private final Report report;
  private final WallClock clock;
  private final JsonGenerator json;
  private final PageJson values;

  private PageData(Report report, ShortNames names, JsonGenerator json) {
    this.report = report;
    this.clock = report.clock;
    this.json = json;
    values = new PageJson(json, clock, names);
  }

  /** Writes JSON without any {@code <}, so that nothing in it can end a script element. */
  static void write(Report report, ShortNames names, Writer out) throws IOException {
    Writer escaping =
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) throws IOException {
            out.write(new String(text, offset, length).replace("<", "\\u003c"));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    try (JsonGenerator json = new JsonFactory().createGenerator(escaping)) {
      new PageData(report, names, json).write();
    }
  }

  private void write() throws IOException {
    RunRecord lead = report.runs.get(0);
    json.writeStartObject();
    json.writeNumberField("timeLength", clock.length());
    json.writeNumberField("batchSize", lead.settings.batchSize());
    json.writeNumberField("overviewCandidates", OverviewExcerpt.MOST_CANDIDATES);
    values.objects("runs", report.runs, this::run);
    values.objects(
        "settings", SettingsTable.of(lead.settings, lead.summary.threshold()), this::setting);
    values.names();
    json.writeEndObject();
  }

  private void run(RunRecord run) throws IOException {
    json.writeStringField("unit", run.unit == null ? null : PageText.name(run.unit));
    json.writeNumberField("trainedUntil", run.trainedUntil());
    json.writeNumberField("variables", run.summary.variables());
    json.writeNumberField("cells", run.cells);
    json.writeNumberField("missing", run.missing);
    json.writeNumberField("incidentCount", run.summary.incidents());
    json.writeNumberField("noticeCount", run.noticeCount);
    values.number("threshold", run.summary.threshold(), 4);
    IncidentData incidents = new IncidentData(report, run, json, values);
    if (run.first != null && run.last != null) {
      values.moment("first", run.first.row(), run.first.time());
      values.moment("last", run.last.row(), run.last.time());
      if (report.runs.size() == 1 && run.incidents.all().isEmpty() && !run.summary.training()) {
        incidents.excerpt("overview", OverviewExcerpt.of(run.history, run.last.row()), false);
      }
    }
    timeline(run.timeline);
    values.objects("incidents", run.incidents.all(), incidents::incident);
    values.objects("notices", run.notices, this::notice);
    values.array("learned", learned(run.status), line -> json.writeString(PageText.message(line)));
    json.writeNumberField("coverageCount", run.coverage.size());
    values.objects(
        "coverage",
        run.coverage.stream()
            .sorted(Comparator.comparing(it -> it.smallestStep() != null))
            .limit(report.room.coverage())
            .toList(),
        this::coverage);
  }

  private void timeline(EvidenceTimeline timeline) throws IOException {
    List<EvidenceTimeline.Point> points = timeline.points();
    json.writeObjectFieldStart("timeline");
    json.writeNumberField("rowsPerPoint", timeline.rowsPerPoint());
    values.array("rows", points, point -> json.writeNumber(point.row()));
    values.array("times", points, point -> values.number(clock.millis(point.time()), 0));
    values.array("evidence", points, point -> values.number(point.statistic(), 2));
    values.array("behind", points, point -> values.array(point.variables(), values::variable));
    json.writeEndObject();
  }

  private void notice(Event.Notice notice) throws IOException {
    values.moment("at", notice.row(), notice.time());
    json.writeStringField("message", PageText.message(notice.message()));
  }

  /** Returns a sentence on each routine, mark and pause. */
  private List<String> learned(Status status) {
    List<String> lines = new ArrayList<>();
    status.learned().forEach(it -> lines.add(it.message()));
    for (Status.Mark mark : status.marks()) {
      lines.add(
          "Incident "
              + mark.incident().incident()
              + (mark.verdict() == Verdict.NORMAL
                  ? " is marked as normal, so its like is not reported."
                  : " is marked as a fault, so its like is never learned."));
    }
    for (Status.Paused paused : status.pauses()) {
      Pause pause = paused.pause();
      lines.add(
          "Pause "
              + paused.number()
              + " leaves out "
              + (pause.variables().isEmpty() ? "all variables" : Words.list(pause.variables(), 3))
              + " until "
              + clock.name(Objects.requireNonNullElse(pause.toRow(), 0L), pause.toTime())
              + ".");
    }
    return lines;
  }

  private void coverage(Coverage coverage) throws IOException {
    Double step = coverage.smallestStep();
    json.writeFieldName("variable");
    values.variable(coverage.variable());
    values.array(
        "partners", coverage.partners().stream().limit(MOST_PARTNERS).toList(), values::variable);
    json.writeStringField("step", step == null ? null : Words.level(step));
    json.writeStringField("reason", coverage.reason());
  }

  private void setting(SettingsTable.Line line) throws IOException {
    json.writeStringField("label", line.label());
    json.writeStringField("value", line.value());
    json.writeStringField("option", line.option());
  }
}
