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
  public void begin(Detector detector, Table table) throws IOException {
    report = Report.create(page, title, detector.settings(), table.timeStyle(), detector.rows());
    report.follow(detector);
  }

  @Override
  public void row(Detector detector, Table table, List<Event> findings) {
    report().row(table.variables(), table.time(), table.values());
    findings.forEach(report()::event);
  }

  @Override
  public void passedOver(Detector detector, Table table, List<Event> findings) {
    report().passOver(table.variables(), table.time());
    findings.forEach(report()::event);
  }

  @Override
  public void end(Event.Summary summary) throws IOException {
    report().event(summary);
    report().write();
  }

  private Report report() {
    return Objects.requireNonNull(report);
  }
}
