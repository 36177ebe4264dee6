package org.corrwatch.io.internal.layout.times;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Finds the columns that together make a time: a year, month and day, or a date and its clock. */
final class TimeParts {
  /** The parts of a time stand among the first columns, or the last. */
  private static final int REACH = 24;

  private final FirstRows sample;
  private final List<String> names;
  private final TimeSpellings spellings;
  private final List<Integer> near = new ArrayList<>();

  /** Looks among the columns in {@code only}, or among all if it is empty. */
  TimeParts(FirstRows sample, List<String> names, TimeSpellings spellings, BitSet only) {
    this.sample = sample;
    this.names = names;
    this.spellings = spellings;
    for (int column = 0; column < names.size(); column = TimeFinder.next(column, names)) {
      boolean atEnd = column < REACH || column >= names.size() - REACH;
      if (only.isEmpty() ? atEnd : only.get(column)) {
        near.add(column);
      }
    }
  }

  /** Returns the date that a year, month and day give, or a day of the year; or null. */
  @Nullable TimeColumn calendar() {
    int year = named(TimePart.YEAR, null);
    TimeColumn date = year < 0 ? null : TimeColumn.ofPart(year, TimePart.YEAR);
    int month = named(TimePart.MONTH, date);
    int day = named(month < 0 ? TimePart.DAY_OF_YEAR : TimePart.DAY, date);
    if (date != null && month >= 0) {
      date = date.with(month, TimePart.MONTH);
      TimeColumn finer = day < 0 ? unnamed() : date.with(day, TimePart.DAY);
      return finer != null ? finer : date;
    }
    if (date != null && day >= 0) {
      return date.with(day, TimePart.DAY_OF_YEAR);
    }
    if (month >= 0 && day >= 0) {
      date = TimeColumn.ofPart(month, TimePart.MONTH).with(day, TimePart.DAY);
    } else if (day >= 0 && !TimePart.DAY.isCalled(names.get(day))) {
      date = TimeColumn.ofPart(day, TimePart.DAY_OF_YEAR);
    } else {
      return unnamed();
    }
    return spacing(date).distinct() == 1 || spacing(date).isOrdered()
        ? spellings.lacking(date, TimeColumn.Lack.YEAR)
        : null;
  }

  /** With no names to go by, a year and the columns after it must give every row its even step. */
  private @Nullable TimeColumn unnamed() {
    TimePart[][] ways = {
      {TimePart.MONTH, TimePart.DAY, TimePart.HOUR, TimePart.MINUTE, TimePart.SECOND},
      {TimePart.DAY_OF_YEAR, TimePart.HOUR, TimePart.MINUTE},
      {TimePart.DAY_OF_YEAR, TimePart.HHMM, TimePart.SECOND}
    };
    for (int year : near.subList(0, Math.min(4, near.size()))) {
      double first = Numbers.EITHER.parse(sample.data.get(0).row.text(year));
      if (!(first >= 1850 && first <= 2100) || !TimePart.YEAR.fits(sample, year)) {
        continue;
      }
      for (TimePart[] way : ways) {
        TimeColumn time = TimeColumn.ofPart(year, TimePart.YEAR);
        for (int i = 0; i < way.length && way[i].fits(sample, year + 1 + i); i++) {
          time = time.with(year + 1 + i, way[i]);
          TimeSpacing spacing = spacing(time);
          boolean each = spacing.distinct() == sample.data.size() && spacing.distinct() >= 12;
          if (each && spacing.order() == 1 && spacing.spread() > 0.6 && spacing.exact() > 0.5) {
            return time;
          }
        }
      }
    }
    return null;
  }

  /** Returns a date with the time of day that plainly belongs to it, or else the date itself. */
  TimeColumn completed(TimeColumn date) {
    if (!isDateAlone(date)) {
      return date;
    }
    int last = date.columns[date.columns.length - 1];
    for (int other : new int[] {last + 1, date.columns[0] - 1}) {
      if (other >= 0 && spellings.isClock(other)) {
        return withClock(date, other);
      }
    }
    TimeColumn time = withHours(date);
    TimeSpacing spacing = spacing(time);
    boolean finer = spacing.isOrdered() && spacing(date).distinct() < spacing.read();
    return date.endsWithDay() || finer ? time : date;
  }

