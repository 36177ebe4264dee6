package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;
import org.corrwatch.report.internal.Report;
import org.jspecify.annotations.Nullable;

/** Feeds a run to the page that {@code --report} asks for. */
final class ReportListener implements RunListener {
  private final Path page;
  private final String title;
  private @Nullable Report report;

  ReportListener(Path page, String title) {
    this.page = page;
    this.title = title;
  }

  @Override
  public boolean needsBatches() {
    return true;
  }

  @Override
  public void begin(Unit unit, Table table) throws IOException {
    Detector detector = unit.detector();
    report = Report.create(page, title, detector.settings(), table.timeStyle(), detector.rows());
    report.follow(detector);
  }

  @Override
  public void row(Unit unit, List<Event> events) {
    if (unit.passedOver()) {
      report().passOver(unit.variables(), unit.time());
    } else {
      report().row(unit.variables(), unit.time(), unit.values());
    }
    events.forEach(report()::event);
  }

  @Override
  public void end(List<Unit> units) throws IOException {
    report().event(units.get(0).detector().summary());
    report().write();
  }

  private Report report() {
    return Objects.requireNonNull(report);
  }
}
