package org.corrwatch.io.internal.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Stamp;

/**
 * Reads the plain lines of a block into numbers, with no object for a number. A line is delimited
 * text, or a JSON object with just the known keys in their order. It judges nothing: a line with
 * anything unusual is left to the general path, and both give the same bits. Every method returns
 * the position after what it read, or -1; a line end stops every scan.
 */
final class PlainParser {
  static final char UNDECODABLE = 0xFFFD;

  /** A double holds these and any 15 digits exactly, so their quotient is correctly rounded. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final double[] SIGNS = {1, -1};
  private static final String[] MISSING = {"nan", "null", "na", "undefined"};

  final int variables;
  private final PlainPlan plan;
  private final int[] roles;
  private final byte separator;
  private final byte decimal;
  private final Charset charset;
  private final boolean timed;

  /** What stands before each cell of a JSON object, such as {@code "a":}. */
  private final byte[][] keys;

  private final boolean json;

  /** By byte, whether it ends a cell that has no quotes. */
  private final boolean[] endsCell = new boolean[256];

  /** The place of each column among the texts that are kept of a line, and how many those are. */
  private final int[] slots;

  private final int kept;

  PlainParser(PlainPlan plan, char separator, List<String> names, Charset charset) {
    this.plan = plan;
    this.roles = plan.roles();
    this.separator = (byte) separator;
    this.decimal = (byte) plan.decimal();
    this.charset = charset;
    keys = new byte[names.size()][];
    for (int column = 0; column < keys.length; column++) {
      keys[column] = ('"' + names.get(column) + "\":").getBytes(charset);
    }
    json = keys.length > 0;
    for (char end :
        (separator + "\n\r\0" + (json ? "}{[" : separator == ' ' ? "\t" : "")).toCharArray()) {
      endsCell[end & 0xff] = true;
    }
    slots = new int[roles.length];
    int values = 0;
    int texts = 0;
    boolean times = false;
    for (int column = 0; column < roles.length; column++) {
      values += roles[column] >= 0 ? 1 : 0;
      times |= roles[column] == PlainPlan.TIME;
      slots[column] = roles[column] < PlainPlan.BLANK ? texts++ : -1;
    }
    variables = values;
    kept = texts;
    timed = times;
  }

  String text(LineBlock block, int row, int column) {
    return block.texts[row * kept + slots[column]];
  }

  void parse(LineBlock block, int from) {
    block.parser = this;
    block.plain = 0;
    Arrays.fill(block.known, null);
    if (!LineBlock.isLineEnd(block.bytes[block.length - 1])) {
      return;
    }
    IntFunction<String> texts = column -> text(block, block.plain, column);
    for (int at = from; at < block.length; at++) {
      if (LineBlock.isLineEnd(block.bytes[at])) {
        continue;
      }
      int row = block.plain;
      if (row == block.starts.length
          || (row + 1) * variables > block.values.length
          || (row + 1) * kept > block.texts.length) {
        makeRoom(block);
      }
      int end = line(block, at, row);
      Stamp stamp =
          end < 0 || !timed
              ? null
              : isSameTime(block, row) ? block.stamps[row - 1] : plan.clock().apply(texts);
      if (end >= 0 && (timed ? stamp != null : json || hasValue(block.values, row * variables))) {
        block.starts[row] = at;
        block.ends[row] = end;
        block.stamps[row] = stamp;
        block.plain++;
      }
      at = end >= 0 ? end : block.lineEnd(at);
    }
  }

  /** Long form has many lines of one time. */
  private boolean isSameTime(LineBlock block, int row) {
    boolean same = row > 0 && kept > 1;
    for (int column = 0; column < roles.length && same; column++) {
      same =
          roles[column] != PlainPlan.TIME
              || text(block, row, column).equals(text(block, row - 1, column));
    }
    return same;
  }

  private void makeRoom(LineBlock block) {
    int rows = block.plain + Math.max(1 + block.plain / 2, (1 << 15) / Math.max(variables, 8));
    block.starts = Arrays.copyOf(block.starts, rows);
    block.ends = Arrays.copyOf(block.ends, rows);
    block.stamps = Arrays.copyOf(block.stamps, rows);
    block.values = Arrays.copyOf(block.values, rows * variables);
    block.texts = Arrays.copyOf(block.texts, rows * kept);
  }

  private boolean hasValue(double[] values, int base) {
    for (int j = 0; j < variables; j++) {
      if (!Double.isNaN(values[base + j])) {
        return true;
      }
    }
    return false;
  }

