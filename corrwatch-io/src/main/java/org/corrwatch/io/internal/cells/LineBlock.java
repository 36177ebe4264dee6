package org.corrwatch.io.internal.cells;

import java.util.concurrent.FutureTask;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** A run of whole lines, and the numbers of those that are plain. Its arrays are used again. */
final class LineBlock {
  byte[] bytes;

  /** Where the lines end. Only the input's last block may end within a line. */
  int length;

  /** The parser that filled the fields below, if any has. */
  @Nullable PlainParser parser;

  @Nullable FutureTask<?> task;

  /** How many lines are plain, and for each its start, its end, its time, values and texts. */
  int plain;

  int[] starts = {};
  int[] ends = {};
  @Nullable Stamp[] stamps = {};
  double[] values = {};
  String[] texts = {};

  LineBlock(int capacity) {
    bytes = new byte[capacity];
  }

  static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  /** Returns the position of the first line end at or after {@code from}, or the length. */
  int lineEnd(int from) {
    int at = from;
    while (at < length && !isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }
}
