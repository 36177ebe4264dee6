package org.corrwatch.io.internal.layout.records;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Clocks;

/** A row with the kind of each cell, for deciding what the row is. */
public final class ClassifiedRow {
  /** The rows that make data plain. No batch is shorter, so waiting for them delays no result. */
  public static final int RUN = 4;

  public final CellRow row;

  /** How many cells are numbers or times, are text, and are not blank. */
  public final int values;

  public final int texts;
  public final int filled;

  /** The number of cells up to the last that is not blank. */
  public final int extent;

  private final CellKind[] kinds;

  /** Looks at a row in which only the usual texts stand for no value. */
  public ClassifiedRow(CellRow row) {
    this(row, List.of());
  }

  /** Looks at a row in which the texts in {@code missing} stand for no value. */
  public ClassifiedRow(CellRow row, List<String> missing) {
    this.row = row;
    kinds = new CellKind[row.size()];
    int valueCount = 0;
    int textCount = 0;
    int filledCount = 0;
    int last = -1;
    for (int column = 0; column < kinds.length; column++) {
      Object cell = row.cell(column);
      CellKind kind = CellKind.of(cell);
      kind =
          kind == CellKind.TEXT && StatusWords.isAmong(cell.toString(), missing)
              ? CellKind.MISSING
              : kind;
      kinds[column] = kind;
      valueCount += kind.isValue() ? 1 : 0;
      textCount += kind == CellKind.TEXT ? 1 : 0;
      filledCount += kind != CellKind.BLANK ? 1 : 0;
      last = kind != CellKind.BLANK ? column : last;
    }
    values = valueCount;
    texts = textCount;
    filled = filledCount;
    extent = last + 1;
  }

  public CellKind kind(int column) {
    return column < kinds.length ? kinds[column] : CellKind.BLANK;
  }

  /** Returns the first column of a kind, or -1. */
  int first(CellKind kind) {
    return Arrays.asList(kinds).indexOf(kind);
  }

  public boolean isComment() {
    return kind(0) == CellKind.TEXT
        && row.text(0).startsWith("#")
        && (values < 2 || row.text(0).startsWith("# "));
  }

  /** Returns whether it has words and no value, as a title, a header or a note does. */
  public boolean isWords() {
    return (values == 0 && texts > filled - texts - 1 && texts > 0) || isStampedHeader();
  }

  /** Returns whether it is a header that begins with the time at which it was printed. */
  public boolean isStampedHeader() {
    if (values != 1 || texts < 2 || texts != filled - 1 || kind(0) != CellKind.CLOCK) {
      return false;
    }
    Set<String> names = new HashSet<>();
    int statuses = 0;
    for (int column = 1; column < extent; column++) {
      names.add(row.text(column));
      statuses += StatusWords.isKnown(row.text(column)) ? 1 : 0;
    }
    return names.size() >= texts && 2 * statuses < texts;
  }

  /** Returns whether it is a comment with a name for each cell of {@code next}. */
  public boolean isCommentedHeader(ClassifiedRow next) {
    int names = extent - (row.text(0).equals("#") ? 1 : 0);
    return isComment() && values == 0 && names >= 2 && names == next.extent;
  }

  /** Returns whether it has at least two cells of data, be they missing. */
  public boolean isData() {
    return filled - texts >= 2 && !isWords() && !isComment();
  }

  /** Returns whether it could name the columns of {@code next}. */
  public boolean couldHead(ClassifiedRow next, boolean ragged) {
    boolean wide =
        ragged
            ? 2 * filled > next.filled
            : Math.abs(row.size() - next.row.size()) <= 1 && 2 * filled > next.filled;
    if (!isWords() || isComment() || !wide) {
      return false;
    }
    Set<String> distinct = new HashSet<>();
    for (int column = 0; column < extent && distinct.size() < 2; column++) {
      if (kinds[column] == CellKind.TEXT) {
        distinct.add(row.text(column));
      }
    }
    return distinct.size() >= 2;
  }

  /** Returns whether any of the rows has the same cells as {@code row}, however they are typed. */
  public static boolean repeats(CellRow row, List<CellRow> earlier) {
    for (CellRow other : earlier) {
      int size = Math.max(row.size(), other.size());
      int column = 0;
      while (column < size && isSame(row.cell(column), other.cell(column), column)) {
        column++;
      }
      if (column == size) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether two commented headers have the same first name. */
  public static boolean beginAlike(CellRow one, CellRow other) {
    int first = one.text(0).equals("#") ? 1 : 0;
    return one.text(0).startsWith("#") && one.text(first).equals(other.text(first));
  }

  private static boolean isSame(Object cell, Object other, int column) {
    if (!(cell instanceof String text && other instanceof String second) || cell.equals(other)) {
      return cell.equals(other);
    }
    return ColumnNames.folded(text).equals(ColumnNames.folded(second))
        || (column == 0 && Clocks.parse(text) != null && Clocks.parse(second) != null);
  }
}
