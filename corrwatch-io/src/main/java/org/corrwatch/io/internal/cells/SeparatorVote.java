package org.corrwatch.io.internal.cells;

import java.util.HashSet;
import java.util.Set;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * Chooses the separator that leaves the most numbers and times in the first lines, and the least
 * else. Settings above a table may be written with another, so once rows of data have come, the
 * lines before them that begin with a name have no vote.
 */
final class SeparatorVote {
  /** The separators in order of preference, should two explain the text equally well. */
  static final String SEPARATORS = "\t;|, ";

  private static final int DATA_LINES = 20;
  private static final int CHARS_A_LINE = 300;

  /** Up to here settings may share a name, as those of several channels do. */
  private static final int SHARED_NAME_LINES = 500;

  private final long[] votes = new long[SEPARATORS.length()];
  private final long[] settingsVotes = new long[SEPARATORS.length()];
  private final Set<String> labels = new HashSet<>();
  private int lines;
  private long chars;

  /** How many lines in a row have values, and how many of the last are no settings either. */
  private int valued;

  private int run;

  void add(String line) {
    boolean whole = line.length() <= CHARS_A_LINE;
    int tab = line.lastIndexOf('\t', CHARS_A_LINE);
    String start =
        whole ? line : line.substring(0, 2 * tab > CHARS_A_LINE ? tab + 1 : CHARS_A_LINE);
    int[] scores = new int[votes.length];
    int best = 0;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = score(start, whole, SEPARATORS.charAt(i));
      best = scores[i] > scores[best] ? i : best;
    }
    String first = new TextRow(0, start, SEPARATORS.charAt(best), false).text(0);
    boolean setting =
        scores[best] > 1
            && CellKind.of(first) == CellKind.TEXT
            && (labels.add(first) || (lines < SHARED_NAME_LINES && !hasYear(start)));
    for (int i = 0; i < scores.length; i++) {
      (setting ? settingsVotes : votes)[i] += scores[i];
    }
    boolean data = scores[best] > 8;
    valued = data ? valued + 1 : line.isBlank() ? valued : 0;
    run = data && !setting ? run + 1 : line.isBlank() ? run : 0;
    lines++;
    chars += line.length();
  }

  /** Returns whether four digits stand in a row, as they do in the times of long form. */
  private static boolean hasYear(String line) {
    int digits = 0;
    for (int i = 0; i < line.length() && digits < 4; i++) {
      digits = Character.isDigit(line.charAt(i)) ? digits + 1 : 0;
    }
    return digits == 4;
  }

  /** Returns whether the lines so far would do, if no more came. */
  boolean hasData() {
    return valued >= 3;
  }

  boolean isSettled() {
    return run >= DATA_LINES
        || (chars > 50_000 && (run >= 3 || (hasData() && chars > (long) CHARS_A_LINE * lines)))
        || lines > Limits.TITLE_LINES
        || chars > Limits.heap() / 8;
  }

  char winner() {
    int best = SEPARATORS.indexOf(',');
    long most = 0;
    for (int i = 0; i < votes.length; i++) {
      long total =
          votes[i] + (run >= DATA_LINES || (run >= 3 && chars > 50_000) ? 0 : settingsVotes[i]);
      if (total > most) {
        best = i;
        most = total;
      }
    }
    return SEPARATORS.charAt(best);
  }

  /** Scores 6 for a value and -1 for anything else; 1 at least for a cut that is not at blanks. */
  private static int score(String line, boolean whole, char separator) {
    CellRow row = new TextRow(0, line, separator, false);
    if (row.size() < 2 || "#%!".indexOf(line.charAt(0)) >= 0 || line.startsWith("//")) {
      return 0;
    }
    int score = 0;
    for (int column = 0; column < row.size() - (whole ? 0 : 1); column++) {
      CellKind kind = CellKind.of(row.cell(column));
      boolean glued = separator == ' ' && kind == CellKind.CLOCK; // no sign of blanks as separators
      score += kind == CellKind.TEXT ? -1 : glued ? 0 : kind == CellKind.BLANK ? 1 : 6;
    }
    return Math.max(score, separator == ' ' ? 0 : 1);
  }
}
