package org.corrwatch.io.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/** The JSON fields of an event. A field that does not apply is left out. */
public final class EventJson {
  private final JsonGenerator json;
  private final TimeStyle times;

  private EventJson(JsonGenerator json, TimeStyle times) {
    this.json = json;
    this.times = times;
  }

  /** Writes the fields into an object that the caller opens and closes. */
  public static void writeFields(JsonGenerator json, Event event, TimeStyle times)
      throws IOException {
    new EventJson(json, times).fields(event);
  }

  private void fields(Event event) throws IOException {
    if (event instanceof Event.Batch batch) {
      batch(batch);
    } else if (event instanceof Event.Alarm alarm) {
      alarm(alarm);
    } else if (event instanceof Event.Start start) {
      start(start);
    } else if (event instanceof Event.Clear clear) {
      aboutAlarm("clear", clear.alarm(), clear.row(), clear.time());
    } else if (event instanceof Event.Relearn relearn) {
      aboutAlarm("relearn", relearn.alarm(), relearn.row(), relearn.time());
    } else if (event instanceof Event.Notice notice) {
      json.writeStringField("type", "notice");
      place(notice.row(), notice.time());
      json.writeStringField("message", notice.message());
    } else {
      summary((Event.Summary) event);
    }
  }

  private void start(Event.Start start) throws IOException {
    json.writeStringField("type", "start");
    place(start.row(), start.time());
    settings(start.settings());
    Json.number(json, "threshold", start.threshold());
    json.writeStringField("form", start.form());
    Json.strings(json, "variables", start.watched());
    json.writeArrayFieldStart("left_out");
    for (Event.LeftOut left : start.leftOut()) {
      json.writeStartObject();
      json.writeStringField("variable", left.variable());
      json.writeStringField("reason", left.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void settings(Settings settings) throws IOException {
    word("method", settings.method());
    json.writeNumberField("batch_size", settings.batchSize());
    json.writeNumberField("k", settings.k());
    if (settings.threshold() == null) {
      json.writeNumberField("arl", settings.arl());
    }
    if (settings.method() == Method.GLR) {
      json.writeNumberField("epsilon", settings.epsilon());
      json.writeNumberField("window", settings.window());
    } else if (settings.method() != Method.SCAN) {
      json.writeNumberField("j1", settings.j1());
    }
    word("baseline", settings.baseline());
    if (settings.baseline() == BaselineSource.LEARN) {
      json.writeNumberField("train", settings.trainingRows());
    }
    word("after_alarm", settings.afterAlarm());
    json.writeNumberField("relearn_after", settings.relearnAfter());
  }

  private void batch(Event.Batch batch) throws IOException {
    json.writeStringField("type", "batch");
    json.writeNumberField("batch", batch.batch());
    place(batch.row(), batch.time());
    Json.number(json, "v", batch.v());
    Json.number(json, "y", batch.y());
    Json.number(json, "statistic", batch.statistic());
    Json.strings(json, "variables", batch.variables());
  }

  private void alarm(Event.Alarm alarm) throws IOException {
    aboutAlarm("alarm", alarm.alarm(), alarm.row(), alarm.time());
    json.writeNumberField("onset_row", alarm.onsetRow());
    time("onset_time", alarm.onsetTime());
    Json.strings(json, "variables", alarm.variables());
    json.writeArrayFieldStart("pairs");
    for (Event.Pair pair : alarm.pairs()) {
      json.writeStartObject();
      json.writeStringField("a", pair.a());
      json.writeStringField("b", pair.b());
      Json.number(json, "before", pair.before());
      Json.number(json, "after", pair.after());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeBooleanField("broad", alarm.broad());
    Json.number(json, "statistic", alarm.statistic());
    if (alarm.j() != null) {
      Json.number(json, "j", alarm.j());
    }
  }

  private void summary(Event.Summary summary) throws IOException {
    json.writeStringField("type", "summary");
    Json.number(json, "threshold", summary.threshold());
    json.writeNumberField("rows", summary.rows());
    json.writeNumberField("variables", summary.variables());
    json.writeNumberField("batches", summary.batches());
    json.writeNumberField("alarms", summary.alarms());
    json.writeStringField("kernel", summary.kernel());
  }

  private void aboutAlarm(String type, int alarm, long row, @Nullable Instant time)
      throws IOException {
    json.writeStringField("type", type);
    json.writeNumberField("alarm", alarm);
    place(row, time);
  }

  private void place(long row, @Nullable Instant time) throws IOException {
    json.writeNumberField("row", row);
    time("time", time);
  }

  private void time(String field, @Nullable Instant time) throws IOException {
    if (time != null) {
      json.writeStringField(field, times.format(time));
    }
  }

  private void word(String field, Enum<?> value) throws IOException {
    json.writeStringField(field, value.name().toLowerCase(Locale.ROOT));
  }
}
