package org.corrwatch.io.internal.cells;

import java.util.Arrays;

/** A line of text cut into cells. It keeps positions, not strings: a line may have a million. */
final class TextRow extends CellRow {
  private static final char END_OF_FILE = 0x1A;

  private final String text;
  private final boolean unterminated;
  private int[] bounds = new int[16];
  private int size;

  /** Cuts at {@code separator}; a space stands for any run of blanks. */
  TextRow(long line, String text, char separator, boolean unterminated) {
    super(line);
    this.unterminated = unterminated;
    if (text.indexOf(Quotes.MARK) >= 0) {
      this.text = unquote(text, separator);
    } else if (separator == ' ') {
      this.text = text;
      cutAtBlanks();
    } else {
      this.text = text;
      int from = 0;
      for (int to;
          (to = text.indexOf(separator, from)) >= 0 && size <= Limits.CELLS;
          from = to + 1) {
        add(from, to);
      }
      add(from, text.length());
    }
  }

  /** Returns the cells' texts end to end. What follows a closing quote stays in its cell. */
  private String unquote(String line, char separator) {
    StringBuilder cells = new StringBuilder(line.length());
    for (int at = 0; at <= line.length() && size <= Limits.CELLS; at++) {
      int start = cells.length();
      int opening = separator == ' ' && isBlankAt(line, at) ? -1 : Quotes.opening(line, at);
      int closing = opening < 0 ? -1 : Quotes.closing(line, opening);
      if (closing >= 0) {
        cells.append(Quotes.content(line, opening, closing));
        at = closing + 1;
      }
      while (at < line.length()
          && (separator == ' ' ? !isBlankAt(line, at) : line.charAt(at) != separator)) {
        cells.append(line.charAt(at++));
      }
      if (separator != ' ' || closing >= 0 || cells.length() > start) {
        add(start, cells.length());
      }
    }
    return cells.toString();
  }

  /** Keeps AM and PM with their clock. */
  private void cutAtBlanks() {
    for (int at = 0; at < text.length() && size <= Limits.CELLS; at++) {
      int from = at;
      while (at < text.length() && !isBlankAt(text, at)) {
        at++;
      }
      boolean half =
          at - from == 2
              && from > 4
              && text.charAt(from - 4) == ':'
              && (text.regionMatches(true, from, "AM", 0, 2)
                  || text.regionMatches(true, from, "PM", 0, 2));
      if (half) {
        bounds[2 * size - 1] = at;
      } else if (at > from) {
        add(from, at);
      }
    }
  }

  private static boolean isBlankAt(String line, int at) {
    return at < line.length() && (line.charAt(at) == ' ' || line.charAt(at) == '\t');
  }

  @Override
  public CellRow withWordsJoined() {
    String[] names = text.strip().split("[ \t]{2,}|\t", -1);
    return CellRow.of(line(), names);
  }

  private void add(int from, int to) {
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * size);
    }
    bounds[2 * size] = from;
    bounds[2 * size++ + 1] = to;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Object cell(int column) {
    return column < size ? trim(text, bounds[2 * column], bounds[2 * column + 1]) : "";
  }

  @Override
  public boolean isUnterminated() {
    return unterminated;
  }

  /** Returns part of a text without the blanks around it, the invisible ones included. */
  static String trim(String text, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c > 127
        ? Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT
        : Character.isWhitespace(c) || c == END_OF_FILE || c == 0;
  }
}