  private int line(LineBlock block, int start, int row) {
    byte[] b = block.bytes;
    int at =
        json ? (b[start] == '{' ? start + 1 : -1) : b[start] == '#' || b[start] == 0 ? -1 : start;
    for (int column = 0; column < roles.length && at >= 0; column++) {
      if ((column > 0 && b[at++] != separator) || (json && (at = key(b, at, keys[column])) < 0)) {
        return -1;
      }
      int role = roles[column];
      int end = role >= 0 ? number(b, at, block.values, row * variables + role) : -1;
      at = end >= 0 && endsCell[b[end] & 0xff] ? end : cell(block, at, row, column);
    }
    if (json) {
      at = at >= 0 && b[at] == '}' ? at + 1 : -1;
    }
    while (at >= 0 && (b[at] == separator || b[at] == ' ')) {
      at++;
    }
    return at >= 0 && LineBlock.isLineEnd(b[at]) ? at : -1;
  }

  private static int key(byte[] b, int start, byte[] key) {
    int at = b[start] == ' ' ? start + 1 : start;
    for (byte expected : key) {
      if (b[at++] != expected || expected == '\n') {
        return -1;
      }
    }
    return b[at] == ' ' ? at + 1 : at;
  }

  /** Reads any cell, with its padding and quotes. */
  private int cell(LineBlock block, int start, int row, int column) {
    byte[] b = block.bytes;
    int from = start;
    while (b[from] == ' ') {
      from++;
    }
    boolean quoted = b[from] == Quotes.MARK;
    int to = quoted ? Quotes.plainClosing(b, from++, json) : from;
    for (boolean[] ends = endsCell; !quoted && !ends[b[to] & 0xff]; ) {
      to++;
    }
    if (to < 0 || (!quoted && to == from && (json || separator == ' '))) {
      return -1;
    }
    int end = quoted ? to + 1 : to;
    while (to > from && b[to - 1] == ' ') {
      to--;
    }
    int role = roles[column];
    if (role >= 0) {
      int index = row * variables + role;
      return number(b, from, block.values, index) == to || missing(b, from, to, block.values, index)
          ? end
          : -1;
    }
    if (slots[column] < 0) {
      return role == PlainPlan.SKIP || to == from ? end : -1;
    }
    String text = block.text(from, to, charset);
    block.texts[row * kept + slots[column]] = text;
    // JSON has several ways to write one fraction, and null is no text.
    boolean plain =
        text.indexOf(UNDECODABLE) < 0
            && (quoted || !json || Numbers.digits(text, 0) == text.length());
    return plain && (role != PlainPlan.LABEL || plan.labels().test(text)) ? end : -1;
  }

  private static boolean missing(byte[] b, int from, int to, double[] values, int index) {
    values[index] = Double.NaN;
    for (String word : MISSING) {
      int same = 0;
      while (same < word.length() && (b[from + same] | 0x20) == word.charAt(same)) {
        same++;
      }
      if (same == word.length() && from + same == to) {
        return true;
      }
    }
    return from == to;
  }

  private int number(byte[] b, int start, double[] values, int index) {
    int negative = (((b[start] & 0xff) ^ '-') - 1) >>> 31; // no branch: signs are random
    int at = start + negative;
    long mantissa = 0;
    for (; isDigit(b[at]); at++) {
      mantissa = mantissa * 10 + b[at] - '0';
    }
    int point = at;
    int places = 0;
    if (b[at] == decimal) {
      for (at++; isDigit(b[at]); at++) {
        mantissa = mantissa * 10 + b[at] - '0';
      }
      places = at - point - 1;
    }
    int digits = point - start - negative + places;
    if (digits == 0 || digits > 15 || (b[at] | 0x20) == 'e') {
      return digits == 0 ? -1 : longNumber(b, start, point, at, values, index);
    }
    values[index] = (double) mantissa / TENS[places] * SIGNS[negative];
    return at;
  }

  private static boolean isDigit(byte c) {
    return (char) (c - '0') <= 9;
  }

  /** Reads a number with an exponent, or with more digits than a double holds. */
  private int longNumber(
      byte[] b, int start, int point, int digitsEnd, double[] values, int index) {
    int end = digitsEnd;
    if ((b[end] | 0x20) == 'e') {
      end += b[end + 1] == '-' || b[end + 1] == '+' ? 2 : 1;
      int first = end;
      while (isDigit(b[end])) {
        end++;
      }
      if (end == first) {
        return -1;
      }
    }
    if (end - start > 100) {
      return -1;
    }
    // The library knows only the point. No other thread looks at a block while it is parsed.
    byte mark = b[point];
    b[point] = point < digitsEnd ? (byte) '.' : mark;
    double value = JavaDoubleParser.parseDouble(b, start, end - start);
    b[point] = mark;
    values[index] = Double.isFinite(value) ? value : Double.NaN;
    return end;
  }
}
