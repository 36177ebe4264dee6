package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Phrases.MOST_PARTNERS;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Return;
import org.corrwatch.io.internal.text.Json;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.report.internal.RunRecord.Incident;
import org.jspecify.annotations.Nullable;

/** The JSON that the page's script draws from. */
final class PageData {
  private static final int MOST_LEFT_OUT = 200;
  private static final int MOST_NAMED = 20;

  private final RunRecord run;
  private final WallClock clock;
  private final JsonGenerator json;
  private final ExcerptMoves moves;
  private final PageJson values;

  private PageData(RunRecord run, WallClock clock, JsonGenerator json) {
    this.run = run;
    this.clock = clock;
    this.json = json;
    values = new PageJson(json, clock);
    moves = new ExcerptMoves(run.settings.batchSize());
  }

  /** Writes JSON without any {@code <}, so that nothing in it can end a script element. */
  static void write(RunRecord run, WallClock clock, Writer out) throws IOException {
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
      new PageData(run, clock, json).write();
    }
  }

  private void write() throws IOException {
    Map<Integer, Excerpt> excerpts = run.excerpts(moves);
    json.writeStartObject();
    json.writeNumberField("timeLength", clock.length());
    json.writeStringField("method", run.settings.method().name());
    json.writeStringField("afterAlarm", run.settings.afterAlarm().name());
    json.writeNumberField("batchSize", run.settings.batchSize());
    json.writeNumberField("trainedUntil", run.trainedUntil());
    json.writeNumberField("variables", run.variables());
    json.writeNumberField("cells", run.cells);
    json.writeNumberField("missing", run.missing);
    json.writeNumberField("alarmCount", run.incidents.count() + run.inherited.count());
    json.writeNumberField("departureCount", run.departures.count());
    json.writeBooleanField("adapts", run.adapts);
    json.writeNumberField("noticeCount", run.notices.count());
    json.writeNumberField("overviewCandidates", OverviewExcerpt.MOST_CANDIDATES);
    values.number("threshold", run.threshold(), 4);
    if (run.first != null && run.last != null) {
      values.moment("first", run.first.number(), run.first.time());
      values.moment("last", run.last.number(), run.last.time());
    }
    timeline();
    values.objects("alarms", run.alarms(), i -> incident(i, excerpts.get(i.alarm.alarm())));
    Map<Integer, LevelExcerpt> levels = run.departures.excerpts();
    values.objects(
        "departures",
        run.departures.all(),
        entry -> departure(entry, levels.get(entry.departure.departure())));
    excerpt("overview", excerpts.get(0));
    values.objects("notices", run.notices.kept(), this::notice);
    List<Event.LeftOut> leftOut = run.start == null ? List.of() : run.start.leftOut();
    json.writeNumberField("leftOutCount", leftOut.size());
    values.objects("leftOut", leftOut.stream().limit(MOST_LEFT_OUT).toList(), this::leftOut);
    values.objects("settings", SettingsTable.of(run), this::setting);
    values.names();
    json.writeEndObject();
  }

  private void timeline() throws IOException {
    List<EvidenceTimeline.Point> points = run.timeline.points();
    json.writeObjectFieldStart("timeline");
    json.writeNumberField("batchesPerPoint", run.timeline.batchesPerPoint());
    values.array("rows", points, point -> json.writeNumber(point.row()));
    values.array("times", points, point -> values.number(clock.millis(point.time()), 0));
    values.array("evidence", points, point -> values.number(point.statistic(), 2));
    values.array("behind", points, point -> values.array(point.variables(), values::variable));
    json.writeEndObject();
  }

  private void incident(Incident incident, @Nullable Excerpt excerpt) throws IOException {
    Event.Alarm alarm = incident.alarm;
    json.writeNumberField("number", alarm.alarm());
    json.writeBooleanField("broad", alarm.broad());
    values.number("evidence", alarm.statistic(), 2);
    values.moment("onset", alarm.onsetRow(), alarm.onsetTime());
    values.moment("raised", alarm.row(), alarm.time());
    if (incident.ending instanceof Event.Clear clear) {
      values.moment("cleared", clear.row(), clear.time());
    } else if (incident.ending instanceof Event.Relearn relearn) {
      values.moment("relearned", relearn.row(), relearn.time());
    }
    values.array("variables", alarm.variables(), values::variable);
    json.writeBooleanField("earlier", alarm.row() <= run.rowsBefore);
    json.writeStringField("overall", incident.overall());
    if (incident.scale() > 1) {
      json.writeStringField("seenIn", Phrases.scale(incident.scale(), run.pace.step()));
    }
    List<Integer> places = IntStream.range(0, alarm.pairs().size()).boxed().toList();
    values.objects("pairs", places, place -> pair(incident, place));
    excerpt("excerpt", excerpt);
  }

  private void pair(Incident incident, int place) throws IOException {
    Event.Pair pair = incident.alarm.pairs().get(place);
    values.array("variables", List.of(pair.a(), pair.b()), values::variable);
    values.number("before", pair.before(), 4);
    values.number("after", pair.after(), 4);
    json.writeStringField(
        "verb", Phrases.change(pair, Phrases.points(incident.alarm, incident.scale())));
    json.writeFieldName("band");
    values.numbers(new double[] {pair.normalLow(), pair.normalHigh()}, 3);
  }

  /** Writes a departure in the form of an alarm, as far as that goes. */
  private void departure(DepartureLog.Entry entry, @Nullable LevelExcerpt excerpt)
      throws IOException {
    Departure departure = entry.departure;
    json.writeNumberField("number", departure.departure());
    json.writeBooleanField("earlier", entry.earlier);
    values.moment("onset", departure.onsetRow(), departure.onsetTime());
    values.moment("raised", departure.row(), departure.time());
    Return back = entry.ending;
    if (back != null) {
      values.moment(back.accepted() ? "relearned" : "cleared", back.row(), back.time());
    }
    values.array(
        "variables", departure.variables().stream().limit(MOST_NAMED).toList(), values::variable);
    values.array(
        "partners", departure.partners().stream().limit(MOST_PARTNERS).toList(), values::variable);
    values.array(
        "figures", Words.apart(departure.observed(), departure.expected()), json::writeString);
    Json.number(json, "expected", departure.expected());
    Incident same = run.alarmOf(entry);
    if (same != null) {
      json.writeNumberField("alarm", same.alarm.alarm());
    }
    if (excerpt != null && !excerpt.shown().isEmpty()) {
      json.writeObjectFieldStart("excerpt");
      values.rows(excerpt.shown(), 1, Math.min(excerpt.variables().size(), 1 + MOST_PARTNERS));
      double[] expected = excerpt.expected();
      if (expected != null) {
        json.writeFieldName("expected");
        values.series(expected);
      }
      json.writeEndObject();
    }
  }

  private void excerpt(String field, @Nullable Excerpt excerpt) throws IOException {
    if (excerpt == null || excerpt.rows().isEmpty() || excerpt.variables().size() < 2) {
      return;
    }
    List<KeptRow> rows = excerpt.rows();
    List<KeptRow> before = excerpt.before();
    List<ExcerptMoves.Split> splits = moves.of(excerpt);
    json.writeObjectFieldStart(field);
    values.rows(rows, excerpt.scale(), splits.size());
    json.writeNumberField("onsetRow", excerpt.onset());
    json.writeBooleanField("learned", excerpt.learned());
    json.writeBooleanField("beforeIsLearned", excerpt.beforeIsLearned());
    if (!before.isEmpty()) {
      KeptRow last = before.get(before.size() - 1);
      values.moment("beforeFrom", before.get(0).number(), before.get(0).time());
      values.moment("beforeTo", last.number() + excerpt.scale() - 1, last.time());
    }
    values.array("before", splits, split -> values.numbers(split.before(), 2));
    if (excerpt.beforeIsLearned()) {
      values.array("lead", splits, split -> values.numbers(split.lead(), 2));
    }
    values.array("after", splits, split -> values.numbers(split.after(), 2));
    json.writeEndObject();
  }

  private void notice(Event.Notice notice) throws IOException {
    values.moment("at", notice.row(), notice.time());
    json.writeStringField("message", PageText.message(notice.message()));
  }

  private void leftOut(Event.LeftOut leftOut) throws IOException {
    json.writeFieldName("variable");
    values.variable(leftOut.variable());
    json.writeStringField("reason", PageText.name(leftOut.reason()));
  }

  private void setting(SettingsTable.Line line) throws IOException {
    json.writeStringField("label", line.label());
    json.writeStringField("value", line.value());
    json.writeStringField("option", line.option());
  }
}
