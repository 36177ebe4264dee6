package org.corrwatch.io.internal.reply;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A reply to {@code /api/v1/query_range}. Texts that the reply lacks are empty.
 *
 * @param status {@code success} or {@code error}
 * @param errorType the server's class of error
 * @param error the server's account of the error
 * @param resultType {@code matrix} for a range
 * @param warnings what may make the result incomplete
 * @param infos the server's remarks on the query
 * @param series the series that have plain samples
 * @param histograms how many series hold native histograms, which are not read
 * @param partial whether it says that some of the server's storage did not answer
 * @param fromVictoria whether it has a field that only VictoriaMetrics writes
 */
public record RangeReply(
    String status,
    String errorType,
    String error,
    String resultType,
    List<String> warnings,
    List<String> infos,
    List<Series> series,
    int histograms,
    boolean partial,
    boolean fromVictoria) {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(64).maxStringLength(1 << 20).build())
          .build();

  /** The engine's remarks on a query, and Thanos's on a range that no store covers. */
  private static final Pattern HARMLESS =
      Pattern.compile("(?i)^PromQL (warning|info)|annotations omitted|No StoreAPIs matched");

  /** Returns why the reply may lack samples, if it may. A store's failure has no fixed words. */
  public Optional<String> doubt() {
    return warnings.stream()
        .filter(HARMLESS.asPredicate().negate())
        .findFirst()
        .or(() -> Optional.ofNullable(partial ? "isPartial" : null));
  }

  /**
   * Reads a reply, be it a success or an error, and closes the stream.
   *
   * @throws com.fasterxml.jackson.core.io.JsonEOFException if it is cut off
   * @throws com.fasterxml.jackson.core.JsonProcessingException if it is no such reply
   */
  public static RangeReply parse(InputStream in) throws IOException {
    try (JsonParser json = JSON.createParser(in)) {
      return new Parser(json).reply();
    }
  }

  private static final class Parser {
    private final JsonParser json;
    private final List<Series> series = new ArrayList<>();
    private String resultType = "";
    private int histograms;

    Parser(JsonParser json) {
      this.json = json;
    }

    RangeReply reply() throws IOException {
      String status = "";
      String errorType = "";
      String error = "";
      boolean partial = false;
      boolean fromVictoria = false;
      List<String> warnings = new ArrayList<>();
      List<String> infos = new ArrayList<>();
      expect(json.nextToken() == JsonToken.START_OBJECT, "an object");
      while (nextField()) {
        // Prometheus puts its "stats" inside "data".
        fromVictoria |= json.currentName().matches("isPartial|stats");
        switch (json.currentName()) {
          case "isPartial" -> partial = text().equals("true");
          case "status" -> status = text();
          case "errorType" -> errorType = text();
          case "error" -> error = text();
          case "warnings" -> texts(warnings);
          case "infos" -> texts(infos);
          case "data" -> data();
          default -> json.skipChildren();
        }
      }
      expect(!status.isEmpty(), "a field \"status\"");
      return new RangeReply(
          status,
          errorType,
          error,
          resultType,
          warnings,
          infos,
          series,
          histograms,
          partial,
          fromVictoria);
    }

    private void data() throws IOException {
      if (!json.hasToken(JsonToken.START_OBJECT)) {
        json.skipChildren();
        return;
      }
      while (nextField()) {
        if (json.currentName().equals("resultType")) {
          resultType = text();
        } else if (json.currentName().equals("result") && json.hasToken(JsonToken.START_ARRAY)) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            if (json.hasToken(JsonToken.START_OBJECT)) {
              oneSeries();
            } else {
              json.skipChildren();
            }
          }
        } else {
          json.skipChildren();
        }
      }
    }

    private void oneSeries() throws IOException {
      SortedMap<String, String> labels = new TreeMap<>();
      Series found = new Series(labels);
      while (nextField()) {
        String field = json.currentName();
        if (field.equals("metric") && json.hasToken(JsonToken.START_OBJECT)) {
          while (nextField()) {
            labels.put(json.currentName(), text());
          }
        } else if (field.equals("values") && json.hasToken(JsonToken.START_ARRAY)) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            sample(found);
          }
        } else {
          histograms += field.equals("histograms") ? 1 : 0;
          json.skipChildren();
        }
      }
      if (found.size() > 0) {
        series.add(found);
      }
    }

    private void sample(Series into) throws IOException {
      expect(json.hasToken(JsonToken.START_ARRAY), "a pair of time and value");
      expect(json.nextToken().isNumeric(), "a time in seconds");
      double seconds = json.getDoubleValue();
      expect(Math.abs(seconds) < 1e11, "a time in seconds");
      json.nextToken();
      into.add(Math.round(seconds * 1000), value());
      expect(json.nextToken() == JsonToken.END_ARRAY, "a pair of time and value");
    }

    private double value() throws IOException {
      expect(json.currentToken().isScalarValue(), "a string");
      char[] text = json.getTextCharacters();
      int end = json.getTextOffset() + json.getTextLength();
      try {
        if (json.getTextLength() > 0 && Character.isDigit(text[end - 1])) {
          return JavaDoubleParser.parseDouble(text, json.getTextOffset(), json.getTextLength());
        }
        return switch (text()) {
          case "+Inf", "Inf" -> Double.POSITIVE_INFINITY;
          case "-Inf" -> Double.NEGATIVE_INFINITY;
          case "" -> Double.NaN;
          default -> JavaDoubleParser.parseDouble(text());
        };
      } catch (NumberFormatException e) {
        throw new JsonParseException(json, "expected a number as a sample's value", e);
      }
    }

    private void texts(List<String> into) throws IOException {
      if (!json.hasToken(JsonToken.START_ARRAY)) {
        json.skipChildren();
        return;
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        into.add(text());
      }
    }

    private String text() throws IOException {
      expect(json.currentToken().isScalarValue(), "a string");
      return json.getValueAsString("");
    }

    /** Moves to the value of the object's next field. */
    private boolean nextField() throws IOException {
      return json.nextToken() == JsonToken.FIELD_NAME && json.nextToken() != null;
    }

    private void expect(boolean holds, String what) throws IOException {
      if (!holds) {
        throw new JsonParseException(json, "expected " + what + " in a Prometheus reply");
      }
    }
  }
}
