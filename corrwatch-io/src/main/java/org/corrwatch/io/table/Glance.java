package org.corrwatch.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.Row;
import org.corrwatch.io.internal.spelling.Kind;

/** A row with the kind of each cell, for deciding what the row is. */
final class Glance {
  final Row row;

  /** How many cells are numbers or times, are text, and are not blank. */
  final int values;

  final int texts;
  final int filled;

  /** The number of cells up to the last that is not blank. */
  final int extent;

  private final Kind[] kinds;

  /** Looks at a row in which the texts in {@code missing} stand for no value. */
  Glance(Row row, List<String> missing) {
    this.row = row;
    kinds = new Kind[row.size()];
    int valueCount = 0;
    int textCount = 0;
    int filledCount = 0;
    int last = -1;
    for (int column = 0; column < kinds.length; column++) {
      Object cell = row.cell(column);
      Kind kind = Kind.of(cell);
      kind = kind == Kind.TEXT && Missing.isAmong(cell.toString(), missing) ? Kind.MISSING : kind;
      kinds[column] = kind;
      valueCount += kind.isValue() ? 1 : 0;
      textCount += kind == Kind.TEXT ? 1 : 0;
      filledCount += kind != Kind.BLANK ? 1 : 0;
      last = kind != Kind.BLANK ? column : last;
    }
    values = valueCount;
    texts = textCount;
    filled = filledCount;
    extent = last + 1;
  }

  Kind kind(int column) {
    return column < kinds.length ? kinds[column] : Kind.BLANK;
  }

  boolean isComment() {
    return kind(0) == Kind.TEXT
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
  boolean couldHead(Glance next, boolean ragged) {
    boolean wide =
        ragged
            ? 2 * filled > next.filled
            : Math.abs(row.size() - next.row.size()) <= 1 && 2 * filled > next.filled;
    if (!isWords() || isComment() || !wide) {
      return false;
    }
    Set<String> distinct = new HashSet<>();
    for (int column = 0; column < extent && distinct.size() < 2; column++) {
      if (kinds[column] == Kind.TEXT) {
        distinct.add(row.text(column));
      }
    }
    return distinct.size() >= 2;
  }

  /** Returns whether any of the rows has the same cells as {@code row}. */
  static boolean repeats(Row row, List<Row> earlier) {
    for (Row other : earlier) {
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
