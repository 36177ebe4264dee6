package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.values.MissingMarkers;
import org.jspecify.annotations.Nullable;

/**
 * Blanks the {@link MissingMarkers} of a wide table as it streams. Rows pass straight through until
 * one holds a value that may be a marker; then the rows after it are read ahead for evidence, as
 * far as a bounded window reaches and a pipe has rows ready.
 */
final class MarkerFilter extends RowCursor {
  /** The rows that are looked at in any case, to learn what is ordinary. */
  private static final int FIRST_ROWS = 200;

  private static final int MOST_CELLS = 2_000_000;
  private static final int CELLS_A_ROW_COSTS = 12;

  private static final class Waiting {
    final double[] values;
    final @Nullable Instant time;
    final @Nullable Instant order;
    final List<String> notices;

    Waiting(RowCursor table) {
      values = table.values.clone();
      time = table.time;
      order = table.order;
      notices = table.log.takeNotices();
    }
  }

  private final RowCursor table;
  private final RowQueue queue;
  private final MissingMarkers markers;
  private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();
  private final int window;
  private long read;
  private long lastSuspect = -1;
  private boolean ended;

  /** A fault or a notice from a row that was read ahead waits for its turn. */
  private @Nullable IOException failure;

  private final List<String> lastNotices = new ArrayList<>();

  MarkerFilter(RowCursor table, RowQueue queue, MissingMarkers markers) {
    super(table.log, table.variables(), table.timeStyle());
    this.table = table;
    this.queue = queue;
    this.markers = markers;
    window = Math.max(ClassifiedRow.RUN, MOST_CELLS / (values.length + CELLS_A_ROW_COSTS));
    markers.reserve(values.length);
  }

  @Override
  public boolean next() throws IOException {
    if (waiting.isEmpty()) {
      for (String notice : lastNotices) {
        log.notice(notice);
      }
      lastNotices.clear();
      if (failure != null) {
        throw failure;
      }
      if (!pull()) {
        return false;
      }
      if (read > 1 && lastSuspect < read) {
        give(table.values, table.time, table.order);
        return true;
      }
      waiting.add(new Waiting(table));
      lookAhead();
    } else if (lastSuspect > read - waiting.size() && waiting.size() == window / 2) {
      lookAhead();
    }
    Waiting row = waiting.remove();
    for (String notice : row.notices) {
      log.notice(notice);
    }
    give(row.values, row.time, row.order);
    return true;
  }

  private boolean pull() throws IOException {
    ended = ended || !table.next();
    if (!ended) {
      read++;
      lastSuspect = markers.see(table.values) ? read : lastSuspect;
    }
    return !ended;
  }

  private void lookAhead() {
    List<String> due = log.takeNotices();
    try {
      while (failure == null
          && waiting.size() < window
          && (lastSuspect >= 0 || read < FIRST_ROWS)
          && !queue.isPaused()
          && pull()) {
        waiting.add(new Waiting(table));
      }
    } catch (IOException e) {
      failure = e;
    }
    lastNotices.addAll(log.takeNotices());
    for (String notice : due) {
      log.notice(notice);
    }
    markers.judge();
  }

  private void give(double[] row, @Nullable Instant at, @Nullable Instant place) {
    System.arraycopy(row, 0, values, 0, values.length);
    markers.blank(values);
    time = at;
    order = place;
  }

  @Override
  public double progress() {
    return read == 0
        ? table.progress()
        : table.progress() * (double) (read - waiting.size()) / (double) read;
  }
}
