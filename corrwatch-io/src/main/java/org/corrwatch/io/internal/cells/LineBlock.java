package org.corrwatch.io.internal.cells;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** A run of whole lines, and the numbers of those that are plain. Its arrays are used again. */
final class LineBlock {
  private static final int KNOWN = 1024;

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

  /** Some texts that were made of the lines, by a hash, each with where it starts and ends. */
  final String[] known = new String[KNOWN];

  private final int[] places = new int[2 * KNOWN];

  LineBlock(int capacity) {
    bytes = new byte[capacity];
  }

  /**
   * Returns a cell's text. Long form repeats its times and labels, which then cost no new string.
   */
  String text(int from, int to, Charset charset) {
    int hash = to - from;
    for (int at = Math.max(from, to - 5); at < to; at++) {
      hash = 31 * hash + bytes[at];
    }
    int slot = hash & (KNOWN - 1);
    if (known[slot] == null
        || !Arrays.equals(bytes, from, to, bytes, places[2 * slot], places[2 * slot + 1])) {
      String raw = new String(bytes, from, to - from, charset);
      known[slot] = TextRow.trim(raw, 0, raw.length());
      places[2 * slot] = from;
      places[2 * slot + 1] = to;
    }
    return known[slot];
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
