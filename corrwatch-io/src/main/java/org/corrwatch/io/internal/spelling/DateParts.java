package org.corrwatch.io.internal.spelling;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/** The numbers and words of a date in the order of their writing, and the day that they make. */
final class DateParts {
  /** Up to three numbers, and how many digits each has. */
  final int[] numbers = new int[3];

  final int[] lengths = new int[3];
  int count;

  /** The month, if it was named. */
  int month;

  /** The letter of a quarter, week or month, as in 2024-Q1. */
  char period;

  private final String text;
  private final int assumedYear;

  /** Takes the whole text, and the year for a date that has none, or 0 to refuse such a date. */
  DateParts(String text, int assumedYear) {
    this.text = text;
    this.assumedYear = assumedYear;
  }

  /** Returns whether the date is a year and a day of it, as 2024-031 is. */
  boolean isOrdinal() {
    return count == 2 && lengths[1] == 3;
  }

  /** Returns the day, given whether a time of day goes with it, or null if there is none. */
  @Nullable LocalDate date(DateOrder order, boolean clocked) {
    if (month > 0) {
      return period == 0 ? named(clocked) : null;
    }
    if (isOrdinal()) {
      return period == 0 ? LocalDate.ofYearDay(numbers[0], numbers[1]) : null;
    }
    if (count == 2 && assumedYear > 0 && clocked && lengths[0] <= 2 && lengths[1] <= 2) {
      int day = order == DateOrder.DMY ? 0 : 1;
      return LocalDate.of(assumedYear, numbers[1 - day], numbers[day]);
    }
    if (count == 2) {
      return lengths[0] + lengths[1] > 6 || clocked ? null : period();
    }
    if (count < 3 || period != 0 || lengths[1] > 2) {
      return null;
    }
    if (lengths[0] == 4) {
      return LocalDate.of(numbers[0], numbers[1], numbers[2]);
    }
    boolean version = text.indexOf('/') < 0 && !clocked && lengths[0] + lengths[1] + lengths[2] < 6;
    if (version || lengths[2] == 1) {
      return null;
    }
    return switch (order) {
      case DMY -> LocalDate.of(year(2), numbers[1], numbers[0]);
      case MDY -> LocalDate.of(year(2), numbers[0], numbers[1]);
      case YMD -> lengths[0] == 2 ? LocalDate.of(year(0), numbers[1], numbers[2]) : null;
    };
  }

  private @Nullable LocalDate named(boolean clocked) {
    if (isOrdinal()) {
      return null;
    }
    if (count == 1 && assumedYear > 0 && lengths[0] <= 2) {
      return LocalDate.of(assumedYear, month, numbers[0]);
    }
    if (count == 1) {
      boolean year = lengths[0] == 4 || (lengths[0] == 2 && text.indexOf('-') > 0);
      return year && !clocked ? LocalDate.of(year(0), month, 1) : null;
    }
    if (count != 2 || (lengths[0] < 4 && lengths[1] == 1)) {
      return null;
    }
    return lengths[0] == 4
        ? LocalDate.of(numbers[0], month, numbers[1])
        : LocalDate.of(year(1), month, numbers[0]);
  }

  /** Returns the first day of a month, quarter or ISO week. */
  private @Nullable LocalDate period() {
    int year = lengths[0] == 4 ? numbers[0] : numbers[1];
    int part = lengths[0] == 4 ? numbers[1] : numbers[0];
    if (year < 1500 || year > 2500) {
      return null;
    }
    return switch (period) {
      case 'q' -> LocalDate.of(year, 3 * part - 2, 1);
      case 'w' ->
          LocalDate.of(year, 1, 4)
              .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, part)
              .with(DayOfWeek.MONDAY);
      default -> LocalDate.of(year, part, 1);
    };
  }

  /** A year of two digits is from 1950 to 2049, as in most spreadsheets. */
  private int year(int index) {
    return numbers[index] + (lengths[index] == 4 ? 0 : numbers[index] < 50 ? 2000 : 1900);
  }
}
