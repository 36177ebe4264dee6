package org.corrwatch.io.internal.spelling;

import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/** Spans of time that are written as their two ends, of which the second may be a clock alone. */
final class TimeRanges {
  private static final String[] MARKS = {
    " - ", " – ", "–", " to ", "--", "~", " / ", ", ", "/", "-"
  };

  private TimeRanges() {}

  /** Returns the start, or null if the text is no span. */
  static @Nullable Stamp start(String cell, DateOrder order, int year) {
    // pandas writes an interval as [start, end).
    String text = "[(".indexOf(cell.charAt(0)) >= 0 ? cell.substring(1, cell.length() - 1) : cell;
    for (String mark : MARKS) {
      int cut = cut(text, mark);
      Stamp start = cut < 0 ? null : Times.one(text.substring(0, cut).strip(), order, year);
      String end = start == null ? "" : text.substring(cut + mark.length()).strip();
      if (start != null
          && (Times.one(end, order, year) != null
              || (start.clock() && Clocks.parse(end) != null))) {
        return start;
      }
    }
    return null;
  }

  /** A mark that dates have too parts them only in the middle. */
  private static int cut(String text, String mark) {
    boolean inDates = mark.equals("-") || (mark.equals("/") && text.indexOf('-') != 4);
    return inDates ? text.indexOf(mark, text.length() / 2 - 1) : text.lastIndexOf(mark);
  }
}
