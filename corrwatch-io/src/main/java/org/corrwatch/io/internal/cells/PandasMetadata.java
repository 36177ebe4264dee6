package org.corrwatch.io.internal.cells;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** What pandas notes in a Parquet footer: its index, and the types that Parquet has no word for. */
final class PandasMetadata {
  private static final Pattern PERIOD =
      Pattern.compile("period\\[\\d*([A-Za-z]+)(?:-([A-Z]{3}))?]");
  private static final Pattern LEVEL =
      Pattern.compile("\\G[(,]\\s*(?:'((?:[^'\\\\]|\\\\.){0,999}+)'|\"([^\"]*)\"|([^,'\"()]+))");
  private static final String MONTHS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  private static final String WEEKDAYS = "MONTUEWEDTHUFRISATSUN";
  private static final LocalDate FIRST_MONDAY = LocalDate.of(1969, 12, 29);

  private final Set<String> index = new HashSet<>();
  private final Map<String, JsonTree> columns = new HashMap<>();

  /** Reads the note, which is null in a file from elsewhere. */
  PandasMetadata(@Nullable String note, ReadLog log) throws IOException {
    try {
      JsonTree tree = JsonTree.parse(note == null ? "" : note);
      tree.get("index_columns").items().forEach(name -> index.add(name.text()));
      for (JsonTree column : tree.get("columns").items()) {
        boolean old = column.get("field_name").text().isEmpty();
        columns.put(column.get(old ? "name" : "field_name").text(), column);
      }
    } catch (JsonProcessingException e) {
      log.notice("The file's pandas metadata cannot be read, so its columns are taken as stored.");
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
    JsonTree column = columns.getOrDefault(field, JsonTree.EMPTY);
    String type = column.get("numpy_type").text();
    Matcher period = PERIOD.matcher(type);
    if (period.matches()) {
      String unit = period.group(1);
      String end = period.group(2);
      return cell -> cell instanceof Long ordinal ? period(ordinal, unit, end) : cell;
    }
    String lower = field.toLowerCase(Locale.ROOT);
    if (type.startsWith("timedelta64[")
        && (isIndex(field) || lower.equals("time") || lower.startsWith("elapsed"))) {
      Duration unit = length(type.substring(type.indexOf('[') + 1, type.length() - 1));
      return cell -> cell instanceof Long count && unit != null ? elapsed(count, unit) : cell;
    }
    ZoneId zone = zone(column.get("metadata").get("timezone").text());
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
