package org.corrwatch.cli.internal.survey;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.internal.evidence.pair.TimeScales;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Json;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** A survey as one JSON object. */
public final class SurveyJson {
  private SurveyJson() {}

  /** Writes the object and a line end, and flushes them. */
  public static void write(Survey survey, OutputStream out) throws IOException {
    JsonGenerator json = Json.generator(out);
    json.writeStartObject();
    json.writeNumberField("rows", survey.rows);
    json.writeNumberField("variables", survey.table.variables().size());
    json.writeStringField("first_time", format(survey, survey.first));
    json.writeStringField("last_time", format(survey, survey.last));
    Json.number(json, "step_seconds", survey.usualStep());
    json.writeObjectFieldStart("understood");
    for (Map.Entry<String, String> fact : survey.table.description().entrySet()) {
      json.writeStringField(key(fact.getKey()), fact.getValue());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("skipped");
    for (Map.Entry<String, Long> kind : survey.table.skipped().entrySet()) {
      json.writeNumberField(key(kind.getKey()), kind.getValue());
    }
    json.writeEndObject();
    Json.strings(json, "notices", survey.notices);
    json.writeArrayFieldStart("suggestions");
    for (Advice advice : Advice.of(survey)) {
      json.writeStartObject();
      json.writeStringField("option", advice.option());
      json.writeStringField("reason", advice.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("roles");
    for (Table.ColumnUse use : survey.table.columnUses()) {
      json.writeStartObject();
      json.writeStringField("column", use.name());
      json.writeStringField("role", use.role());
      json.writeStringField("reason", use.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
    relations(survey.relations, survey.table.variables(), json);
    columns(survey, json);
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  private static void relations(Relations found, List<String> names, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("relations");
    json.writeNumberField("rows", found.rows());
    json.writeNumberField("variables", found.variables());
    json.writeArrayFieldStart("scales");
    for (Map.Entry<Integer, List<TimeScales.Tie>> scale : found.links().entrySet()) {
      json.writeStartObject();
      json.writeNumberField("scale_rows", scale.getKey());
      json.writeNumberField("links", scale.getValue().size());
      json.writeArrayFieldStart("pairs");
      for (TimeScales.Tie tie : scale.getValue()) {
        json.writeStartObject();
        json.writeStringField("a", names.get(tie.a()));
        json.writeStringField("b", names.get(tie.b()));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void columns(Survey survey, JsonGenerator json) throws IOException {
    List<String> names = survey.table.variables();
    json.writeArrayFieldStart("columns");
    for (int j = 0; j < names.size(); j++) {
      json.writeStartObject();
      json.writeStringField("name", names.get(j));
      json.writeNumberField("missing", survey.missing(j));
      json.writeNumberField("longest_run", survey.longestRun(j));
      Json.strings(json, "trouble", survey.troubles(j).stream().map(t -> key(t.name())).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static @Nullable String format(Survey survey, @Nullable Instant time) {
    TimeStyle style = survey.table.timeStyle();
    return style == null || time == null ? null : style.format(time);
  }

  private static String key(String words) {
    return words.toLowerCase(Locale.ROOT).replaceAll("\\W+", "_");
  }
}
