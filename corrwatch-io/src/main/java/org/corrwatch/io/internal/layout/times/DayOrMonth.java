package org.corrwatch.io.internal.layout.times;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Settles what 01/02/03 means: by the dates that exist, then by the reading with the least gaps.
 */
public final class DayOrMonth {
  /** One way to read the column, and the widest gap between neighbours that it gives. */
  private static final class Interpretation {
    final TimeColumn column;
    @Nullable Stamp now;
    long last = Long.MIN_VALUE;
    long widestGap;

    Interpretation(TimeColumn column) {
      this.column = column;
    }
  }

  private final List<Interpretation> readings = new ArrayList<>();
  private String example = "";

  private DayOrMonth(TimeColumn column, DateOrder usual) {
    readings.add(new Interpretation(column.in(usual)));
    readings.add(
        new Interpretation(column.in(usual == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY)));
    if (column.lack != TimeColumn.Lack.YEAR) {
      readings.add(new Interpretation(column.in(DateOrder.YMD)));
    }
  }

  /** Returns the column with its order settled, looking through all of a file if need be. */
  public static TimeColumn settle(
      TimeColumn column, FirstRows sample, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    String first = "";
    for (int i = 0; i < sample.data.size() && first.isEmpty(); i++) {
      ClassifiedRow row = sample.data.get(i);
      first = row.kind(column.columns[0]) == CellKind.TIME ? row.row.text(column.columns[0]) : "";
    }
    if (options.dateOrder != null || !column.isText() || !hasOrder(first)) {
      return options.dateOrder == null ? column : column.in(options.dateOrder);
    }
    boolean dotted = first.charAt(1) == '.' || first.charAt(2) == '.';
    boolean slashed = first.indexOf('/') > 0;
    DayOrMonth choice =
        new DayOrMonth(
            column, slashed && queue.rows.separator() != ';' ? DateOrder.MDY : DateOrder.DMY);
    for (ClassifiedRow row : sample.data) {
      choice.see(row.row);
    }
    choice.dropUnusual(dotted);
    if (choice.readings.size() > 1) {
      queue.lookAhead(sample.last(), choice::see);
    }
    return choice.decide(options.growing, log);
  }

  /** Returns whether a date starts with two short numbers. */
  static boolean hasOrder(String date) {
    boolean early =
        date.length() > 5
            && !(Character.isDigit(date.charAt(1)) && Character.isDigit(date.charAt(2)));
    return early && date.matches("(?s)(\\p{L}+,? )?\\d\\d?[-/. ]+\\d\\d?[-/. ]+\\d[\\d:].*");
  }

  /** Returns whether the order is still in doubt. */
  private boolean see(CellRow row) {
    boolean any = false;
    for (Interpretation reading : readings) {
      reading.now = reading.column.read(row);
      any |= reading.now != null;
    }
    if (!any) {
      return true;
    }
    readings.removeIf(reading -> reading.now == null);
    for (Interpretation reading : readings) {
      long time = reading.now == null ? 0 : reading.now.instant().getEpochSecond();
      if (reading.last != Long.MIN_VALUE) {
        reading.widestGap = Math.max(reading.widestGap, Math.abs(time - reading.last));
      }
      reading.last = time;
    }
    example = row.text(readings.get(0).column.columns[0]);
    return readings.size() > 1;
  }

  /** Hardly anyone writes the month first with points, or a short year first. */
  private void dropUnusual(boolean dotted) {
    Interpretation best = best();
    readings.removeIf(
        reading ->
            !reading.equals(best)
                && (reading.column.order == DateOrder.YMD
                    || (dotted && reading.column.order == DateOrder.MDY)));
    if (dotted && readings.get(0).column.order == DateOrder.DMY) {
      readings.removeIf(reading -> reading.column.order == DateOrder.MDY);
    }
  }

  private Interpretation best() {
    Interpretation best = readings.get(0);
    for (Interpretation reading : readings) {
      best = reading.widestGap < best.widestGap ? reading : best;
    }
    return best;
  }

  private TimeColumn decide(boolean growing, ReadLog log) throws IOException {
    TimeColumn chosen = best().column;
    String order = chosen.order.name().toLowerCase(Locale.ROOT);
    if (readings.size() > 1 && growing) {
      throw log.refuse(
          "day and month cannot be told apart in "
              + CellRow.quote(example)
              + ", and a guess could change as rows are added. Set --date-order dmy or mdy.");
    }
    if (readings.size() > 1) {
      String first = order.startsWith("d") ? "day" : order.startsWith("m") ? "month" : "year";
      log.notice(
          "Day and month cannot be told apart in dates like %s. The %s was assumed to come "
              + "first (--date-order %s).",
          CellRow.quote(example), first, order);
    }
    log.describe("date order", order);
    return chosen;
  }
}
