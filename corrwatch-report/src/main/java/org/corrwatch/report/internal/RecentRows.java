package org.corrwatch.report.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.corrwatch.internal.baseline.Profile;
import org.jspecify.annotations.Nullable;

/** The latest rows, and the rows that normal behaviour was learned from, in bounded memory. */
final class RecentRows {
  /** 24 MB of values, and as much again at most for the rows that were learned from. */
  private static final long MOST_CELLS = 3_000_000;

  private static final int MOST_NORMAL_ROWS = 600;

  private final Deque<KeptRow> recent = new ArrayDeque<>();
  private final int leastRows;
  private final int mostRows;
  private long cells;
  private List<KeptRow> normal = List.of();
  private final ExcerptMoves moves;
  private @Nullable Profile profile;
  private boolean learned;

  RecentRows(int batchSize, boolean learned) {
    this.learned = learned;
    moves = new ExcerptMoves(batchSize);
    leastRows = batchSize;
    mostRows = Math.max(8000, 4 * batchSize);
  }

  void add(KeptRow row) {
    recent.addLast(row);
    cells += row.values().length;
    while (recent.size() > leastRows && (recent.size() > mostRows || cells > MOST_CELLS)) {
      cells -= recent.removeFirst().values().length;
    }
  }

  /** Returns the rows of a range, ends included, that are still remembered. */
  List<KeptRow> between(long first, long last) {
    Deque<KeptRow> rows = new ArrayDeque<>();
    for (var older = recent.descendingIterator(); older.hasNext(); ) {
      KeptRow row = older.next();
      if (row.number() < first) {
        break;
      }
      if (row.number() <= last) {
        rows.addFirst(row);
      }
    }
    return new ArrayList<>(rows);
  }

  /** Returns the number of the oldest row that is remembered. */
  long oldest() {
    return recent.isEmpty() ? 0 : recent.getFirst().number();
  }

  /** Notes that the training has ended with this row. */
  void trained(long last) {
    normal = between(last - MOST_NORMAL_ROWS + 1, last);
  }

  /** Notes that a change was learned, so that the training no longer shows what is normal. */
  void relearned() {
    normal = List.of();
    learned = true;
  }

  /** Returns whether the detector has a learned baseline by now. */
  boolean learned() {
    return learned;
  }

  /** Returns the last of the training rows, or none if they no longer show what is normal. */
  List<KeptRow> normal() {
    return normal;
  }

  /**
   * Returns the profile of a few variables, given their share of the {@link #normal} rows. It is
   * fitted together with all the others, since one variable's filter depends on theirs.
   */
  Profile profile(List<KeptRow> few) {
    List<String> columns = normal.get(normal.size() - 1).columns();
    if (profile == null) {
      profile = moves.profile(normal.stream().map(new KeptRow.Picker(columns)::pick).toList());
    }
    int[] places = few.get(0).columns().stream().mapToInt(columns::indexOf).toArray();
    return moves.profile(few).keeping(profile, places);
  }
}
