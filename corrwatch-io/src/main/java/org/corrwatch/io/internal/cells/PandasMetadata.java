package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Type;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * What pandas and Arrow note in a Parquet footer: the index, and the types that Parquet has no word
 * for.
 */
final class PandasMetadata {
  private static final Pattern PERIOD =
      Pattern.compile("period\\[\\d*([A-Za-z]+)(?:-([A-Z]{3}))?]");
  private static final Pattern LEVEL =
      Pattern.compile("\\G[(,]\\s*(?:'((?:[^'\\\\]|\\\\.){0,999}+)'|\"([^\"]*)\"|([^,'\"()]+))");
  private static final String MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  private static final String WEEKDAYS = "MONTUEWEDTHUFRISATSUN";
  private static final LocalDate FIRST_MONDAY = LocalDate.of(1969, 12, 29);

  private final Set<String> index = new HashSet<>();
  private final Map<String, JsonNode> columns = new HashMap<>();

  /** The unit of each column of durations. */
  private final Map<String, Duration> durations = new HashMap<>();

  PandasMetadata(Map<String, String> notes, ReadLog log) {
    try {
      JsonNode tree =
          notes.containsKey("pandas")
              ? new ObjectMapper().readTree(notes.get("pandas"))
              : MissingNode.getInstance();
      tree.path("index_columns").forEach(name -> index.add(name.asText()));
      for (JsonNode column : tree.path("columns")) {
        columns.put(
            column.path(column.hasNonNull("field_name") ? "field_name" : "name").asText(), column);
      }
    } catch (JsonProcessingException e) {
      log.notice("The file's pandas metadata cannot be read, so its columns are taken as stored.");
    }
    if (notes.containsKey("ARROW:schema")) {
      readDurations(ByteBuffer.wrap(Base64.getDecoder().decode(notes.get("ARROW:schema"))));
    }
  }

  /** The schema is a message after its length, and in all but old files after a -1 too. */
  private void readDurations(ByteBuffer bytes) {
    Schema schema = new Schema();
    Message.getRootAsMessage(bytes.position(bytes.getInt(0) == -1 ? 8 : 4)).header(schema);
    for (int i = 0; i < schema.fieldsLength(); i++) {
      Field field = schema.fields(i);
      if (field.typeType() == Type.Duration) {
        var type = new org.apache.arrow.flatbuf.Duration();
        field.type(type);
        durations.put(field.name(), Duration.ofNanos((long) Math.pow(1000, 3 - type.unit())));
      }
    }
  }

  boolean isIndex(String field) {
    return index.contains(field);
  }

  /** Joins the levels of a name, which pandas saves like ('Close', 'SPY'). */
  static String name(String field) {
    Matcher level = LEVEL.matcher(field);
    StringJoiner name = new StringJoiner(" ");
    int end = 0;
    for (; level.find(); end = level.end()) {
      String text = level.group(level.group(1) != null ? 1 : level.group(2) != null ? 2 : 3);
      if (!text.isBlank()) {
        name.add(text.replace("\\'", "'").strip());
      }
    }
    boolean tuple =
        field.startsWith("(") && field.contains(",") && field.substring(end).equals(")");
    return tuple ? name.toString() : field.strip();
  }

  /** Returns what turns a column's stored cells into those that pandas would show. */
  UnaryOperator<Object> meaning(String field) {
    JsonNode column = columns.getOrDefault(field, MissingNode.getInstance());
    String type = column.path("numpy_type").asText();
    Matcher period = PERIOD.matcher(type);
    if (period.matches()) {
      String unit = period.group(1);
      String end = period.group(2);
      return cell -> cell instanceof Long ordinal ? period(ordinal, unit, end) : cell;
    }
    String lower = field.toLowerCase(Locale.ROOT);
    Duration unit =
        durations.getOrDefault(field, length(type.replaceFirst("timedelta64.(\\w+).", "$1")));
    if (unit != null && (isIndex(field) || lower.matches("t|time|timestamp|elapsed.*"))) {
      return cell -> cell instanceof Long count ? elapsed(count, unit) : cell;
    }
    ZoneId zone = zone(column.path("metadata").path("timezone").asText(""));
    return cell ->
        zone != null && cell instanceof Stamp stamp
            ? new Stamp(stamp.instant(), zone.getRules().getOffset(stamp.instant()), true)
            : cell;
  }

  private static Object elapsed(long count, Duration unit) {
    return (count < 0 ? "-" : "") + Clocks.format(unit.multipliedBy(count).abs());
  }

  /** An unknown zone leaves the times in UTC, which is as true. */
  private static @Nullable ZoneId zone(String name) {
    try {
      return name.isEmpty() ? null : ZoneId.of(name.replace("dateutil/", ""));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns the start of a period, which pandas counts from the one that holds 1970. */
  private static Object period(long ordinal, String unit, @Nullable String end) {
    Duration length = length(unit);
    try {
      if (length != null) {
        return new Stamp(Instant.EPOCH.plus(length.multipliedBy(ordinal)), null, true);
      }
      // A fiscal year is named after the year in which it ends.
      LocalDate fiscal =
          LocalDate.EPOCH.minusMonths(end == null ? 0 : 11 - MONTHS.indexOf(end) / 3);
      int lastDay = end == null ? 6 : WEEKDAYS.indexOf(end) / 3;
      LocalDate day =
          switch (unit) {
            case "D" -> LocalDate.ofEpochDay(ordinal);
            case "B" ->
                FIRST_MONDAY
                    .plusWeeks(Math.floorDiv(ordinal + 3, 5))
                    .plusDays(Math.floorMod(ordinal + 3, 5));
            case "W" -> FIRST_MONDAY.plusWeeks(ordinal - 1).plusDays((lastDay + 1) % 7);
            case "M" -> LocalDate.EPOCH.plusMonths(ordinal);
            case "Q" -> fiscal.plusMonths(3 * ordinal);
            case "Y", "A" -> fiscal.plusYears(ordinal);
            default -> null;
          };
      return day == null
          ? (Object) ordinal
          : new Stamp(day.atStartOfDay().toInstant(ZoneOffset.UTC), null, false);
    } catch (DateTimeException | ArithmeticException e) {
      return ""; // pandas' own missing period
    }
  }

  private static @Nullable Duration length(String unit) {
    return switch (unit) {
      case "h", "H" -> Duration.ofHours(1);
      case "min", "T" -> Duration.ofMinutes(1);
      case "s", "S" -> Duration.ofSeconds(1);
      case "ms", "L" -> Duration.ofMillis(1);
      case "us", "U" -> Duration.ofNanos(1000);
      case "ns", "N" -> Duration.ofNanos(1);
      default -> null;
    };
  }
}
