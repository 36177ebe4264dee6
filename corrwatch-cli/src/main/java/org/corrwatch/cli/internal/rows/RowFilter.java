package org.corrwatch.cli.internal.rows;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that choose rows. A row that is passed over still counts, so numbers stay true. */
@Command(sortOptions = false)
public final class RowFilter {
  /** The rows from one end to the other. */
  public record Stretch(RowBound first, RowBound last) {
    /** Reads two ends with a slash between them, or one that is both. */
    public static Stretch parse(String text) {
      String[] ends = text.split("/", -1);
      if (ends.length > 2) {
        throw new IllegalArgumentException(
            "'" + text + "' is not a stretch such as 2026-03-01T08:00/2026-03-01T12:00 or 800/950");
      }
      return new Stretch(RowBound.parse(ends[0]), RowBound.parse(ends[ends.length - 1]));
    }

    @Override
    public String toString() {
      return first.text() + "/" + last.text();
    }
  }

  @Option(
      names = "--from",
      paramLabel = "WHEN",
      description = "Begin at this time, such as 2026-03-01T08:00, or at this row number.")
  private @Nullable RowBound from;

  @Option(names = "--to", paramLabel = "WHEN", description = "End with this time, day or row.")
  private @Nullable RowBound to;

  @Option(
      names = "--ignore",
      paramLabel = "WHEN/WHEN",
      description =
          "Neither learn from nor watch this stretch, such as an outage. May be repeated.")
  private List<Stretch> ignored = new ArrayList<>();

  /** Returns the value of {@code --from}, if it was given. */
  public @Nullable RowBound from() {
    return from;
  }

  /** Returns the value of {@code --to}, if it was given. */
  public @Nullable RowBound to() {
    return to;
  }

  /** Returns whether any of the options was given. */
  public boolean isSet() {
    return from != null || to != null || !ignored.isEmpty();
  }

  /** Returns whether {@code --ignore} was given. */
  public boolean ignores() {
    return !ignored.isEmpty();
  }

  /** Refuses ends that are out of order, and times where the table has none. */
  public void check(Table table, String name) throws InputException {
    List<Stretch> stretches = new ArrayList<>(ignored);
    if (from != null && to != null) {
      stretches.add(new Stretch(from, to));
    }
    ZoneOffset clock = clock(table);
    for (Stretch stretch : stretches) {
      RowBound first = stretch.first;
      if (first.isTime() == stretch.last.isTime()
          && stretch.last.isBefore(
              first.row(), first.isTime() ? first.start(clock) : null, clock)) {
        throw new InputException(
            "the stretch from "
                + first.text()
                + " to "
                + stretch.last.text()
                + " ends before it begins. Give the earlier end first.");
      }
    }
    Stream<RowBound> ends = ignored.stream().flatMap(each -> Stream.of(each.first, each.last));
    for (RowBound end : Stream.concat(Stream.of(from, to), ends).toList()) {
      checkKind(end, table, name);
    }
  }

  /** Refuses a time where the table has none. */
  public static void checkKind(@Nullable RowBound end, Table table, String name)
      throws InputException {
    if (end != null && end.isTime() && table.timeStyle() == null) {
      throw new InputException(
          name
              + " has no times, so "
              + end.text()
              + " names none of its rows. Give a row number, or --time-column.");
    }
  }

  /** Returns whether the table's current row, which has this number, is past {@code --to}. */
  public boolean isPast(long number, Table table) {
    return to != null && to.isBefore(number, table.time(), clock(table));
  }

  /** Returns whether that row is before {@code --from} or ignored. */
  public boolean passesOver(long number, Table table) {
    if (from != null && from.isAfter(number, table.time(), clock(table))) {
      return true;
    }
    for (Stretch stretch : ignored) {
      if (!stretch.first.isAfter(number, table.time(), clock(table))
          && !stretch.last.isBefore(number, table.time(), clock(table))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the options that pass rows over, for a state to keep. {@code --from} may move on. */
  public List<String> inForce() {
    List<String> options = new ArrayList<>(from == null ? List.of() : List.of("--from"));
    ignored.forEach(stretch -> options.add("--ignore " + stretch));
    return options;
  }

  /**
   * Returns an option that would pass over rows that were taken without it, if there is one.
   *
   * @param before what was {@link #inForce} for those rows
   * @param rows their number
   * @param last the time of the last
   */
  public Optional<String> tooLate(
      List<String> before, long rows, @Nullable Instant last, Table table) {
    if (from != null && !before.contains("--from") && !from.isAfter(rows, last, clock(table))) {
      return Optional.of("--from " + from.text());
    }
    return ignored.stream()
        .filter(stretch -> !stretch.first.isAfter(rows, last, clock(table)))
        .map(stretch -> "--ignore " + stretch)
        .filter(option -> !before.contains(option))
        .findFirst();
  }

  /** Returns the options as they were given, for a message. */
  public String describe() {
    List<String> words = new ArrayList<>();
    if (from != null) {
      words.add("--from " + from.text());
    }
    if (to != null) {
      words.add("--to " + to.text());
    }
    ignored.forEach(stretch -> words.add("--ignore " + stretch));
    return String.join(" ", words);
  }

  private static ZoneOffset clock(Table table) {
    return clock(table.timeStyle());
  }

  static ZoneOffset clock(@Nullable TimeStyle style) {
    return style == null || style.offset() == null ? ZoneOffset.UTC : style.offset();
  }
}
