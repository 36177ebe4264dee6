package org.corrwatch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.pipeline.FittedRows;

/** Watches the rows of a baseline against their own beginning, and words the findings that last. */
final class LastingChanges {
  private static final int MOST_TOLD = 5;
  private static final int MOST_NAMED = 3;

  private LastingChanges() {}

  static List<Event.Notice> in(FittedRows rows, Workers workers) {
    int batches = rows.sample().batches().size();
    int training =
        Math.max(Settings.MIN_TRAINING_BATCHES, Math.min(Settings.USUAL_BATCHES, batches / 3));
    Detector detector =
        Detector.builder(rows.variables())
            .batchSize(rows.batchSize())
            .trainingRows(training * rows.batchSize())
            .arl(100.0 * batches)
            .excursions(false)
            .workers(workers)
            .build();
    List<Finding> lasting = new ArrayList<>();
    for (double[][] batch : rows.sample().batches()) {
      List<Finding> open = detector.openFindings();
      List<Event> events = detector.addBatch(batch);
      open.stream()
          .filter(it -> events.contains(it.ending(detector.rows(), null, true)))
          .forEach(lasting::add);
    }
    lasting.addAll(detector.openFindings());
    Map<Integer, Finding> byIncident = new LinkedHashMap<>();
    lasting.forEach(finding -> byIncident.putIfAbsent(finding.incident(), finding));
    return byIncident.values().stream().limit(MOST_TOLD).map(it -> describe(it, rows)).toList();
  }

  private static Event.Notice describe(Finding finding, FittedRows rows) {
    int n = rows.batchSize();
    long row = rows.sample().offeredBefore((int) ((finding.onsetRow() - 1) / n)) * n + 1;
    return new Event.Notice(
        row,
        null,
        "change",
        "These rows hold a lasting change of "
            + Columns.list(finding.variables().stream().limit(MOST_NAMED).toList())
            + ", from about row "
            + row
            + ". The baseline takes both sides of it for normal.");
  }
}