  /**
   * Returns the ways to make a time finer with other columns, which have yet to prove themselves.
   */
  List<TimeColumn> refinements(TimeColumn time) {
    List<TimeColumn> ways = new ArrayList<>();
    boolean alone = isDateAlone(time);
    for (int column : near) {
      String name = names.get(column);
      if (time.uses(column)) {
        continue;
      }
      if (alone && spellings.isClock(column)) {
        ways.add(withClock(time, column));
      } else if (alone
          && (ColumnNames.mentionsTime(name)
              || time.uses(column - 1)
              || TimePart.HHMM.isCalled(name))) {
        addNumericClocks(time, column, ways);
      } else if (!alone
          && TimePart.MILLISECOND.isCalled(name)
          && TimePart.MILLISECOND.fits(sample, column)) {
        ways.add(time.with(column, TimePart.MILLISECOND));
      } else if (!alone && TimePart.SECOND.isCalled(name) && TimePart.MINUTE.fits(sample, column)) {
        ways.add(time.with(column, TimePart.SECOND));
      }
      if (alone && TimePart.SLOT.isCalled(name) && TimePart.SLOT.fits(sample, column)) {
        double most = largest(column);
        TimeColumn slots = time.with(column, TimePart.SLOT);
        slots.unit = most <= 25 ? 3600 : most <= 50 ? 1800 : 900;
        ways.add(slots);
      }
    }
    return ways;
  }

  /** 1430, 143005 and 52205 are all times of day. Small numbers beside a date may be ids. */
  private void addNumericClocks(TimeColumn date, int column, List<TimeColumn> ways) {
    String name = names.get(column);
    boolean named = ColumnNames.mentionsTime(name) || TimePart.HHMM.isCalled(name);
    for (TimePart part : List.of(TimePart.HHMM, TimePart.HHMMSS, TimePart.SECOND, TimePart.HOUR)) {
      boolean small = part == TimePart.HOUR;
      if (part.fits(sample, column) && (small ? named : largest(column) >= 100)) {
        TimeColumn time = date.with(column, part);
        TimeSpacing spacing = spacing(time);
        if (named
            || (part != TimePart.SECOND
                && spacing.exact() > 0.99
                && spacing.step() % 60_000_000 == 0)) {
          ways.add(time);
        }
      }
    }
  }

  /** Returns the time of day that a column of hours and one of minutes give, or null. */
  @Nullable TimeColumn hoursAlone() {
    int hour = named(TimePart.HOUR, null);
    if (hour < 0
        || !TimePart.MINUTE.fits(sample, hour + 1)
        || !TimePart.MINUTE.isCalled(names.get(hour + 1))) {
      return null;
    }
    return spellings.lacking(
        withMinutes(TimeColumn.ofPart(hour, TimePart.HOUR), hour), TimeColumn.Lack.DATE);
  }

  /** Returns a clock with the column of AM and PM after it, if there is one. */
  TimeColumn withHalf(TimeColumn time) {
    int after = time.columns[time.columns.length - 1] + 1;
    String cell = sample.data.get(0).row.text(after);
    boolean half = cell.equalsIgnoreCase("am") || cell.equalsIgnoreCase("pm");
    return half && after < names.size() ? time.with(after, TimePart.HALF_OF_DAY) : time;
  }

  private TimeColumn withClock(TimeColumn date, int clock) {
    return withHalf(date.with(clock, TimePart.CLOCK));
  }

  private TimeColumn withHours(TimeColumn date) {
    int hour = named(TimePart.HOUR, date);
    // A column called h is more often a height.
    boolean stray = hour >= 0 && names.get(hour).length() == 1 && !date.uses(hour - 1);
    return hour < 0 || stray ? date : withMinutes(date.with(hour, TimePart.HOUR), hour);
  }

  /** Far from the hour, min is a minimum. */
  private TimeColumn withMinutes(TimeColumn hours, int hour) {
    int minute = named(TimePart.MINUTE, hours);
    if (minute < 0 || (minute != hour + 1 && names.get(minute).length() < 5)) {
      return hours;
    }
    TimeColumn time = hours.with(minute, TimePart.MINUTE);
    int second = named(TimePart.SECOND, time);
    return second < 0 || largest(second) >= 61 ? time : time.with(second, TimePart.SECOND);
  }

  /** Returns the first column that is called as a part is and fits it, or -1. */
  private int named(TimePart part, @Nullable TimeColumn taken) {
    for (int column : near) {
      if (part.isCalled(names.get(column))
          && (taken == null || !taken.uses(column))
          && part.fits(sample, column)) {
        return column;
      }
    }
    return -1;
  }

  /** Returns whether every time is at midnight. */
  private boolean isDateAlone(TimeColumn time) {
    for (ClassifiedRow row : sample.data) {
      Stamp stamp = time.read(row.row);
      ZoneOffset offset = stamp == null ? null : stamp.offset();
      long shift = offset == null ? 0 : offset.getTotalSeconds();
      if (stamp != null && Math.floorMod(stamp.instant().getEpochSecond() + shift, 86_400) != 0) {
        return false;
      }
    }
    return true;
  }

  private double largest(int column) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : sample.numbers(column)) {
      most = value > most ? value : most;
    }
    return most;
  }

  private TimeSpacing spacing(TimeColumn time) {
    return TimeSpacing.of(time.stamps(sample));
  }
}
