package org.corrwatch.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;
import org.corrwatch.prometheus.internal.StatusServer;
import org.corrwatch.report.internal.Report;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a run to the report that {@code --listen} serves, and draws it only when it is asked for.
 */
final class LiveReport implements RunListener, StatusServer.ReportSource {
  private final String title;
  private @Nullable Report report;

  /** The page as of the last row, so that many readers cost no more than one. */
  private byte @Nullable [] drawn;

  LiveReport(String title) {
    this.title = title;
  }

  @Override
  public boolean needsBatches() {
    return true;
  }

  @Override
  public synchronized void begin(Unit unit, Table table) {
    Detector detector = unit.detector();
    report = Report.create(title, detector.settings(), table.timeStyle(), detector.rows());
    report.follow(detector);
  }

  @Override
  public synchronized void row(Unit unit, List<Event> events) {
    Report page = Objects.requireNonNull(report);
    if (unit.passedOver()) {
      page.passOver(unit.variables(), unit.time());
    } else {
      page.row(unit.variables(), unit.time(), unit.values());
    }
    events.forEach(page::event);
    drawn = null;
  }

  @Override
  public synchronized byte @Nullable [] render() throws IOException {
    if (drawn == null && report != null) {
      drawn = report.render();
    }
    return drawn;
  }
}
