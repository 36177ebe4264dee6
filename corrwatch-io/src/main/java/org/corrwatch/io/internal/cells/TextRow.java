package org.corrwatch.io.internal.cells;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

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
    if (separator == ' ') {
      this.text = text;
      cutAtBlanks();
    } else if (text.indexOf('"') >= 0) {
      this.text = unquote(text, separator);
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

  /** Returns whether a line ends within quotes, so that its last cell goes on in the next. */
  static boolean endsInQuotes(String line, char separator, boolean startsInQuotes) {
    boolean inside = startsInQuotes;
    boolean mayOpen = !inside;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && (inside || mayOpen)) {
        inside = !inside;
        mayOpen = true; // a quote that follows at once is a doubled one
      } else {
        mayOpen = c == separator || (mayOpen && c == ' ');
      }
    }
    return inside;
  }

  private String unquote(String line, char separator) {
    boolean padded = line.contains(separator + " ") || line.contains(" " + separator);
    Iterator<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentCharacter(separator == '#' ? '!' : '#')
            .trimWhitespacesAroundQuotes(padded)
            .allowExtraCharsAfterClosingQuote(!padded)
            .maxBufferSize(Limits.LINE_BYTES)
            .build(
                CsvRecordHandler.builder()
                    .maxFields(Math.min(line.length(), Limits.CELLS) + 1)
                    .maxFieldSize(Limits.LINE_BYTES)
                    .maxRecordSize(Limits.LINE_BYTES)
                    .build(),
                line)
            .iterator();
    List<String> cells;
    try {
      cells = records.hasNext() ? records.next().getFields() : List.of();
    } catch (CsvParseException e) {
      cells = List.of(line); // not CSV, as a title need not be; in the data it is a bad row
    }
    StringBuilder joined = new StringBuilder(line.length());
    for (String cell : cells) {
      add(joined.length(), joined.append(cell).length());
    }
    return joined.toString();
  }

  private void cutAtBlanks() {
    for (int at = 0; at < text.length() && size <= Limits.CELLS; at++) {
      int from = at;
      int closing = text.charAt(at) == '"' ? text.indexOf('"', at + 1) : -1;
      if (closing > 0) {
        add(from + 1, closing);
        at = closing;
        continue;
      }
      while (at < text.length() && text.charAt(at) != ' ' && text.charAt(at) != '\t') {
        at++;
      }
      if (at > from) {
        add(from, at);
      }
    }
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
