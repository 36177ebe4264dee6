package org.corrwatch.io.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import org.corrwatch.AlarmDetail;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Method;
import org.corrwatch.Return;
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
    writeFields(json, event, null, times);
  }

  /** Writes the fields of an event, a departure or a return; of an alarm, with its detail. */
  public static void writeFields(
      JsonGenerator json, Finding finding, @Nullable AlarmDetail detail, TimeStyle times)
      throws IOException {
    new EventJson(json, times).fields(finding, detail);
  }

  private void fields(Finding event, @Nullable AlarmDetail detail) throws IOException {
    if (event instanceof Event.Batch batch) {
      batch(batch);
    } else if (event instanceof Event.Alarm alarm) {
      alarm(alarm, detail);
    } else if (event instanceof Departure departure) {
      departure(departure);
    } else if (event instanceof Return back) {
      json.writeStringField("type", "return");
      json.writeNumberField("departure", back.departure());
      place(back.row(), back.time());
      json.writeBooleanField("accepted", back.accepted());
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

  private void alarm(Event.Alarm alarm, @Nullable AlarmDetail detail) throws IOException {
    aboutAlarm("alarm", alarm.alarm(), alarm.row(), alarm.time());
    json.writeNumberField("onset_row", alarm.onsetRow());
    time("onset_time", alarm.onsetTime());
    Json.strings(json, "variables", alarm.variables());
    json.writeArrayFieldStart("pairs");
    for (int i = 0; i < alarm.pairs().size(); i++) {
      Event.Pair pair = alarm.pairs().get(i);
      json.writeStartObject();
      json.writeStringField("a", pair.a());
      json.writeStringField("b", pair.b());
      Json.number(json, "before", pair.before());
      Json.number(json, "after", pair.after());
      if (detail != null && i < detail.bands().size()) {
        Json.number(json, "normal_low", detail.bands().get(i).low());
        Json.number(json, "normal_high", detail.bands().get(i).high());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeBooleanField("broad", alarm.broad());
    Json.number(json, "statistic", alarm.statistic());
    if (alarm.j() != null) {
      Json.number(json, "j", alarm.j());
    }
    if (detail != null) {
      json.writeNumberField("scale_rows", detail.scaleRows());
      overall(detail.overall());
    }
  }

  private void overall(AlarmDetail.@Nullable Overall overall) throws IOException {
    if (overall != null) {
      json.writeObjectFieldStart("overall");
      Json.number(json, "mean_before", overall.meanBefore());
      Json.number(json, "mean_after", overall.meanAfter());
      Json.number(json, "strength_before", overall.strengthBefore());
      Json.number(json, "strength_after", overall.strengthAfter());
      json.writeEndObject();
    }
  }

  private void departure(Departure departure) throws IOException {
    json.writeStringField("type", "departure");
    json.writeNumberField("departure", departure.departure());
    place(departure.row(), departure.time());
    json.writeNumberField("onset_row", departure.onsetRow());
    time("onset_time", departure.onsetTime());
    Json.strings(json, "variables", departure.variables());
    Json.number(json, "observed", departure.observed());
    Json.number(json, "expected", departure.expected());
    Json.strings(json, "partners", departure.partners());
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
