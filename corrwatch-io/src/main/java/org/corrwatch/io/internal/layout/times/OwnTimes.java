package org.corrwatch.io.internal.layout.times;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.header.TableHeader;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Tells series that stand side by side, each with its own column of times, from a table that has a
 * second time, such as the end of each period. Their gaps may part at any row, so that the times
 * agree at first proves nothing; the evidence is that times and values take turns.
 */
public final class OwnTimes {
  private final FirstRows sample;
  private final List<String> names;
  private final List<TimeColumn> times = new ArrayList<>();

  /** For each time, how many columns of values lie between it and the next. */
  private final List<Integer> widths = new ArrayList<>();

  private boolean spaced;
  private int before;

  private OwnTimes(FirstRows sample, List<String> names) {
    this.sample = sample;
    this.names = names;
  }

  /** Returns the time of each series from left to right, or none if the series share one. */
  public static List<TimeColumn> find(FirstRows sample, TableHeader header) {
    OwnTimes found = new OwnTimes(sample, header.names);
    found.collect(new TimeSpellings(sample, header));
    return found.times.size() >= 2
            && (found.standBeforeValues() || (found.takeTurns() && found.areAlike()))
        ? found.times
        : List.of();
  }

  private void collect(TimeSpellings spellings) {
    for (int column = 0; column < names.size() && (column < 64 || times.size() >= 2); column++) {
      TimeColumn time = timeAt(column, spellings);
      CellKind type = sample.type(column);
      if (time != null) {
        times.add(time);
        widths.add(0);
        spaced |=
            times.size() > 1
                && sample.type(column - 1) == CellKind.BLANK
                && names.get(column - 1).isEmpty();
        column += time.columns.length - 1;
      } else if (type == CellKind.NUMBER || type == CellKind.QUANTITY || type == CellKind.MISSING) {
        if (widths.isEmpty()) {
          before++;
        } else {
          widths.set(widths.size() - 1, widths.get(widths.size() - 1) + 1);
        }
      }
    }
  }

  private @Nullable TimeColumn timeAt(int column, TimeSpellings spellings) {
    String name = names.get(column);
    CellKind type = sample.type(column);
    boolean numeric = type == CellKind.NUMBER;
    TimeColumn alike = numeric && !times.isEmpty() ? times.get(0).alike(column) : null;
    if (alike != null && beginsWithFirst(alike) && ordersRows(alike)) {
      return alike;
    }
    // A series with a column for its times calls it so, or calls it nothing.
    boolean called =
        numeric
            && (ColumnNames.isElapsed(name)
                || ColumnNames.isTime(name)
                || (name.isEmpty()
                    && column > 0
                    && !times.isEmpty()
                    && times.get(0).isDated()
                    && times.size() < 512));
    if (numeric ? !called && column > 0 : type != CellKind.TIME && type != CellKind.CLOCK) {
      return null;
    }
    TimeColumn time = spellings.isClock(column) ? spellings.clock(column) : spellings.dated(column);
    if (time != null && time.isText() && spellings.isClock(column + 1)) {
      time = time.with(column + 1, TimePart.CLOCK);
    } else if (time == null
        && numeric
        && (ColumnNames.isTime(name)
            || ColumnNames.secondsInUnit(name) > 0
            || ColumnNames.isCount(name))
        && ColumnNames.isElapsed(name)
        && (times.isEmpty() || isNamedAsFirst(column))) {
      time = TimeColumn.of(column, NumericTime.COUNT);
    }
    return time != null && ordersRows(time) ? time : null;
  }

  /** Whatever its name, a number that starts among the first series' times may be a time. */
  private boolean beginsWithFirst(TimeColumn time) {
    Stamp own = time.read(sample.data.get(0).row);
    Stamp first = times.get(0).read(sample.data.get(0).row);
    Stamp last = times.get(0).read(sample.data.get(sample.data.size() - 1).row);
    if (own == null || first == null || last == null) {
      return false;
    }
    Duration span = Duration.between(first.instant(), last.instant()).abs();
    return Duration.between(first.instant(), own.instant()).abs().compareTo(span.dividedBy(4)) < 0
        && span.toDays() < 366;
  }

  /** A series with a value or two cannot show order, and need not. */
  private boolean ordersRows(TimeColumn time) {
    TimeSpacing dayFirst = TimeSpacing.of(time.stamps(sample));
    boolean sure =
        !time.isText()
            || (Math.abs(dayFirst.order()) == 1 && dayFirst.read() == sample.data.size());
    TimeSpacing monthFirst =
        sure ? dayFirst : TimeSpacing.of(time.in(DateOrder.MDY).stamps(sample));
    TimeSpacing spacing = monthFirst.read() > dayFirst.read() ? monthFirst : dayFirst;
    boolean ordered = dayFirst.isOrdered() || monthFirst.isOrdered() || spacing.read() < 3;
    // Rows in no order at all still have their own times, if the columns are named alike.
    boolean repeated = time.isText() && (times.isEmpty() || isNamedAsFirst(time.columns[0]));
    return (ordered || repeated) && 2 * spacing.distinct() > spacing.read();
  }

  /**
   * Returns whether all times come first, and their names pair them with the values that follow.
   */
  private boolean standBeforeValues() {
    int count = times.size();
    int first = times.get(count - 1).columns[0] + 1;
    boolean paired =
        widths.get(count - 1) == count && Collections.frequency(widths, 0) == count - 1;
    for (int i = 0; i < count && paired; i++) {
      int column = times.get(i).columns[0];
      String value = names.get(first + i);
      paired =
          (value.length() > 1 && names.get(column).contains(value))
              || (count > 2 && isNamedAsFirst(column));
    }
    return paired;
  }

  /** Returns whether every time has values on the same side. */
  private boolean takeTurns() {
    int last = widths.size() - 1;
    if (widths.get(last) == 0) {
      widths.remove(last);
      widths.add(0, before);
    }
    return !widths.contains(0);
  }

  private boolean areAlike() {
    boolean sameWidth = Collections.frequency(widths, widths.get(0)) == widths.size();
    return spaced
        || (sameWidth && (times.size() > 2 || widths.get(0) == 1))
        || isNamedAsFirst(times.get(1).columns[0])
        || (sameWidth && shareInstants())
        || (times.size() > 2 && shareInstants());
  }

  /** Returns whether two names differ only in a number or a last letter: Date.1, time_b. */
  private boolean isNamedAsFirst(int column) {
    String first = names.get(times.get(0).columns[0]);
    String name = names.get(column);
    return !first.isEmpty()
        && (ColumnNames.bare(name).equals(ColumnNames.bare(first))
            || (name.length() == first.length()
                && name.length() > 2
                && name.regionMatches(0, first, 0, name.length() - 1)));
  }

  private boolean shareInstants() {
    Set<@Nullable Stamp> first = new HashSet<>(times.get(0).stamps(sample));
    int all = first.size();
    first.retainAll(new HashSet<>(times.get(1).stamps(sample)));
    return 2 * first.size() > all;
  }
}
