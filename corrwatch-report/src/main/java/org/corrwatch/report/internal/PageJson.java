package org.corrwatch.report.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.internal.text.ShortNames;
import org.jspecify.annotations.Nullable;

/**
 * How the page's data spells its values. A variable is its index in {@code names}, a time is
 * milliseconds on the data's own clock, and whatever is missing is null.
 */
final class PageJson {
  interface Writes<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator json;
  private final WallClock clock;
  private final ShortNames shortNames;
  private final Map<String, Integer> names = new LinkedHashMap<>();

  PageJson(JsonGenerator json, WallClock clock, ShortNames shortNames) {
    this.shortNames = shortNames;
    this.json = json;
    this.clock = clock;
  }

  /** Writes the names of all the variables that were written so far. */
  void names() throws IOException {
    List<String> all = List.copyOf(names.keySet());
    array("names", all, name -> json.writeString(PageText.name(shortNames.shorten(name))));
    array("fullNames", all, name -> json.writeString(PageText.name(name)));
  }

  /** Writes where some evenly spaced rows begin, their times, and their first columns. */
  void rows(List<KeptRow> rows, int scale, int columns) throws IOException {
    array("variables", rows.get(0).columns().subList(0, columns), this::variable);
    json.writeNumberField("firstRow", rows.get(0).number());
    json.writeNumberField("scale", scale);
    array("times", rows, row -> number(clock.millis(row.time()), 0));
    json.writeArrayFieldStart("series");
    for (int column = 0; column < columns; column++) {
      series(KeptRow.column(rows, column));
    }
    json.writeEndArray();
  }

  void series(double[] values) throws IOException {
    numbers(values, decimals(values));
  }

  /** Returns the decimals that keep five digits of a series' range, whatever its offset. */
  private static int decimals(double[] series) {
    DoubleSummaryStatistics all =
        Arrays.stream(series).filter(Double::isFinite).summaryStatistics();
    double half = all.getMax() / 2 - all.getMin() / 2;
    return half > 0 ? 4 - (int) Math.floor(Math.log10(half)) : 340;
  }

  void moment(String field, long row, @Nullable Instant time) throws IOException {
    json.writeObjectFieldStart(field);
    json.writeNumberField("row", row);
    number("time", clock.millis(time), 0);
    json.writeEndObject();
  }

  void variable(String name) throws IOException {
    json.writeNumber(index(name));
  }

  /** Returns what stands for a name in a sentence, until the page's script puts it in. */
  String placeholder(String name) {
    return "{" + index(name) + "}";
  }

  private int index(String name) {
    return names.computeIfAbsent(name, absent -> names.size());
  }

  /**
   * Writes each value's place among the distinct values. That is all a rank correlation needs, of
   * any stretch, and no rounding can change it.
   */
  void order(double[] values) throws IOException {
    double[] distinct =
        Arrays.stream(values)
            .map(x -> x + 0.0)
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    numbers(
        Arrays.stream(values)
            .map(x -> Double.isFinite(x) ? Arrays.binarySearch(distinct, x + 0.0) : x)
            .toArray(),
        0);
  }

  void numbers(double[] values, int decimals) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      number(value, decimals);
    }
    json.writeEndArray();
  }

  void number(String field, double value, int decimals) throws IOException {
    json.writeFieldName(field);
    number(value, decimals);
  }

  void number(double value, int decimals) throws IOException {
    if (Double.isFinite(value)) {
      BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
      json.writeNumber(rounded.stripTrailingZeros());
    } else {
      json.writeNull();
    }
  }

  <T> void objects(String field, Collection<T> items, Writes<T> fields) throws IOException {
    array(
        field,
        items,
        item -> {
          json.writeStartObject();
          fields.write(item);
          json.writeEndObject();
        });
  }

  <T> void array(String field, Collection<T> items, Writes<T> each) throws IOException {
    json.writeFieldName(field);
    array(items, each);
  }

  <T> void array(Collection<T> items, Writes<T> each) throws IOException {
    json.writeStartArray();
    for (T item : items) {
      each.write(item);
    }
    json.writeEndArray();
  }
}
