package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.PlainPlan;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.NumberNotation;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Turns a row of data into numbers, or says what is wrong with it. */
public final class RowReader {
  public final int[] columns;
  private final TableLayout layout;
  private final RowQueue queue;
  private final ReadLog log;
  private final NumberNotation notation;
  private final @Nullable StatusWords statuses;

  /** The numbers that the user calls missing. */
  private final double[] missing;

  /** The cells that a row must have, and the most that it may. */
  private final int least;

  private final int width;

  /** The variables that have been blank in every row; text in one shows it to be for remarks. */
  private final BitSet blank = new BitSet();

  private final BitSet empty;
  private final BitSet remarks = new BitSet();

  /** Reads the {@code chosen} columns. */
  public RowReader(
      TableLayout layout, BitSet chosen, RowQueue queue, ReadOptions options, ReadLog log) {
    this.layout = layout;
    this.queue = queue;
    this.log = log;
    columns = new int[chosen.cardinality()];
    for (int j = 0, column = chosen.nextSetBit(0);
        column >= 0;
        column = chosen.nextSetBit(column + 1)) {
      blank.set(j, layout.sample.type(column) == CellKind.BLANK);
      columns[j++] = column;
    }
    empty = layout.roles.empty;
    width = empty.previousClearBit(layout.names.size() - 1) + 1;
    least =
        layout.header.optionalColumn == width - 1
                && !chosen.get(width - 1)
                && layout.roles.role(width - 1) != ColumnRole.KEY
            ? width - 1
            : width;
    notation = new NumberNotation(layout.sample, chosen, queue.rows.separator(), options, log);
    statuses = options.guessesMissing() ? new StatusWords(queue, log) : null;
    missing = new double[options.missing.size()];
    for (int i = 0; i < missing.length; i++) {
      missing[i] = Numbers.EITHER.parse(options.missing.get(i).strip());
    }
  }

  boolean hasRightLength(CellRow row) {
    return (row.size() >= least || queue.isRagged())
        && (row.size() <= width || row.extent() <= width);
  }

  /** Fills {@code values}, or returns the fault with its place. */
  public @Nullable String read(CellRow row, @Nullable Stamp stamp, double[] values)
      throws IOException {
    if (!hasRightLength(row)) {
      int cells = row.size() < width ? row.size() : row.extent();
      return queue.place(row)
          + " has "
          + cells
          + (cells == 1 ? " cell" : " cells")
          + ", but the table has "
          + width
          + " columns; it begins "
          + CellRow.quote(row.text(0))
          + ". Mend it";
    }
    TimeColumn time = layout.time;
    if (time != null && stamp == null) {
      String remedy =
          time.isDated()
              ? " is not a time like the others. Mend it"
              : " is not a number like the others. Mend it";
      return cell(row, time.columns[0]) + remedy;
    }
    for (int column = empty.nextSetBit(0); column >= 0; column = empty.nextSetBit(column + 1)) {
      if (!row.isBlank(column)) {
        return cell(row, column) + " stands in a column with no name. Name the column";
      }
    }
    return read(row, values);
  }

  /** Fills in the variables, whatever the row's length and time, or returns the fault. */
  public @Nullable String read(CellRow row, double[] values) throws IOException {
    row.numbers(columns, values);
    for (int j = 0; j < columns.length; j++) {
      values[j] = Double.isInfinite(values[j]) ? notation.read(row, columns[j]) : values[j];
      if (values[j] == NumberNotation.UNREADABLE) {
        if (!isRemark(row, j)
            && (statuses == null || !statuses.accepts(row, columns[j], columns))) {
          return notANumber(row, columns[j]);
        }
        values[j] = Double.NaN;
      }
    }
    return null;
  }

  /** Returns whether all that a row holds is statuses. */
  boolean isAllStatuses(CellRow row) {
    boolean all = statuses != null;
    for (int j = 0; j < columns.length && all; j++) {
      all =
          StatusWords.isKnown(row.text(columns[j]))
              && row.text(columns[j]).equals(row.text(columns[0]));
    }
    return all;
  }

