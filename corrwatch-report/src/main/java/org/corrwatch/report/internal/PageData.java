package org.corrwatch.report.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.Event;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.report.internal.Findings.Incident;
import org.jspecify.annotations.Nullable;

/**
 * The JSON that the page's script draws from. A variable is its index in {@code names}, a time is
 * milliseconds on the data's own clock, and whatever is missing is null.
 */
final class PageData {
  private static final int MOST_LEFT_OUT = 200;

  private interface Writes<T> {
    void write(T item) throws IOException;
  }

  private final Findings run;
  private final WallClock clock;
  private final JsonGenerator json;
  private final Moves moves;
  private final Map<String, Integer> names = new LinkedHashMap<>();

  private PageData(Findings run, WallClock clock, JsonGenerator json) {
    this.run = run;
    this.clock = clock;
    this.json = json;
    moves = new Moves(run.settings.batchSize());
  }

  /** Writes JSON without any {@code <}, so that nothing in it can end a script element. */
  static void write(Findings run, WallClock clock, Writer out) throws IOException {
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
    json.writeNumberField("alarmCount", run.incidents.count());
    json.writeNumberField("noticeCount", run.notices.count());
    json.writeNumberField("overviewCandidates", Overview.MOST_CANDIDATES);
    number("threshold", run.threshold(), 4);
    if (run.first != null && run.last != null) {
      moment("first", run.first.number(), run.first.time());
      moment("last", run.last.number(), run.last.time());
    }
    timeline();
    objects("alarms", run.incidents.kept(), i -> incident(i, excerpts.get(i.alarm.alarm())));
    excerpt("overview", excerpts.get(0));
    objects("notices", run.notices.kept(), this::notice);
    List<Event.LeftOut> leftOut = run.start == null ? List.of() : run.start.leftOut();
    json.writeNumberField("leftOutCount", leftOut.size());
    objects("leftOut", leftOut.stream().limit(MOST_LEFT_OUT).toList(), this::leftOut);
    objects("settings", SettingsTable.of(run), this::setting);
    array("names", List.copyOf(names.keySet()), name -> json.writeString(Text.name(name)));
    json.writeEndObject();
  }

  private void timeline() throws IOException {
    List<Timeline.Point> points = run.timeline.points();
    json.writeObjectFieldStart("timeline");
    json.writeNumberField("batchesPerPoint", run.timeline.batchesPerPoint());
    array("rows", points, point -> json.writeNumber(point.row()));
    array("times", points, point -> number(clock.millis(point.time()), 0));
    array("evidence", points, point -> number(point.statistic(), 2));
    array("behind", points, point -> array(point.variables(), this::variable));
    json.writeEndObject();
  }

  private void incident(Incident incident, @Nullable Excerpt excerpt) throws IOException {
    Event.Alarm alarm = incident.alarm;
    json.writeNumberField("number", alarm.alarm());
    json.writeBooleanField("broad", alarm.broad());
    number("evidence", alarm.statistic(), 2);
    moment("onset", alarm.onsetRow(), alarm.onsetTime());
    moment("raised", alarm.row(), alarm.time());
    if (incident.ending instanceof Event.Clear clear) {
      moment("cleared", clear.row(), clear.time());
    } else if (incident.ending instanceof Event.Relearn relearn) {
      moment("relearned", relearn.row(), relearn.time());
    }
    array("variables", alarm.variables(), this::variable);
    objects("pairs", alarm.pairs(), pair -> pair(pair, Phrases.points(alarm, 1)));
    excerpt("excerpt", excerpt);
  }

  private void pair(Event.Pair pair, long points) throws IOException {
    array("variables", List.of(pair.a(), pair.b()), this::variable);
    number("before", pair.before(), 4);
    number("after", pair.after(), 4);
    json.writeStringField("verb", Phrases.change(pair, points));
  }

  private void excerpt(String field, @Nullable Excerpt excerpt) throws IOException {
    if (excerpt == null || excerpt.rows().isEmpty() || excerpt.variables().size() < 2) {
      return;
    }
    List<Row> rows = excerpt.rows();
    List<Row> before = excerpt.before();
    List<Moves.Split> splits = moves.of(excerpt);
    json.writeObjectFieldStart(field);
    array("variables", excerpt.variables(), this::variable);
    json.writeNumberField("firstRow", rows.get(0).number());
    json.writeNumberField("onsetRow", excerpt.onset());
    array("times", rows, row -> number(clock.millis(row.time()), 0));
    json.writeArrayFieldStart("series");
    for (int variable = 0; variable < splits.size(); variable++) {
      double[] series = Row.column(rows, variable);
      numbers(series, decimals(series));
    }
    json.writeEndArray();
    json.writeBooleanField("learned", excerpt.learned());
    json.writeBooleanField("beforeIsLearned", excerpt.beforeIsLearned());
    if (!before.isEmpty()) {
      Row last = before.get(before.size() - 1);
      moment("beforeFrom", before.get(0).number(), before.get(0).time());
      moment("beforeTo", last.number(), last.time());
    }
    array("before", splits, split -> numbers(split.before(), 2));
    array("after", splits, split -> numbers(split.after(), 2));
    json.writeEndObject();
  }

  /** Returns the decimals that keep five digits of a series' range, whatever its offset. */
  private static int decimals(double[] series) {
    DoubleSummaryStatistics all =
        Arrays.stream(series).filter(Double::isFinite).summaryStatistics();
    double half = all.getMax() / 2 - all.getMin() / 2;
    return half > 0 ? 4 - (int) Math.floor(Math.log10(half)) : 340;
  }

  private void notice(Event.Notice notice) throws IOException {
    moment("at", notice.row(), notice.time());
    json.writeStringField("message", Text.message(notice.message()));
  }

  private void leftOut(Event.LeftOut leftOut) throws IOException {
    json.writeFieldName("variable");
    variable(leftOut.variable());
    json.writeStringField("reason", Text.name(leftOut.reason()));
  }

  private void setting(SettingsTable.Line line) throws IOException {
    json.writeStringField("label", line.label());
    json.writeStringField("value", line.value());
    json.writeStringField("option", line.option());
  }

  private void moment(String field, long row, @Nullable Instant time) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeNumberField("row", row);
    number("time", clock.millis(time), 0);
    json.writeEndObject();
  }

  private void variable(String name) throws IOException {
    names.putIfAbsent(name, names.size());
    json.writeNumber(names.getOrDefault(name, 0));
  }

  private void numbers(double[] values, int decimals) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      number(value, decimals);
    }
    json.writeEndArray();
  }

  private void number(String field, double value, int decimals) throws IOException {
    json.writeFieldName(field);
    number(value, decimals);
  }

  private void number(double value, int decimals) throws IOException {
    if (Double.isFinite(value)) {
      BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
      json.writeNumber(rounded.stripTrailingZeros());
    } else {
      json.writeNull();
    }
  }

  private <T> void objects(String field, Collection<T> items, Writes<T> fields) throws IOException {
    array(
        field,
        items,
        item -> {
          json.writeStartObject();
          fields.write(item);
          json.writeEndObject();
        });
  }

  private <T> void array(String field, Collection<T> items, Writes<T> each) throws IOException {
    json.writeFieldName(field);
    array(items, each);
  }

  private <T> void array(Collection<T> items, Writes<T> each) throws IOException {
    json.writeStartArray();
    for (T item : items) {
      each.write(item);
    }
    json.writeEndArray();
  }
}
