package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.Reasons;
import org.corrwatch.io.table.Table;
import org.corrwatch.prometheus.internal.StatusServer;
import org.corrwatch.report.internal.Report;
import org.corrwatch.report.internal.RunRecord;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a run to the page that {@code --report} writes at its end, and that {@code --listen} serves
 * while it goes on. With a state, the charts are handed on from run to run.
 */
final class ReportListener implements RunListener, StatusServer.ReportSource {
  /** A watch may be killed, so while an incident is open it keeps its charts this often. */
  private static final Duration KEEPING = Duration.ofMinutes(1);

  private final String title;
  private final Commands commands;
  private final @Nullable Path page;
  private final @Nullable Path charts;
  private final boolean served;
  private final Consumer<String> log;

  private @Nullable Report report;
  private final Map<Unit, RunRecord> runs = new HashMap<>();
  private long keptAt = System.nanoTime();
  private boolean unkept;

  /** The page as of the last row, so that many readers cost no more than one. */
  private byte @Nullable [] drawn;

  ReportListener(
      String title,
      Commands commands,
      @Nullable Path page,
      @Nullable Path charts,
      boolean served,
      Consumer<String> log) {
    this.title = title;
    this.commands = commands;
    this.page = page;
    this.charts = charts;
    this.served = served;
    this.log = log;
  }

  @Override
  public boolean needsBatches() {
    return true;
  }

  @Override
  public synchronized void begin(Unit unit, Table table) {
    if (report == null) {
      report = new Report(title, table.timeStyle(), commands);
      recall();
    }
    runs.put(unit, report().follow(unit.name(), unit.detector()));
  }

  private void recall() {
    try {
      if (charts != null && Files.exists(charts)) {
        report().recall(charts);
      }
    } catch (IOException e) {
      log.accept(
          "The report does without the earlier charts in " + charts + ": " + Reasons.of(e) + ".");
    }
  }

  @Override
  public synchronized void row(Unit unit, List<Event> events) throws IOException {
    RunRecord run = runOf(unit);
    drawn = null;
    if (unit.passedOver()) {
      run.passOver(unit.variables(), unit.time());
    } else {
      run.row(unit.variables(), unit.time(), unit.values());
    }
    for (Event event : events) {
      run.event(event);
      unkept |= event instanceof Incident;
    }
    // The page is drawn on another thread, which must not touch the detector.
    if (served && !events.isEmpty()) {
      changed(unit);
      if (unkept && System.nanoTime() - keptAt > KEEPING.toNanos()) {
        keep();
        unkept = runs.keySet().stream().anyMatch(it -> !it.detector().openIncidents().isEmpty());
      }
    }
  }

  @Override
  public synchronized void changed(Unit unit) {
    runOf(unit).ask(unit.detector());
    drawn = null;
  }

  @Override
  public synchronized void left(Unit unit) {
    report().forget(runOf(unit));
    runs.remove(unit);
  }

  @Override
  public synchronized void end(List<Unit> units) throws IOException {
    units.forEach(this::changed);
    if (page != null && !runs.isEmpty()) {
      report().write(page);
    }
    keep();
  }

  private void keep() throws IOException {
    if (charts != null) {
      report().keep(charts);
    }
    keptAt = System.nanoTime();
  }

  @Override
  public synchronized byte @Nullable [] render() throws IOException {
    if (drawn == null && !runs.isEmpty()) {
      drawn = report().render();
    }
    return drawn;
  }

  private Report report() {
    return Objects.requireNonNull(report);
  }

  private RunRecord runOf(Unit unit) {
    return Objects.requireNonNull(runs.get(unit));
  }
}
