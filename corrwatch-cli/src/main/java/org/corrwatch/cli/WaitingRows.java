package org.corrwatch.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** A file's rows that wait for the end of their batch, so that threads can share the work on it. */
final class WaitingRows {
  /** Hears of a row that the detector has taken. */
  interface Listener {
    void took(@Nullable Instant time, List<Event> events) throws IOException;
  }

  private final List<double[]> rows = new ArrayList<>();
  private final List<@Nullable Instant> times = new ArrayList<>();
  private final Listener listener;

  WaitingRows(Listener listener) {
    this.listener = listener;
  }

  /** Takes the current row of a table that leaves its values as they are. */
  void add(Table table, Detector detector) throws IOException {
    times.add(table.time());
    rows.add(table.values());
    if ((detector.rows() + rows.size()) % detector.settings().batchSize() == 0) {
      release(detector);
    }
  }

  /** Gives the detector the rows at once, and the listener each in turn. */
  void release(Detector detector) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    List<List<Event>> events = detector.addEach(times, rows.toArray(double[][]::new));
    rows.clear();
    for (int t = 0; t < events.size(); t++) {
      listener.took(times.get(t), events.get(t));
    }
    times.clear();
  }
}
