package org.corrwatch.flink.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.corrwatch.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Reads one JSON object as a sample if it names a series, and otherwise as a row: of its object
 * {@code values} if it has one, or else of all its other fields. One with an object {@code control}
 * is a control record.
 *
 * @param keyField the field that names the stream
 * @param timeField the field that holds the time
 * @param seriesField the field that names a sample's variable
 * @param valueField the field that holds a sample's value
 * @param excluded fields and series that are not variables
 */
record JsonReadings(
    String keyField, String timeField, String seriesField, String valueField, Set<String> excluded)
    implements Serializable {
  static final int MAX_NAME = 1_000;

  private static final Pattern YEAR_FIRST = Pattern.compile("\\d{4}[-/]|\\d{8}T");
  private static final List<NumericTime> EPOCHS =
      List.of(NumericTime.SECONDS, NumericTime.MILLIS, NumericTime.MICROS, NumericTime.NANOS);
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // as Python writes them
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .build();

  /** Returns the reading, or null if it is a sample of an excluded series. */
  @Nullable Reading parse(byte[] json, String defaultKey) throws IOException {
    try (JsonParser parser = JSON.createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InputException("the record is not a JSON object");
      }
      Reading reading = object(parser, defaultKey);
      if (parser.nextToken() != null) {
        throw new InputException("more follows the JSON object; send one in each record");
      }
      return reading instanceof Sample sample && excluded.contains(sample.series())
          ? null
          : reading;
    } catch (JsonProcessingException e) {
      throw new InputException("the record is not JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** Returns a record that {@link #parse} reads as this reading. */
  String write(Reading reading) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField(keyField, reading.key());
      if (reading instanceof Control control) {
        JsonControls.write(control, json);
      } else {
        json.writeStringField(timeField, reading.time().toString());
      }
      if (reading instanceof Sample sample) {
        json.writeStringField(seriesField, sample.series());
        Json.number(json, valueField, sample.value());
      } else if (reading instanceof Row row) {
        json.writeObjectFieldStart("values");
        for (int i = 0; i < row.values().length; i++) {
          Json.number(json, row.variables().get(i), row.values()[i]);
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return text.toString();
  }

  private Reading object(JsonParser parser, String defaultKey) throws IOException {
    String key = defaultKey;
    String series = null;
    Instant time = null;
    NumberFields nested = null;
    JsonControls control = null;
    NumberFields value = new NumberFields();
    NumberFields flat = new NumberFields();
    for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      if (field.equals(keyField)) {
        key = text(parser, field);
      } else if (field.equals(timeField)) {
        time = time(text(parser, field));
      } else if (field.equals(seriesField)) {
        series = text(parser, field);
      } else if (field.equals("values") && token == JsonToken.START_OBJECT) {
        nested = new NumberFields();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
          parser.nextToken();
          variable(nested, name, parser);
        }
      } else if (field.equals(JsonControls.FIELD)
          && token == JsonToken.START_OBJECT
          && !excluded.contains(field)) {
        control = new JsonControls(parser);
      } else if (field.equals(valueField)) {
        value.add(field, parser);
      } else {
        variable(flat, field, parser);
      }
    }
    if (control != null && series == null && nested == null) {
      return control.of(name(key));
    }
    if (time == null) {
      throw new InputException("the record has no field " + timeField + "; see --time-column");
    }
    if (series != null) {
      if (value.names.size() != 1) {
        throw new InputException("a sample needs one field " + valueField + "; see --value-column");
      }
      return new Sample(name(key), name(series), time, value.numbers()[0]);
    }
    if (nested == null && !value.names.isEmpty()) {
      throw new InputException("the sample has no field " + seriesField + "; see --series-column");
    }
    NumberFields row = nested == null ? flat : nested;
    if (row.names.isEmpty()) {
      throw new InputException("the record has no values");
    }
    return new Row(name(key), time, row.names, row.numbers());
  }

  private void variable(NumberFields fields, String name, JsonParser parser) throws IOException {
    if (excluded.contains(name)) {
      parser.skipChildren();
    } else {
      fields.add(name(name), parser);
    }
  }

  private static String text(JsonParser parser, String field) throws IOException {
    JsonToken token = parser.currentToken();
    if (token != JsonToken.VALUE_STRING && !token.isNumeric()) {
      throw new InputException(field + " must be text or a number, not " + parser.getText());
    }
    return parser.getText();
  }

  /** Takes only what is plain without a column to guess from: epoch times, and the year first. */
  static Instant time(String text) throws InputException {
    Stamp stamp = YEAR_FIRST.matcher(text).lookingAt() ? Times.parse(text, DateOrder.YMD) : null;
    for (int i = 0; stamp == null && i < EPOCHS.size(); i++) {
      stamp = EPOCHS.get(i).suggests(text) ? EPOCHS.get(i).parse(text) : null;
    }
    if (stamp == null) {
      throw new InputException(text + " is not a time in ISO 8601, or in epoch s, ms, µs or ns");
    }
    return stamp.instant();
  }

  /** Returns NaN for a mark of a missing value, and null for other text. */
  private static @Nullable Double number(String text) {
    double number = Numbers.POINT.parse(text);
    return Double.isNaN(number) && !text.isEmpty() && !Numbers.isMissing(text) ? null : number;
  }

  private static String name(String name) throws InputException {
    if (name.length() > MAX_NAME) {
      throw new InputException("a key or a name is longer than " + MAX_NAME + " characters");
    }
    return name;
  }

  /**
   * NumberFields that may prove to be the values. Until then it is no fault that one is not a
   * number.
   */
  private static final class NumberFields {
    private final List<String> names = new ArrayList<>();
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private @Nullable String fault;

    void add(String name, JsonParser parser) throws IOException {
      names.add(name);
      Double number =
          switch (parser.currentToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Double.valueOf(parser.getDoubleValue());
            case VALUE_NULL -> Double.valueOf(Double.NaN);
            case VALUE_TRUE -> Double.valueOf(1);
            case VALUE_FALSE -> Double.valueOf(0);
            case VALUE_STRING -> number(parser.getText().strip());
            default -> null;
          };
      if (number != null) {
        numbers.add(Double.isFinite(number) ? number : Double.NaN);
      } else if (fault == null) {
        fault = name;
      }
      parser.skipChildren();
    }

    double[] numbers() throws InputException {
      if (fault != null) {
        throw new InputException(fault + " is not a number; --exclude leaves a field out");
      }
      return numbers.build().toArray();
    }
  }
}
