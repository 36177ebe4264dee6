package org.corrwatch.io.internal.layout.header;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.spelling.CellKind;

/** What kind of cells a column holds, by the votes of its first rows. */
public final class ColumnVote {
  private static final CellKind[] BY_PRECEDENCE = {
    CellKind.NUMBER,
    CellKind.QUANTITY,
    CellKind.TIME,
    CellKind.CLOCK,
    CellKind.TEXT,
    CellKind.MISSING
  };

  private ColumnVote() {}

  /** Returns what most cells are: blank or missing only if none is anything else. */
  static CellKind of(List<ClassifiedRow> voters, int column) {
    CellKind found = CellKind.BLANK;
    int numbers = 0;
    for (int k = 0, most = 0; k < BY_PRECEDENCE.length && 2 * most < voters.size(); k++) {
      int votes = 0;
      for (ClassifiedRow row : voters) {
        votes += row.kind(column) == BY_PRECEDENCE[k] ? 1 : 0;
      }
      numbers = k == 0 ? votes : numbers;
      if (votes > most && (most == 0 || BY_PRECEDENCE[k] != CellKind.MISSING)) {
        found = BY_PRECEDENCE[k];
        most = votes;
      }
    }
    return found == CellKind.TEXT && numbers > 0 && isSensorOutOfService(voters, column)
        ? CellKind.NUMBER
        : found;
  }

  /** Returns whether the texts are a few status words, and the numbers readings and not labels. */
  private static boolean isSensorOutOfService(List<ClassifiedRow> voters, int column) {
    Set<String> words = new HashSet<>();
    Set<String> numbers = new HashSet<>();
    for (ClassifiedRow row : voters) {
      if (row.kind(column) == CellKind.TEXT || row.kind(column) == CellKind.NUMBER) {
        (row.kind(column) == CellKind.TEXT ? words : numbers).add(row.row.text(column));
      }
    }
    return words.stream().allMatch(StatusWords::isKnown)
        || (mayMarkGaps(words) && numbers.size() > words.size())
        || (numbers.size() >= 10
            && (words.size() <= 3 || words.stream().allMatch(StatusWords::hasNoDigit)));
  }

  /** Returns whether some texts are so few and plain that they may stand for no value. */
  public static boolean mayMarkGaps(Set<String> texts) {
    return texts.size() <= 3 && texts.stream().allMatch(StatusWords::hasNoDigit);
  }
}
