package org.corrwatch.io.internal.spelling;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** The ways to write a number, by their decimal mark. */
public enum Numbers {
  /** 1,234.5 */
  POINT,
  /** 1.234,5 */
  COMMA,
  /** Either mark, where nothing has shown which; a lone one is the decimal mark. */
  EITHER;

  private static final Set<String> MISSING =
      Set.of(
          "nan",
          "-nan",
          "+nan",
          "nan(ind)",
          "-nan(ind)",
          "1.#qnan",
          "-1.#qnan",
          "1.#ind",
          "-1.#ind",
          "1.#inf",
          "-1.#inf",
          "na",
          "n/a",
          "n.a.",
          "<na>",
          "nat",
          "null",
          "\\n",
          "none",
          "nil",
          "undefined",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "+infinity",
          "-infinity",
          "∞",
          "-∞",
          "-",
          "--",
          "–",
          "—",
          ".",
          "..",
          "...",
          ":",
          "#n/a",
          "#na",
          "#n/a n/a",
          "#nv",
          "#div/0!",
          "#value!",
          "#num!",
          "#ref!",
          "#name?",
          "#null!");

  /** Returns whether a text says that there is no value. */
  public static boolean isMissing(String text) {
    return text.length() <= 9 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /**
   * Reads a number with thousands marks, a percent or currency sign, and a minus in any of its
   * forms. Returns NaN if the text is no number, and an infinity if it is too large.
   */
  public double parse(String text) {
    if (this == EITHER) {
      boolean comma = text.indexOf(',') >= 0 && text.indexOf('.') < 0;
      double first = (comma ? COMMA : POINT).parse(text);
      return Double.isNaN(first) ? (comma ? POINT : COMMA).parse(text) : first;
    }
    if (text.isEmpty() || text.length() > 400 || Character.isLetter(text.charAt(0))) {
      return Double.NaN;
    }
    double plain = signed(text);
    return Double.isNaN(plain) ? decorated(text) : plain;
  }

  private double decorated(String original) {
    String text = plainCharacters(original);
    if (text.startsWith("=\"") && text.endsWith("\"") && text.length() > 3) {
      text = text.substring(2, text.length() - 1);
    }
    boolean negative = false;
    if (text.startsWith("(") && text.endsWith(")")) {
      negative = true;
      text = text.substring(1, text.length() - 1);
    } else if (text.endsWith("-")) {
      negative = true;
      text = text.substring(0, text.length() - 1);
    } else if (text.startsWith("-")) {
      negative = true;
      text = text.substring(1);
    }
    if (!text.isEmpty() && isSymbol(text.charAt(0))) {
      text = text.substring(1);
    } else if (!text.isEmpty() && isSymbol(text.charAt(text.length() - 1))) {
      text = text.substring(0, text.length() - 1);
    }
    text = text.strip();
    if (negative && (text.startsWith("-") || text.startsWith("+"))) {
      return Double.NaN;
    }
    return negative ? -signed(text) : signed(text);
  }

  /** Folds full-width digits, no-break spaces and typographic signs into ASCII. */
  static String plainCharacters(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replace('−', '-')
            .replace('’', '\'');
      }
    }
    return text;
  }

  private static boolean isSymbol(char c) {
    return c == '%' || Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  private double signed(String text) {
    char decimal = this == COMMA ? ',' : '.';
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int at = digits(text, start);
    char mark = at < text.length() ? text.charAt(at) : decimal;
    boolean grouped = mark != decimal && ",. '".indexOf(mark) >= 0;
    if (grouped) {
      at = groups(text, start, at, mark);
      if (at < 0) {
        return Double.NaN;
      }
    }
    int count = at - start;
    if (at < text.length() && text.charAt(at) == decimal) {
      int end = digits(text, at + 1);
      count += end - at - 1;
      at = end;
    }
    if (count == 0 || (at < text.length() && !isExponent(text, at))) {
      return Double.NaN;
    }
    String bare = grouped ? text.replace(String.valueOf(mark), "") : text;
    return JavaDoubleParser.parseDouble(bare.replace(',', '.').replace('D', 'e'));
  }

  /** Returns the end of the groups of three digits (two within, in India), or -1. */
  private static int groups(String text, int start, int firstMark, char mark) {
    if (firstMark == start || firstMark - start > 3 || text.charAt(start) == '0') {
      return -1;
    }
    int at = firstMark;
    int length = 0;
    while (at < text.length() && text.charAt(at) == mark) {
      int end = digits(text, at + 1);
      length = end - at - 1;
      if (length != 3 && !(length == 2 && mark == ',')) {
        return -1;
      }
      at = end;
    }
    return length == 3 ? at : -1;
  }

  /** Fortran writes 1.0D+03. */
  private static boolean isExponent(String text, int at) {
    boolean sign = text.startsWith("-", at + 1) || text.startsWith("+", at + 1);
    char letter = text.charAt(at);
    int from = at + (sign ? 2 : 1);
    return (letter == 'e' || letter == 'E' || (letter == 'D' && sign))
        && from < text.length()
        && digits(text, from) == text.length();
  }

  /** Returns the end of the run of ASCII digits that starts at {@code from}. */
  public static int digits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
