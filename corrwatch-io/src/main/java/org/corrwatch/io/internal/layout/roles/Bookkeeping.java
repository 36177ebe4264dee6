package org.corrwatch.io.internal.layout.roles;

import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.List;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.times.TimePart;
import org.corrwatch.io.internal.layout.times.TimeSpellings;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** The evidence that a column of numbers is no variable: it counts rows or repeats the time. */
final class Bookkeeping {
  /**
   * Epochs and elapsed times count these many in a second; the last two are days and their
   * millionths.
   */
  private static final double[] RATES = {
    1, 1e3, 1e6, 1e7, 1e9, 1 / 60.0, 1 / 3600.0, 1 / 86_400.0, 1e6 / 86_400
  };

  /** A flag has no more different values than this. */
  static final int FLAG_VALUES = 6;

  /**
   * A field of the calendar.
   *
   * @param period what it counts to, for a field that a zone or a custom may shift; else 0
   */
  private record CalendarField(String label, String names, TemporalField field, int period) {}

  private static final List<CalendarField> FIELDS =
      List.of(
          new CalendarField("year", TimePart.YEAR.names, ChronoField.YEAR, 0),
          new CalendarField("month", TimePart.MONTH.names, ChronoField.MONTH_OF_YEAR, 0),
          new CalendarField("day", TimePart.DAY.names, ChronoField.DAY_OF_MONTH, 0),
          new CalendarField("hour", TimePart.HOUR.names, ChronoField.HOUR_OF_DAY, 24),
          new CalendarField("minute", TimePart.MINUTE.names, ChronoField.MINUTE_OF_HOUR, 60),
          new CalendarField("second", TimePart.SECOND.names, ChronoField.SECOND_OF_MINUTE, 0),
          new CalendarField(
              "day of the year", TimePart.DAY_OF_YEAR.names, ChronoField.DAY_OF_YEAR, 0),
          new CalendarField(
              "weekday", " weekday dayofweek dow wday day wochentag ", ChronoField.DAY_OF_WEEK, 7),
          new CalendarField(
              "week", " week weekofyear wk kw ", IsoFields.WEEK_OF_WEEK_BASED_YEAR, 0),
          new CalendarField("quarter", " quarter qtr ", IsoFields.QUARTER_OF_YEAR, 0));

  private final FirstRows sample;
  private final List<String> names;
  private final TimeSpellings spellings;
  private final List<@Nullable Stamp> stamps;

  /** Whether every column of numbers so far has been the time or bookkeeping. */
  private boolean leading;

  /** Among hundreds of metrics, some rise by one a row and are counters all the same. */
  private final boolean narrow;

  private int lastField = -2;

  /**
   * {@code stamps} are the times of the first rows, or none if they have no dates. Of fewer than
   * three {@code variables}, none is left out for its place alone.
   */
  Bookkeeping(FirstRows sample, TableHeader header, List<@Nullable Stamp> stamps, int variables) {
    this.leading = variables > 2;
    this.narrow = variables > 2 && variables <= 64;
    this.sample = sample;
    this.names = header.names;
    this.spellings = new TimeSpellings(sample, header);
    this.stamps = stamps;
  }

  /** Returns why a column is bookkeeping, or null. The columns are asked for from left to right. */
  @Nullable String reason(int column) {
    if (ColumnSteps.isPlainlyMeasured(sample, column)) {
      leading = false;
      return null;
    }
    String name = names.get(column);
    boolean dated = !stamps.isEmpty();
    boolean timeLike = ColumnNames.isElapsed(name) || ColumnNames.isTime(name);
    String reason = null;
    if (dated && (leading || isFieldName(name) || lastField == column - 1)) {
      reason = field(column);
    }
    if (reason == null
        && dated
        && (timeLike || (leading && !ColumnNames.isNumbering(name)))
        && isTimeAgain(column)) {
      reason = "the time again, in other units";
    }
    if (reason == null && countsRows(column, dated)) {
      reason = "it counts the rows";
    }
    leading &= reason != null;
    return reason;
  }

  private boolean countsRows(int column, boolean dated) {
    String name = names.get(column);
    // Beside a real time, a column that only rises is a counter unless it is named as an index.
    boolean spare = dated && ColumnNames.mayBeCount(name) && column > 0;
    if (!spare && spellings.isCount(column)) {
      return true;
    }
    boolean numbering = ColumnNames.isNumbering(name);
    if (!numbering && !leading && !narrow) {
      return false;
    }
    ColumnSteps steps = ColumnSteps.of(sample, column);
    if (numbering) {
      int rises = Math.max(steps.ups(), steps.downs());
      // The ids of a database skip those that went to other tables.
      boolean id =
          (ColumnNames.isSeries(name) || ColumnNames.isAmong(" pk oid rowid seq record ", name))
              && rises == sample.data.size() - 1;
      return steps.whole()
          && rises >= 8
          && (id || (steps.isEven() && 10 * rises >= 9 * sample.data.size()));
    }
    return spellings.isSteady(column)
        && ((steps.size() == 1 && steps.whole()) || (!dated && column == 0));
  }

