package org.corrwatch.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;

/** What has been guessed or skipped in the input, until it is told as events or aside. */
final class InputNotices {
  private final List<String> notices = new ArrayList<>();

  void add(String notice) {
    notices.add(notice);
  }

  void takeFrom(Table table) {
    notices.addAll(table.takeNotices());
  }

  boolean isEmpty() {
    return notices.isEmpty();
  }

  /**
   * Returns them as events at a detector's last row. Those of the first are about the whole input.
   */
  List<Event> asEvents(Detector detector) {
    if (notices.isEmpty()) {
      return List.of();
    }
    long row = detector.rows() <= 1 ? 0 : detector.rows();
    Instant time = row == 0 ? null : detector.lastTime();
    List<Event> events =
        notices.stream()
            .<Event>map(notice -> new Event.Notice(row, time, "input", notice))
            .toList();
    notices.clear();
    return events;
  }

  void sayAside(EventOutput output) {
    notices.forEach(output::aside);
    notices.clear();
  }
}
