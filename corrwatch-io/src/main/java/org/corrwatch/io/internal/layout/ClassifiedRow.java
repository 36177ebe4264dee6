package org.corrwatch.io.internal.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.spelling.CellKind;

/** A row with the kind of each cell, for deciding what the row is. */
final class ClassifiedRow {
  final CellRow row;

  /** How many cells are numbers or times, are text, and are not blank. */
  final int values;

  final int texts;
  final int filled;

  /** The number of cells up to the last that is not blank. */
  final int extent;

  private final CellKind[] kinds;

  /** Looks at a row in which the texts in {@code missing} stand for no value. */
  ClassifiedRow(CellRow row, List<String> missing) {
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
          kind == CellKind.TEXT && MissingMarkers.isAmong(cell.toString(), missing)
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

  CellKind kind(int column) {
    return column < kinds.length ? kinds[column] : CellKind.BLANK;
  }

  boolean isComment() {
    return kind(0) == CellKind.TEXT
        && row.text(0).startsWith("#")
        && (values < 2 || row.text(0).startsWith("# "));
  }

  /** Returns whether it has words and no value, as a title, a header or a note does. */
  boolean isWords() {
    return values == 0 && texts > filled - texts - 1 && texts > 0;
  }

  /** Returns whether it has at least two cells of data, be they missing. */
  boolean isData() {
    return filled - texts >= 2 && !isWords() && !isComment();
  }

  /** Returns whether it could name the columns of {@code next}. */
  boolean couldHead(ClassifiedRow next, boolean ragged) {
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

  /** Returns whether any of the rows has the same cells as {@code row}. */
  static boolean repeats(CellRow row, List<CellRow> earlier) {
    for (CellRow other : earlier) {
      int size = Math.max(row.size(), other.size());
      int column = 0;
      while (column < size && row.cell(column).equals(other.cell(column))) {
        column++;
      }
      if (column == size) {
        return true;
      }
    }
    return false;
  }
}
