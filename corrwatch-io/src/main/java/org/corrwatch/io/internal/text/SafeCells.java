package org.corrwatch.io.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** The content of CSV cells that may be opened in a spreadsheet. */
public final class SafeCells {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each one.
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[ \"]*+[=+\\-@＝＋－＠])");

  private SafeCells() {}

  /** Returns the text on one line, with an apostrophe before whatever could start a formula. */
  public static String text(String text) {
    return FORMULA.matcher(Words.printable(text)).replaceAll("$1'");
  }

  /** Returns the shortest digits that give the number back, or nothing if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
  }
}
