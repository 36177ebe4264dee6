package org.corrwatch.io.internal.spelling;

/** What a cell looks like, before anything is known of its column. */
public enum CellKind {
  BLANK,
  MISSING,
  NUMBER,
  /** A number with a unit or a footnote. */
  QUANTITY,
  /** A date, with or without a time of day. */
  TIME,
  /** A time of day alone, or an elapsed time that is written like one. */
  CLOCK,
  TEXT;

  /** Classifies a string, a number or a {@link Stamp}. */
  public static CellKind of(Object cell) {
    if (cell instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? NUMBER : MISSING;
    }
    if (!(cell instanceof String text)) {
      return TIME;
    }
    if (text.isEmpty()) {
      return BLANK;
    }
    if (!Double.isNaN(Numbers.EITHER.parse(text))) {
      return NUMBER;
    }
    if (Numbers.isMissing(text)) {
      return MISSING;
    }
    if (Times.isTime(text)) {
      return TIME;
    }
    if (Clocks.parse(text) != null) {
      return CLOCK;
    }
    String bare = Character.isLetter(text.charAt(0)) ? null : Quantity.withoutFootnote(text);
    if (bare != null && Numbers.isMissing(bare)) {
      return MISSING;
    }
    boolean amount =
        bare != null
            ? !Double.isNaN(Numbers.EITHER.parse(bare))
            : !Character.isLetter(text.charAt(0)) && Quantity.parse(text, Numbers.EITHER) != null;
    return amount ? QUANTITY : TEXT;
  }

  /** Returns whether this is a number or a time of some kind. */
  public boolean isValue() {
    return this != BLANK && this != MISSING && this != TEXT;
  }
}