  /** Tells what only the whole table shows. */
  public void tell() {
    if (statuses != null) {
      statuses.tell();
    }
  }

  private boolean isRemark(CellRow row, int variable) {
    if (blank.get(variable)
        && !remarks.get(variable)
        && CellKind.of(row.cell(columns[variable])) != CellKind.NUMBER
        && CellKind.of(row.cell(columns[variable])) != CellKind.QUANTITY) {
      remarks.set(variable);
      log.notice(
          "%s is blank until %s, where it holds text. Its texts are taken as missing.",
          CellRow.quote(layout.names.get(columns[variable])), queue.place(row));
    }
    return remarks.get(variable);
  }

  private String notANumber(CellRow row, int column) {
    String text = row.text(column);
    return cell(row, column)
        + (Double.isNaN(Numbers.EITHER.parse(text))
            ? " is not a number. If it marks a missing value, pass it to --missing; else mend it"
            : " has another decimal mark than the rows above. Mend it");
  }

  public String cell(CellRow row, int column) {
    String number = queue.rows.unit().equals("column") ? "" : ", column " + (column + 1);
    String shown = row.isBlank(column) ? "a blank" : CellRow.quote(row.text(column));
    return queue.place(row)
        + number
        + " ("
        + CellRow.quote(layout.names.get(column))
        + "): "
        + shown;
  }

  /** Finishes a row from either path. */
  public void finish(double[] values) {
    for (double marker : missing) {
      for (int j = 0; j < values.length; j++) {
        values[j] = values[j] == marker || values[j] == (float) marker ? Double.NaN : values[j];
      }
    }
    for (int j = blank.nextSetBit(0); j >= 0; j = blank.nextSetBit(j + 1)) {
      blank.set(j, Double.isNaN(values[j]));
    }
  }

  /** Returns whether a faulty row looks like the start of a good one. */
  boolean isCutOff(CellRow row) {
    if (!row.isUnterminated() || row.size() > width) {
      return false;
    }
    String last = row.text(width - 1);
    return row.size() < least
        || (!last.isEmpty()
            && CellKind.of(last) == CellKind.TEXT
            && CellKind.of(last + "0") == CellKind.NUMBER);
  }

  /** Returns how to read a plain line, of which the {@code kept} columns are wanted as text. */
  PlainPlan plan(BitSet kept) {
    TimeColumn time = layout.time;
    int[] roles = new int[layout.header.width == least && kept.length() <= least ? least : width];
    for (int column = 0; column < roles.length; column++) {
      roles[column] =
          empty.get(column)
              ? PlainPlan.BLANK
              : column == 0 && time == null
                  ? PlainPlan.LABEL
                  : kept.get(column) ? PlainPlan.TEXT : PlainPlan.SKIP;
    }
    for (int j = 0; j < columns.length; j++) {
      roles[columns[j]] = j;
    }
    for (int column : time == null ? new int[0] : time.columns) {
      roles[column] = PlainPlan.TIME;
    }
    return new PlainPlan(
        roles,
        notation.numbers == Numbers.COMMA ? ',' : '.',
        texts -> time == null ? null : time.read(texts),
        RowReader::isLabel);
  }

  static boolean isLabel(String text) {
    return !ColumnNames.isSummary(text) && !text.endsWith(":");
  }

  /**
   * Returns whether a row has the wrong length, or a cell that is neither a number nor a status.
   */
  public boolean isFaulty(CellRow row) {
    return !ClassifiedRow.repeats(row, layout.header.above)
        && (!hasRightLength(row)
            || (layout.ownTimes.isEmpty() && layout.time != null && layout.time.read(row) == null)
            || Arrays.stream(columns)
                .anyMatch(
                    column ->
                        notation.read(row, column) == NumberNotation.UNREADABLE
                            && !StatusWords.isKnown(row.text(column))));
  }
}
