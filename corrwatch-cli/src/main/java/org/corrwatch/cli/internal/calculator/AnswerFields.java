package org.corrwatch.cli.internal.calculator;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.corrwatch.io.internal.text.SafeCells;
import org.jspecify.annotations.Nullable;

/** Named values in order: numbers, text, booleans, other fields, and lists of these. */
final class AnswerFields {
  private final Map<String, Object> values = new LinkedHashMap<>();

  static AnswerFields ofType(String type) {
    return new AnswerFields().put("type", type);
  }

  /** Adds a value, unless it is null. */
  AnswerFields put(String name, @Nullable Object value) {
    if (value != null) {
      values.put(name, value);
    }
    return this;
  }

  /** Returns a value as a CSV cell, with semicolons between the items of a list. */
  String cell(String name) {
    Object value = values.getOrDefault(name, "");
    if (value instanceof Double number) {
      return SafeCells.number(number);
    } else if (value instanceof List<?> list) {
      return SafeCells.text(list.stream().map(String::valueOf).collect(Collectors.joining(";")));
    }
    return SafeCells.text(value.toString());
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Object> field : values.entrySet()) {
      json.writeFieldName(field.getKey());
      write(json, field.getValue());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof AnswerFields fields) {
      fields.write(json);
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }
}
