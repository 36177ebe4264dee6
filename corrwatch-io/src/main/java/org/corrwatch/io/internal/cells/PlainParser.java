package org.corrwatch.io.internal.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.corrwatch.io.internal.spelling.Stamp;

/**
 * Reads the plain lines of a block into numbers, with no object for a cell. It judges nothing: a
 * line with anything unusual is left to the general path, and both give the same bits. Every method
 * returns the position after what it read, or -1; a line end stops every scan.
 */
final class PlainParser {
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
  private final int timeParts;

  PlainParser(PlainPlan plan, char separator) {
    this.plan = plan;
    this.roles = plan.roles();
    this.separator = (byte) separator;
    this.decimal = (byte) plan.decimal();
    int values = 0;
    int times = 0;
    for (int role : roles) {
      values += role >= 0 ? 1 : 0;
      times += role == PlainPlan.TIME ? 1 : 0;
    }
    this.variables = values;
    this.timeParts = times;
  }

  Runnable job(LineBlock block) {
    return () -> parse(block, 0);
  }

  void parse(LineBlock block, int from) {
    block.parser = this;
    block.plain = 0;
    if (!LineBlock.isLineEnd(block.bytes[block.length - 1])) {
      return;
    }
    String[] parts = new String[timeParts];
    for (int at = from; at < block.length; at++) {
      if (LineBlock.isLineEnd(block.bytes[at])) {
        continue;
      }
      int row = block.plain;
      if (row == block.starts.length || (row + 1) * variables > block.values.length) {
        makeRoom(block);
      }
      int end = line(block.bytes, at, block.values, row * variables, parts);
      Stamp stamp = end < 0 || timeParts == 0 ? null : plan.stamp(parts);
      if (end >= 0 && (timeParts == 0 ? hasValue(block.values, row * variables) : stamp != null)) {
        block.starts[row] = at;
        block.ends[row] = end;
        block.stamps[row] = stamp;
        block.plain++;
      }
      at = end >= 0 ? end : block.lineEnd(at);
    }
  }

  private void makeRoom(LineBlock block) {
    int rows = block.plain + Math.max(1 + block.plain / 2, (1 << 15) / Math.max(variables, 8));
    block.starts = Arrays.copyOf(block.starts, rows);
    block.ends = Arrays.copyOf(block.ends, rows);
    block.stamps = Arrays.copyOf(block.stamps, rows);
    block.values = Arrays.copyOf(block.values, rows * variables);
  }

  private boolean hasValue(double[] values, int base) {
    for (int j = 0; j < variables; j++) {
      if (!Double.isNaN(values[base + j])) {
        return true;
      }
    }
    return false;
  }

  private int line(byte[] b, int start, double[] values, int base, String[] parts) {
    int at = b[start] == '#' ? -1 : start;
    int part = 0;
    for (int column = 0; column < roles.length && at >= 0; column++) {
      if (column > 0 && b[at++] != separator) {
        return -1;
      }
      int role = roles[column];
      int end = role >= 0 ? number(b, at, values, base + role) : -1;
      if (end >= 0 && b[end] == separator) {
        at = end;
      } else {
        at = cell(b, at, role, values, base, parts, part);
        part += role == PlainPlan.TIME ? 1 : 0;
      }
    }
    while (at >= 0 && (b[at] == separator || b[at] == ' ')) {
      at++;
    }
    return at >= 0 && LineBlock.isLineEnd(b[at]) ? at : -1;
  }

  /** Reads any cell, with its padding and quotes. */
  private int cell(
      byte[] b, int start, int role, double[] values, int base, String[] parts, int part) {
    int from = start;
    while (b[from] == ' ') {
      from++;
    }
    boolean quoted = b[from] == Quotes.MARK;
    int to = quoted ? Quotes.plainClosing(b, from++) : from;
    while (!quoted && !LineBlock.isLineEnd(b[to]) && !isSeparator(b[to])) {
      to++;
    }
    if (to < 0 || (separator == ' ' && !quoted && to == from)) {
      return -1;
    }
    int end = quoted ? to + 1 : to;
    while (to > from && b[to - 1] == ' ') {
      to--;
    }
    boolean plain = role != PlainPlan.BLANK || to == from;
    if (role >= 0) {
      plain =
          number(b, from, values, base + role) == to || missing(b, from, to, values, base + role);
    } else if (role == PlainPlan.TIME) {
      parts[part] = new String(b, from, to - from, StandardCharsets.UTF_8);
    } else if (role == PlainPlan.LABEL) {
      plain = plan.isLabel(new String(b, from, to - from, StandardCharsets.UTF_8));
    }
    return plain ? end : -1;
  }

  private boolean isSeparator(byte c) {
    return c == separator || (separator == ' ' && c == '\t');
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