  private static boolean isFieldName(String name) {
    for (CalendarField field : FIELDS) {
      if (ColumnNames.isJust(field.names, name)) {
        return true;
      }
    }
    return false;
  }

  /** Compares the column with each field of the time. One that never changes proves little. */
  private @Nullable String field(int column) {
    double[] values = sample.numbers(column);
    if (values[0] != Math.rint(values[0]) || values[0] < 0 || values[0] > 2200) {
      return null;
    }
    int distinct = sample.texts(column).size();
    for (CalendarField field : FIELDS) {
      boolean named = ColumnNames.isJust(field.names, names.get(column));
      boolean telling =
          distinct >= 3 || values[0] > 1800 || (lastField == column - 1 && values[0] > 0);
      int same = named || telling ? agreements(values, field, named || field.period == 7) : 0;
      // A day that is written in another zone than the time differs for some hours.
      if (named
          ? 2 * same > values.length && (field.period == 0 || 10 * same >= 9 * values.length)
          : same == values.length) {
        lastField = column;
        return "the " + field.label + " of the time";
      }
    }
    return null;
  }

  private int agreements(double[] values, CalendarField field, boolean mayShift) {
    int same = 0;
    double shift = Double.NaN;
    for (int i = 0; i < values.length; i++) {
      Stamp stamp = stamps.get(i);
      if (stamp != null) {
        ZoneOffset offset = stamp.offset();
        double gap =
            values[i]
                - stamp
                    .instant()
                    .atOffset(offset == null ? ZoneOffset.UTC : offset)
                    .get(field.field);
        boolean shifts = mayShift && field.period > 0 && values[i] <= field.period;
        gap = shifts ? (gap + 2 * field.period) % field.period : gap;
        shift = Double.isNaN(shift) ? (shifts ? gap : 0) : shift;
        same += gap == shift ? 1 : 0;
      }
    }
    return same;
  }

  /** Returns whether a column keeps pace with the time, as an epoch or an elapsed time does. */
  private boolean isTimeAgain(int column) {
    String name = names.get(column);
    ColumnSteps steps = ColumnSteps.of(sample, column);
    boolean still = steps.ups() + steps.downs() == 0;
    if (ColumnNames.mentionsTime(name) && (steps.isOneWay() || still) && isEpoch(column, still)) {
      return true;
    }
    // cpu_time may well rise by a second each second for a while.
    boolean sure =
        leading || ColumnNames.isCount(name) || Math.abs(sample.numbers(column)[0]) > 1e4;
    for (int i = 0; i < RATES.length && sure && steps.ups() + steps.downs() >= 2; i++) {
      if (keepsPace(sample.numbers(column), RATES[i], steps.size())) {
        return ColumnNames.isElapsed(name) || sample.data.size() >= TimeSpellings.ROWS_FOR_PROOF;
      }
    }
    return false;
  }

  /** Returns whether a column's first number is a time within a day of the first row's. */
  private boolean isEpoch(int column, boolean still) {
    Stamp time = stamps.get(0);
    String cell = sample.data.get(0).row.text(column);
    for (NumericTime spelling : NumericTime.values()) {
      Stamp other = spelling.suggests(cell) ? spelling.parse(cell) : null;
      if (time != null
          && other != null
          && Math.abs(other.instant().getEpochSecond() - time.instant().getEpochSecond())
              <= 86_400) {
        return !still || ColumnNames.isTime(names.get(column));
      }
    }
    return !still && ColumnSteps.of(sample, column).isEven() && spellings.dated(column) != null;
  }

  private boolean keepsPace(double[] values, double rate, double step) {
    Stamp first = stamps.get(0);
    for (int i = 1; i < values.length; i++) {
      Stamp stamp = stamps.get(i);
      if (first != null && stamp != null) {
        double seconds =
            (double) (Stamp.micros(stamp.instant()) - Stamp.micros(first.instant())) / 1e6;
        if (!(Math.abs(values[i] - values[0] - rate * seconds) <= step / 5)) {
          return false;
        }
      }
    }
    return first != null;
  }
}
