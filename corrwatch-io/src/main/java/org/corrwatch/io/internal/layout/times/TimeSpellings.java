package org.corrwatch.io.internal.layout.times;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the first rows whether one column holds times or row numbers, and how it spells them.
 */
public final class TimeSpellings {
  /** With fewer rows than this, a variable may rise evenly by chance. */
  public static final int ROWS_FOR_PROOF = 50;

  private final FirstRows sample;
  private final TableHeader header;

  public TimeSpellings(FirstRows sample, TableHeader header) {
    this.sample = sample;
    this.header = header;
  }

  /** Returns the reader of a column of dates or of whole times, or null if it is none. */
  public @Nullable TimeColumn dated(int column) {
    if (sample.type(column) == CellKind.TIME && !isClock(column)) {
      return text(column);
    }
    NumericTime spelling = sample.type(column) == CellKind.NUMBER ? numeric(column) : null;
    return spelling == null ? null : TimeColumn.of(column, spelling);
  }

  /** Returns the reader of a column that the user has named, or null if it cannot hold times. */
  @Nullable TimeColumn named(int column) {
    if (sample.type(column) != CellKind.NUMBER) {
      return isClock(column) ? clock(column) : dated(column);
    }
    NumericTime spelling = spelling(column, true);
    return spelling == null ? count(column, true) : TimeColumn.of(column, spelling);
  }

  /**
   * Returns the reader of a column that counts. It gives times, if they are wanted and it is an
   * elapsed time whose unit the header gives, or that has fractions, which are of seconds.
   */
  TimeColumn count(int column, boolean timesWanted) {
    String name = header.names.get(column);
    double unit = ColumnNames.secondsInUnit(name);
    for (CellRow row : header.rows) {
      unit = unit > 0 ? unit : ColumnNames.secondsInUnit(row.text(column));
    }
    ColumnSteps steps = ColumnSteps.of(sample, column);
    double first = sample.numbers(column)[0];
    boolean years = first > 1700 && first < 2200;
    boolean otherUnit = name.contains("(") || name.contains("[") || header.rows.size() > 1;
    unit =
        unit > 0
            ? unit
            : !otherUnit && (ColumnNames.hasWord(" elapsed ", name) || !(steps.whole() || years))
                ? 1
                : 0;
    if (!timesWanted
        || !ColumnNames.isElapsed(name)
        || unit * steps.size() < 1e-6
        || !(Math.abs(unit * first) < 1e9)) {
      return TimeColumn.of(column, NumericTime.COUNT);
    }
    TimeColumn time = lacking(TimeColumn.ofPart(column, TimePart.ELAPSED), TimeColumn.Lack.START);
    time.unit = unit;
    time.origin = new Stamp(time.origin.instant().plus(TitleDate.clock(header.above)), null, true);
    return time;
  }

  /** Returns whether a column holds times of day. Some, such as 10.11.12, look like dates. */
  boolean isClock(int column) {
    if (column >= header.names.size()) {
      return false;
    }
    boolean any = false;
    boolean all = sample.type(column) == CellKind.TIME;
    for (int i = 0; all && i < sample.data.size(); i++) {
      ClassifiedRow row = sample.data.get(i);
      any |= row.kind(column) == CellKind.CLOCK;
      all = Clocks.parse(row.row.text(column)) != null;
    }
    return sample.type(column) == CellKind.CLOCK || (all && any);
  }

  /** Returns the reader of times of day that have no date beside them. */
  TimeColumn clock(int column) {
    return lacking(TimeColumn.ofPart(column, TimePart.CLOCK), TimeColumn.Lack.DATE);
  }

  /** Has a time take what it lacks from a date in the titles, if there is one. */
  TimeColumn lacking(TimeColumn time, TimeColumn.Lack lack) {
    LocalDate day = TitleDate.of(header.above);
    if (day == null) {
      day = lack == TimeColumn.Lack.YEAR ? LocalDate.of(Times.LEAP_YEAR, 1, 1) : LocalDate.EPOCH;
    }
    time.lack = lack;
    time.origin = new Stamp(day.atStartOfDay().toInstant(ZoneOffset.UTC), null, true);
    return time;
  }

  private TimeColumn text(int column) {
    TimeColumn time = TimeColumn.of(column, null);
    Set<String> endings = new HashSet<>();
    Set<String> cells = new HashSet<>();
    String first = "";
    for (ClassifiedRow row : sample.data) {
      if (row.kind(column) == CellKind.TIME && row.row.cell(column) instanceof String cell) {
        first = first.isEmpty() ? cell : first;
        cells.add(cell);
        endings.add(cell.substring(cell.lastIndexOf('-') + 1));
      }
    }
    // No table changes its offset so often.
    int dash = first.lastIndexOf('-');
    time.dashedSpans =
        endings.size() > 3
            && first.indexOf(':') > 0
            && dash > first.indexOf(':')
            && first.charAt(dash - 1) != ' '
            && first.length() - dash == 6
            && first.indexOf(':', first.indexOf(':') + 1) > dash;
    boolean dayOfMonth =
        first.length() <= 6
            && dash > 0
            && dash <= 2
            && Character.isDigit(first.charAt(0))
            && 3 * endings.size() < cells.size();
    boolean yearless =
        !first.isEmpty()
            && Times.parse(first, DateOrder.DMY) == null
            && Times.parse(first, DateOrder.MDY) == null
            && Times.parse(first, DateOrder.YMD) == null;
    return yearless || dayOfMonth ? lacking(time, TimeColumn.Lack.YEAR) : time;
  }

