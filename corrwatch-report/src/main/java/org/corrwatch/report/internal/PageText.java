package org.corrwatch.report.internal;

import org.corrwatch.io.internal.text.Words;

/** Outside text, made fit for the page. */
final class PageText {
  private static final int LONGEST_NAME = 240;
  private static final int LONGEST_MESSAGE = 1000;

  private PageText() {}

  static String name(String name) {
    return printable(name, LONGEST_NAME);
  }

  static String message(String message) {
    return printable(message, LONGEST_MESSAGE);
  }

  /** Cuts from the middle, since names that are alike tend to differ at one end. */
  static String printable(String text, int longest) {
    if (text.codePointCount(0, text.length()) <= longest) {
      return Words.printable(text);
    }
    String head = text.substring(0, text.offsetByCodePoints(0, longest / 2));
    String tail = text.substring(text.offsetByCodePoints(text.length(), -longest / 2));
    return Words.printable(head + "…" + tail);
  }

  /** Escapes text for an HTML element's content. */
  static String html(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
