package org.corrwatch.io.internal.cells;

import java.util.Arrays;

/**
 * The cells of one line, record or sheet row. A cell is a trimmed {@link String}, empty if blank,
 * or, where the format has types, a {@link Number} or a {@code Stamp}.
 */
public abstract class CellRow {
  private final long line;

  CellRow(long line) {
    this.line = line;
  }

  /** Returns a row of the given cells, in which null is blank. */
  public static CellRow of(long line, Object[] cells) {
    return new CellRow(line) {
      @Override
      public int size() {
        return cells.length;
      }

      @Override
      public Object cell(int column) {
        return column < cells.length && cells[column] != null ? cells[column] : "";
      }
    };
  }

  /** Returns where the user finds the row, counted from 1. */
  public final long line() {
    return line;
  }

  /** Returns the number of cells, blank ones included. */
  public abstract int size();

  /** Returns a cell, which is blank past the row's end. */
  public abstract Object cell(int column);

  /** Copies the cells that are stored as numbers, and gives an infinity for each of the others. */
  public void numbers(int[] columns, double[] into) {
    Arrays.fill(into, Double.POSITIVE_INFINITY);
  }

  /** Returns whether the input ended within this row, so that it may be incomplete. */
  public boolean isUnterminated() {
    return false;
  }

  /** Returns a line of aligned text cut only at wider gaps, as names of several words need. */
  public CellRow withWordsJoined() {
    return this;
  }

  /** Returns a cell as text; a whole number has no point. */
  public final String text(int column) {
    Object cell = cell(column);
    return cell instanceof Double number && number == Math.rint(number) && Math.abs(number) < 9e18
        ? Long.toString(number.longValue())
        : cell.toString();
  }

  /** Returns the cells, as a new array. */
  public final Object[] cells() {
    Object[] cells = new Object[size()];
    Arrays.setAll(cells, this::cell);
    return cells;
  }

  /** Returns whether a cell is blank. */
  public final boolean isBlank(int column) {
    return cell(column) instanceof String text && text.isEmpty();
  }

  /** Returns the number of cells up to the last that is not blank. */
  public final int extent() {
    int extent = size();
    while (extent > 0 && isBlank(extent - 1)) {
      extent--;
    }
    return extent;
  }

  /** Returns text from the data as it may stand in a message: quoted, short and printable. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), 60); i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c);
    }
    return shown.append(text.length() > 60 ? "...'" : "'").toString();
  }
}