  /** A large counter looks like an epoch, so the name or even steps must say that it is a time. */
  private @Nullable NumericTime numeric(int column) {
    String name = header.names.get(column);
    if (ColumnNames.isTime(name)) {
      return spelling(column, ColumnNames.secondsInUnit(name) == 0);
    }
    boolean named =
        !name.isEmpty()
            && (ColumnNames.mentionsTime(name)
                || ColumnNames.isCount(name)
                || ColumnNames.mayBeCount(name));
    if (!named && column > 3) {
      return null;
    }
    String bare = ColumnNames.bare(name);
    NumericTime spelling = spelling(column, bare.contains("date") || bare.contains("stamp"));
    if (spelling == null) {
      return null;
    }
    ColumnSteps steps = ColumnSteps.of(sample, column);
    if (spelling == NumericTime.DIGITS
        && sample.data.get(0).row.text(column).length() >= 8
        && isRecent(column, spelling)
        && (steps.isOneWay() || isBeforeClock(column))) {
      return spelling; // a counter would pass through days that do not exist
    }
    boolean plain = column == 0 || (spelling != NumericTime.DIGITS && isRecent(column, spelling));
    boolean likely = named || (name.isEmpty() && column == 0);
    boolean timed = likely ? steps.isOneWay() : plain && steps.isEven() && steps.whole();
    return timed ? spelling : null;
  }

  private boolean isBeforeClock(int column) {
    return sample.texts(column).size() == 1
        && (isClock(column + 1)
            || (TimePart.HHMM.fits(sample, column + 1)
                && ColumnSteps.of(sample, column + 1).isEven()));
  }

  private boolean isRecent(int column, NumericTime spelling) {
    Stamp first = spelling.parse(sample.data.get(0).row.text(column));
    int year = first == null ? 0 : first.instant().atOffset(ZoneOffset.UTC).getYear();
    return year >= 2001 && year <= 2050 && sample.data.size() >= ROWS_FOR_PROOF;
  }

  /** Years and serial numbers look like row numbers, so only a {@code sure} column has them. */
  private @Nullable NumericTime spelling(int column, boolean sure) {
    for (NumericTime spelling : NumericTime.values()) {
      boolean strict = spelling == NumericTime.DIGITS || spelling == NumericTime.SERIAL;
      int fit = 0;
      int all = 0;
      for (ClassifiedRow row : sample.data) {
        if (row.kind(column) == CellKind.NUMBER) {
          String text = row.row.text(column);
          boolean plain = spelling != NumericTime.SERIAL && text.length() > 4 && text.length() != 7;
          all++;
          fit += (sure || plain) && spelling.suggests(text) ? 1 : 0;
        }
      }
      if (all > 0 && (strict ? 50 * fit >= 49 * all : 2 * fit > all)) {
        return spelling == NumericTime.SERIAL && !stepsLikeDays(column) ? null : spelling;
      }
    }
    return null;
  }

  /** Nothing is measured every 10 or 60 days, so such numbers are seconds. */
  private boolean stepsLikeDays(int column) {
    ColumnSteps steps = ColumnSteps.of(sample, column);
    return !steps.isExact() || steps.size() < 10 || steps.size() % 7 == 0;
  }

  /** Returns whether a column holds row numbers or elapsed times, by its name and its steps. */
  public boolean isCount(int column) {
    String name = header.names.get(column);
    boolean sure = ColumnNames.isCount(name);
    if (sample.type(column) != CellKind.NUMBER
        || !(sure || (name.isEmpty() ? column == 0 : ColumnNames.mayBeCount(name)))) {
      return false;
    }
    ColumnSteps steps = ColumnSteps.of(sample, column);
    boolean index = header.exists && ColumnNames.isIndex(name);
    boolean few = steps.ups() + steps.downs() < 2 && sample.data.size() < 3;
    return (index && steps.whole())
        || ((sure || index) ? (steps.isOneWay() || few) : steps.isEven());
  }

  /** Returns whether a column rises by the same step in every row, as nothing measured does. */
  public boolean isSteady(int column) {
    if (sample.type(column) != CellKind.NUMBER || sample.data.size() < ROWS_FOR_PROOF) {
      return false;
    }
    ColumnSteps steps = ColumnSteps.of(sample, column);
    return steps.isExact() && steps.ups() + steps.downs() == sample.data.size() - 1;
  }
}
