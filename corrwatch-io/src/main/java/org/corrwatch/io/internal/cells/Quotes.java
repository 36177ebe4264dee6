package org.corrwatch.io.internal.cells;

/**
 * What a quote means in delimited text. One that begins a cell, after any spaces, opens it; within,
 * two stand for one and a single one closes it. Any other quote is an ordinary character.
 */
final class Quotes {
  static final char MARK = '"';

  private Quotes() {}

  /** Returns where the quote is that opens the cell at {@code from}, or -1 if none does. */
  static int opening(String line, int from) {
    int at = from;
    while (at < line.length() && line.charAt(at) == ' ') {
      at++;
    }
    return at < line.length() && line.charAt(at) == MARK ? at : -1;
  }

  /** Returns where the quote is that closes the one at {@code opening}, or -1 if none does. */
  static int closing(String line, int opening) {
    int at = line.indexOf(MARK, opening + 1);
    while (at >= 0 && at + 1 < line.length() && line.charAt(at + 1) == MARK) {
      at = line.indexOf(MARK, at + 2);
    }
    return at;
  }

  /**
   * Does the same within one line of bytes that has its line end, but gives -1 for a cell that
   * holds a quote or an escape too, since its bytes are then not its text.
   */
  static int plainClosing(byte[] line, int opening, boolean escapes) {
    int at = opening + 1;
    while (line[at] != MARK && !LineBlock.isLineEnd(line[at]) && !(escapes && line[at] == '\\')) {
      at++;
    }
    return line[at] == MARK && line[at + 1] != MARK ? at : -1;
  }

  /** Returns the text between two quotes. */
  static String content(String line, int opening, int closing) {
    return line.substring(opening + 1, closing).replace("\"\"", "\"");
  }

  /** Returns whether a line ends within quotes, so that its last cell goes on in the next. */
  static boolean endsWithin(String line, char separator, boolean startsWithin) {
    int at = startsWithin ? closing(line, -1) : 0;
    for (boolean first = !startsWithin; at >= 0; first = false) {
      int from = first ? 0 : line.indexOf(separator, at) + 1;
      if (from == 0 && !first) {
        return false;
      }
      int opening = opening(line, from);
      at = opening < 0 ? from : closing(line, opening);
    }
    return true;
  }
}
