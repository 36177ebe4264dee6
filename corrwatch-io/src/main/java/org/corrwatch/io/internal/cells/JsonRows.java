package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON Lines, or one array, of objects. Nested keys are joined with points. */
final class JsonRows implements CellRows {
  private static final int SAMPLE = 200;
  private static final String ADVICE =
      "Write one object a row, as to_json(orient='records', lines=True) does in pandas.";

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.JSON_DEPTH)
                  .maxStringLength(1 << 20)
                  .build())
          .build();

  private final ByteFeed feed;
  private final ReadLog log;
  private JsonParser json;

  /** The lines, if each holds its own objects, and the one that {@link #json} reads. */
  private final @Nullable Lines lines;

  private Lines.@Nullable Line current;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final ArrayDeque<CellRow> sample = new ArrayDeque<>();
  private final List<String> names;
  private Object[] cells = new Object[16];
  private boolean ended;
  private boolean toldOfLateKey;

  /** Takes its columns from {@code keys} and from the first objects. */
  JsonRows(ByteFeed feed, Charset charset, List<String> keys, ReadOptions options, ReadLog log)
      throws IOException {
    this.feed = feed;
    this.log = log;
    String first = feed.head().lines().findFirst().orElse("").strip();
    boolean lined = first.startsWith("{") && first.endsWith("}");
    this.lines = lined ? new Lines(feed, charset, options, log) : null;
    this.json = lined ? JSON.createParser("") : JSON.createParser(feed);
    for (String key : keys) {
      columns.put(key, columns.size());
    }
    while (keys.isEmpty()
        && sample.size() < SAMPLE
        && (long) sample.size() * columns.size() < 100_000) {
      CellRow row = sample.size() >= 4 && isStalled() ? null : read();
      if (row == null) {
        break;
      }
      sample.add(row);
    }
    names = List.copyOf(columns.keySet());
  }

  /** Reads to the end, and returns every key; one may first appear in the last object. */
  List<String> allKeys() throws IOException {
    long objects = sample.size();
    sample.clear();
    PlainRows known =
        lines == null ? null : lines.plain(PlainPlan.skipping(names.size()), ',', names);
    while ((known != null && isBetweenLines() && known.take(new double[0])) || read() != null) {
      objects++;
    }
    if (objects == 1 && columns.keySet().stream().filter(key -> key.contains(".")).count() > 20) {
      throw log.refuse("it is one nested JSON object, not rows. " + ADVICE);
    }
    return new ArrayList<>(columns.keySet());
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    CellRow row = sample.isEmpty() ? read() : sample.poll();
    if (row == null || row.size() <= names.size()) {
      return row;
    }
    if (!toldOfLateKey) {
      toldOfLateKey = true;
      String key = new ArrayList<>(columns.keySet()).get(names.size());
      log.notice(
          "The key %s first appears on line %s. It and any later new key are left out; give a"
              + " file, not a pipe, to keep them.",
          CellRow.quote(key), row.line());
    }
    return CellRow.of(row.line(), Arrays.copyOf(cells, names.size()));
  }

  private @Nullable CellRow read() throws IOException {
    try {
      JsonToken token = ended ? null : json.nextToken();
      while (token == null && !ended && lines != null && (current = lines.next()) != null) {
        json.close();
        json = JSON.createParser(current.text());
        token = json.nextToken();
      }
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && json.getParsingContext().getNestingDepth() == 1)) {
        token = json.nextToken();
      }
      if (token == null) {
        ended = true;
        return null;
      }
      long line = line();
      if (token != JsonToken.START_OBJECT) {
        throw log.refuse("line " + line + " is not a JSON object. " + ADVICE);
      }
      Arrays.fill(cells, null);
      fields("");
      return CellRow.of(line, Arrays.copyOf(cells, columns.size()));
    } catch (StreamConstraintsException e) {
      throw log.refuse(
          "line %s passes a limit of JSON: %s levels of nesting, or 1 MB in a value. %s",
          line(), Limits.JSON_DEPTH, ADVICE);
    } catch (JsonProcessingException e) {
      return failed(e);
    }
  }

  private long line() {
    return current != null ? current.number() : json.currentLocation().getLineNr();
  }

  private @Nullable CellRow failed(JsonProcessingException e) throws IOException {
    long line = line();
    if (current != null ? current.unterminated() : feed.hasEnded()) {
      ended = true;
      log.cutOff(line);
      return null;
    }
    throw log.refuse(
        "line %s, column %s is not JSON: %s. Mend or remove that line.",
        line, json.currentLocation().getColumnNr(), CellRow.quote(e.getOriginalMessage()));
  }

  private void fields(String prefix) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix.concat(json.currentName());
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_OBJECT) {
        fields(key.concat("."));
        continue;
      }
      Integer column = columns.get(key);
      if (column == null) {
        column = columns.size();
        Limits.checkVariables(log.name(), column);
        columns.put(key, column);
      }
      if (column >= cells.length) {
        cells = Arrays.copyOf(cells, 2 * columns.size());
      }
      cells[column] = value(token);
    }
  }

  private Object value(JsonToken token) throws IOException {
    if (token.isNumeric()) {
      boolean whole =
          token == JsonToken.VALUE_NUMBER_INT
              && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
      return whole ? (Object) json.getLongValue() : (Object) json.getDoubleValue();
    }
    if (token == JsonToken.START_ARRAY) {
      json.skipChildren();
      return "[a list]";
    }
    String text = json.getValueAsString("");
    return TextRow.trim(text, 0, text.length());
  }

  @Override
  public @Nullable PlainRows plain(PlainPlan plan) {
    return lines == null || plan.decimal() != '.' || plan.roles().length != names.size()
        ? null
        : lines.plain(plan, ',', names);
  }

  @Override
  public boolean isBetweenLines() {
    return sample.isEmpty()
        && (current == null || json.currentLocation().getCharOffset() == current.text().length());
  }

  @Override
  public boolean isPaused() throws IOException {
    return sample.isEmpty() && isStalled();
  }

  /** The parser may hold more than it has given; a line end or two is no further object. */
  private boolean isStalled() throws IOException {
    return lines != null
        ? lines.isStalled()
        : feed.taken() - json.currentLocation().getByteOffset() <= 2 && feed.isPaused();
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public String format() {
    return "JSON objects";
  }

  @Override
  public double progress() {
    return feed.progress();
  }

  @Override
  public void close() throws IOException {
    json.close();
    (lines != null ? lines : feed).close();
  }
}
