package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.layout.names.ColumnNames;

/**
 * Words that a historian writes where it has no reading, such as "Bad Input". A text among numbers
 * is one if it has a word that such statuses have, or if it has no digit and either recurs or
 * follows another status. Anything else is a garbled cell.
 */
public final class StatusWords {
  private static final String KNOWN =
      " bad fail failed failure fault faulty timeout timedout shutdown shut offline disconnected"
          + " error err invalid unavailable unknown uncertain stale configure overrange underrange"
          + " overflow underflow overload ovf nodata ";
  private static final String KNOWN_PHRASES =
      " nodata novalue nosample noresult nosignal scanoff overrange underrange outofrange"
          + " outofserv outofservice notconnect notconnected ptcreated timedout ";

  private static final int LONGEST = 60;
  private static final int MOST_WORDS = 1000;
  private static final int PEEKED_CELLS = 1_000_000;

  private final RowQueue queue;
  private final ReadLog log;
  private final Map<String, Long> counts = new LinkedHashMap<>();

  /**
   * The texts with no digit in the rows that were last looked ahead at, with the last line of each.
   */
  private final Map<String, Long> coming = new HashMap<>();

  private long lookedTo;

  public StatusWords(RowQueue queue, ReadLog log) {
    this.queue = queue;
    this.log = log;
  }

  public static boolean isAmong(String text, List<String> words) {
    for (String word : words) {
      if (word.equalsIgnoreCase(text)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a text is a status by its words alone. Names such as error_rate are not. */
  public static boolean isKnown(String text) {
    return text.length() <= LONGEST
        && !text.isEmpty()
        && !Character.isDigit(text.charAt(0))
        && (text.indexOf('_') < 0 || !text.equals(text.toLowerCase(Locale.ROOT)))
        && (ColumnNames.hasWord(KNOWN, text)
            || ColumnNames.isAmong(KNOWN_PHRASES, text)
            || text.contains("No Good"));
  }

  public static boolean hasNoDigit(String text) {
    return text.length() <= LONGEST && text.chars().noneMatch(Character::isDigit);
  }

  /** Returns whether the text in a cell of a variable is a status, and counts it if so. */
  public boolean accepts(CellRow row, int column, int[] variables) throws IOException {
    String text = row.text(column);
    boolean status =
        counts.containsKey(text)
            || isKnown(text)
            || (hasNoDigit(text) && (!counts.isEmpty() || recurs(row, column, variables)));
    if (status && counts.isEmpty()) {
      log.notice(
          "Status words among the numbers, such as %s at %s, are taken as missing. With "
              + "--literal they are errors.",
          CellRow.quote(text), queue.place(row));
    }
    if (status && (counts.size() < MOST_WORDS || counts.containsKey(text))) {
      counts.merge(text, 1L, Long::sum);
    }
    return status;
  }

  private boolean recurs(CellRow row, int column, int[] variables) throws IOException {
    String text = row.text(column);
    if (row.line() >= lookedTo) {
      coming.clear();
      for (CellRow later : queue.peek(PEEKED_CELLS)) {
        lookedTo = later.line();
        for (int variable : variables) {
          if (later.cell(variable) instanceof String cell && hasNoDigit(cell)) {
            coming.put(cell, later.line());
          }
        }
      }
    }
    int here = 0;
    for (int variable : variables) {
      here += row.text(variable).equals(text) ? 1 : 0;
    }
    return here > 1 || coming.getOrDefault(text, 0L) > row.line();
  }

  /** Lists the words, once all rows are read, if there were several. */
  public void tell() {
    if (counts.size() > 1) {
      log.notice(
          "The status words taken as missing were "
              + ReadLog.some(new ArrayList<>(counts.keySet()))
              + ".");
    }
  }
}
