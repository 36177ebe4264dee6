package org.corrwatch.io.internal.layout.times;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/** Where a table keeps its times, or else its row numbers, and how they are read. */
public final class TimeColumn {
  /** What the cells do not say, and must be counted up as the rows go by. */
  public enum Lack {
    NOTHING,
    YEAR,
    DATE,
    /** When an elapsed time began. */
    START
  }

  /** One column, or several with the part that each gives. */
  public final int[] columns;

  private final TimePart[] parts;

  /** How the {@link TimePart#STAMP} is spelled, if as a number. */
  private final @Nullable NumericTime numeric;

  public DateOrder order = DateOrder.DMY;
  public Lack lack = Lack.NOTHING;

  /** Where a time counts from that has no date or no year. */
  public Stamp origin = new Stamp(Instant.EPOCH, null, true);

  /** The seconds in one of {@link TimePart#SLOT} or {@link TimePart#ELAPSED}. */
  public double unit = 1;

  /** Whether the cells are spans such as 2024-01-31 08:00-09:00, which end like an offset. */
  boolean dashedSpans;

  private boolean dated;

  private TimeColumn(int[] columns, TimePart[] parts, @Nullable NumericTime numeric) {
    this.columns = columns;
    this.parts = parts;
    this.numeric = numeric;
    this.dated = numeric != NumericTime.COUNT;
  }

  /** Returns a column of whole times, which are text unless {@code numeric} says otherwise. */
  static TimeColumn of(int column, @Nullable NumericTime numeric) {
    return new TimeColumn(new int[] {column}, new TimePart[] {TimePart.STAMP}, numeric);
  }

  static TimeColumn ofPart(int column, TimePart part) {
    return new TimeColumn(new int[] {column}, new TimePart[] {part}, null);
  }

  /** Returns a copy that takes one more part from {@code column}. */
  TimeColumn with(int column, TimePart part) {
    TimeColumn longer = copy(columns.length + 1);
    longer.columns[columns.length] = column;
    longer.parts[columns.length] = part;
    return longer;
  }

  /** Returns the reader of another column of numbers that are spelled alike, or null. */
  @Nullable TimeColumn alike(int column) {
    return numeric != null && dated && columns.length == 1 ? of(column, numeric) : null;
  }

  public TimeColumn in(DateOrder other) {
    TimeColumn copy = copy(columns.length);
    copy.order = other;
    return copy;
  }

  /** Returns a copy whose times only order the rows. */
  public TimeColumn undated() {
    TimeColumn copy = copy(columns.length);
    copy.dated = false;
    return copy;
  }

  private TimeColumn copy(int size) {
    TimeColumn copy =
        new TimeColumn(Arrays.copyOf(columns, size), Arrays.copyOf(parts, size), numeric);
    copy.order = order;
    copy.lack = lack;
    copy.origin = origin;
    copy.unit = unit;
    copy.dashedSpans = dashedSpans;
    copy.dated = dated;
    return copy;
  }

  /** Returns whether the rows have real times, and not only an order. */
  public boolean isDated() {
    return dated;
  }

  boolean isText() {
    return numeric == null && parts[0] == TimePart.STAMP;
  }

  /** Returns whether it is made of parts down to the day. */
  boolean endsWithDay() {
    return parts[parts.length - 1] == TimePart.DAY
        || parts[parts.length - 1] == TimePart.DAY_OF_YEAR;
  }

  boolean uses(int column) {
    for (int own : columns) {
      if (own == column) {
        return true;
      }
    }
    return false;
  }

  public String spelling() {
    if (lack != Lack.NOTHING) {
      return lack == Lack.YEAR
          ? "dates with no year"
          : lack == Lack.DATE ? "times with no date" : "elapsed times";
    }
    return numeric == null ? "dates" : numeric.label();
  }

  /** Returns the time of each of the first rows, or null where one has none. */
  public List<@Nullable Stamp> stamps(FirstRows sample) {
    List<@Nullable Stamp> stamps = new ArrayList<>();
    for (ClassifiedRow row : sample.data) {
      stamps.add(read(row.row));
    }
    return stamps;
  }

  public @Nullable Stamp read(CellRow row) {
    if (columns.length == 1 && row.cell(columns[0]) instanceof Stamp stamp) {
      return stamp;
    }
    return read(row::text);
  }

  /** Reads the time from a row's texts, which it is given by column. */
  public @Nullable Stamp read(IntFunction<String> texts) {
    Stamp time = origin;
    for (int i = 0; i < columns.length && time != null; i++) {
      String cell = texts.apply(columns[i]);
      time =
          switch (parts[i]) {
            case STAMP -> stamp(cell);
            case CLOCK -> {
              boolean halved = i + 1 < parts.length && parts[i + 1] == TimePart.HALF_OF_DAY;
              yield add(
                  time, Clocks.parse(halved ? cell + " " + texts.apply(columns[i + 1]) : cell));
            }
            case HALF_OF_DAY -> time;
            default -> add(time, parts[i], Numbers.EITHER.parse(cell));
          };
    }
    return time;
  }

  private @Nullable Stamp stamp(String cell) {
    if (numeric != null) {
      return numeric.parse(cell);
    }
    String text = dashedSpans ? cell.substring(0, Math.max(0, cell.lastIndexOf('-'))) : cell;
    if (lack != Lack.YEAR) {
      return Times.parse(text, order);
    }
    return Times.parse(text, order, origin.instant().atOffset(ZoneOffset.UTC).getYear());
  }

  private static @Nullable Stamp add(Stamp day, @Nullable Stamp clock) {
    return clock == null
        ? null
        : new Stamp(
            clock.instant().plusSeconds(day.instant().getEpochSecond()),
            clock.offset() != null ? clock.offset() : day.offset(),
            true);
  }

  private @Nullable Stamp add(Stamp time, TimePart part, double value) {
    if (!part.allows(value)) {
      return null;
    }
    int whole = (int) value;
    LocalDate date = LocalDate.ofInstant(time.instant(), ZoneOffset.UTC);
    return switch (part) {
      case YEAR -> day(LocalDate.of(whole + (whole >= 100 ? 0 : whole < 50 ? 2000 : 1900), 1, 1));
      case MONTH -> day(date.withMonth(whole));
      case DAY -> whole <= date.lengthOfMonth() ? day(date.withDayOfMonth(whole)) : null;
      case DAY_OF_YEAR -> Stamp.ofSerial(Stamp.serial(date.withDayOfYear(1)) + value - 1);
      case HOUR -> later(time, 3600 * value);
      case MINUTE -> later(time, 60 * value);
      case MILLISECOND -> later(time, value / 1000);
      case HHMM -> later(time, whole / 100 * 3600 + whole % 100 * 60);
      case HHMMSS -> later(time, whole / 10_000 * 3600 + whole / 100 % 100 * 60 + whole % 100);
      case SLOT -> later(time, unit * (value - 1));
      case ELAPSED -> later(time, unit * value);
      default -> later(time, value);
    };
  }

  private static Stamp day(LocalDate date) {
    return new Stamp(date.atStartOfDay().toInstant(ZoneOffset.UTC), null, false);
  }

  private static @Nullable Stamp later(Stamp time, double seconds) {
    return Math.abs(seconds) > 1e10
        ? null
        : new Stamp(
            time.instant().plus(Math.round(seconds * 1e6), ChronoUnit.MICROS), time.offset(), true);
  }
}
