package org.corrwatch.io.internal.layout.roles;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Quantity;
import org.jspecify.annotations.Nullable;

/** How a table writes its numbers: the decimal mark, units in the cells, and words for no value. */
public final class NumberNotation {
  /** What {@link #read} gives for a cell that is no number; no value is ever infinite. */
  public static final double UNREADABLE = Double.POSITIVE_INFINITY;

  public final Numbers numbers;
  private final List<String> missing;
  private final ReadLog log;
  private boolean toldOfFootnotes;
  private final Map<Integer, String> units = new HashMap<>();

  public NumberNotation(
      FirstRows sample, BitSet columns, char separator, ReadOptions options, ReadLog log) {
    missing = options.missing;
    this.log = log;
    numbers =
        options.decimal == null
            ? guess(sample, columns, separator, log)
            : options.decimal == ',' ? Numbers.COMMA : Numbers.POINT;
    if (numbers == Numbers.COMMA) {
      log.describe("numbers", "with a decimal comma");
    }
    for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
      String unit = unit(sample, column);
      if (unit != null) {
        units.put(column, unit);
      }
    }
  }

  /**
   * Returns the unit that a column's cells share, or null. Beside plain numbers only the multiples
   * K, Mil and so on count, since "12 abc" among them is a slip.
   */
  static @Nullable String unit(FirstRows sample, int column) {
    Map<String, Integer> counts = null;
    String best = null;
    int all = 0;
    for (ClassifiedRow row : sample.data) {
      Quantity quantity =
          row.kind(column) == CellKind.QUANTITY
              ? Quantity.parse(row.row.text(column), Numbers.EITHER)
              : null;
      if (quantity != null) {
        counts = counts != null ? counts : new HashMap<>();
        all++;
        best =
            10 * counts.merge(quantity.unit(), 1, Integer::sum) >= 9 * all ? quantity.unit() : best;
      }
    }
    boolean shared = counts != null && best != null && 10 * counts.getOrDefault(best, 0) >= 9 * all;
    return shared && (sample.type(column) == CellKind.QUANTITY || "".equals(best)) ? best : null;
  }

  /** Returns whether a column of quantities has one unit, or else footnotes. */
  static boolean isReadable(FirstRows sample, int column) {
    return unit(sample, column) != null
        || sample.data.stream()
            .allMatch(
                row ->
                    row.kind(column) != CellKind.QUANTITY
                        || Quantity.withoutFootnote(row.row.text(column)) != null);
  }

  private static Numbers guess(FirstRows sample, BitSet columns, char separator, ReadLog log) {
    int points = 0;
    int commas = 0;
    String doubtful = "";
    for (ClassifiedRow row : sample.data) {
      for (int c = columns.nextSetBit(0);
          c >= 0 && points + commas < 500;
          c = columns.nextSetBit(c + 1)) {
        if (row.kind(c).isValue() && row.row.cell(c) instanceof String text) {
          double point = amount(text, Numbers.POINT);
          double comma = amount(text, Numbers.COMMA);
          points += Double.isNaN(comma) && !Double.isNaN(point) ? 1 : 0;
          commas += Double.isNaN(point) && !Double.isNaN(comma) ? 1 : 0;
          doubtful = Math.abs(point - comma) > 0 ? text : doubtful;
        }
      }
    }
    if (points + commas > 0) {
      return commas > points ? Numbers.COMMA : Numbers.POINT;
    }
    boolean comma = doubtful.contains(",");
    if (!doubtful.isEmpty() && (comma || separator == ';')) {
      Numbers chosen = comma && separator == ';' ? Numbers.COMMA : Numbers.POINT;
      log.notice(
          "%s may have a decimal or a thousands mark, and was read as %s. If that is wrong, "
              + "set --decimal.",
          CellRow.quote(doubtful), amount(doubtful, chosen));
      return chosen;
    }
    return separator == ';' ? Numbers.EITHER : Numbers.POINT;
  }

  private static double amount(String text, Numbers numbers) {
    double plain = numbers.parse(text);
    Quantity quantity =
        Double.isNaN(plain)
                && text.length() > 2
                && !Character.isDigit(text.charAt(text.length() - 1))
            ? Quantity.parse(text, numbers)
            : null;
    return quantity == null ? plain : quantity.value();
  }

  /** Returns a cell's number, NaN if it is missing, or {@link #UNREADABLE}. */
  public double read(CellRow row, int column) {

    Object cell = row.cell(column);
    if (cell instanceof Number number) {
      return finite(number.doubleValue());
    }
    String text = cell.toString();
    double value = numbers.parse(text);
    if (!Double.isNaN(value)
        || text.isEmpty()
        || Numbers.isMissing(text)
        || StatusWords.isAmong(text, missing)) {
      return finite(value);
    }
    Quantity quantity = Quantity.parse(text, numbers);
    if (quantity != null && quantity.unit().equals(units.get(column))) {
      return finite(quantity.value());
    }
    String bare =
        row.isUnterminated() && text.endsWith("e") ? null : Quantity.withoutFootnote(text);
    if (bare == null || (Double.isNaN(numbers.parse(bare)) && !Numbers.isMissing(bare))) {
      return UNREADABLE;
    }
    if (!toldOfFootnotes) {
      log.notice("A mark after a number, as in %s, is taken as a footnote.", CellRow.quote(text));
    }
    toldOfFootnotes = true;
    return finite(numbers.parse(bare));
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
