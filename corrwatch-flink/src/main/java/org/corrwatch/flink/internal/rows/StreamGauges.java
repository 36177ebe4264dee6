package org.corrwatch.flink.internal.rows;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.metrics.MetricGroup;
import org.corrwatch.Detector;
import org.corrwatch.Finding;
import org.corrwatch.Incident;

/** Totals over a task slot's streams. The task's thread counts, and a reporter's thread reads. */
final class StreamGauges {
  /** The gauge of each type of finding. */
  private static final Map<String, String> FINDINGS =
      Map.of("alarm", "openAlarms", "departure", "openDepartures", "excursion", "openExcursions");

  private static final String TRAINING = "streamsInTraining";
  private static final String WATCHED = "streamsWatched";
  private static final String INCIDENTS = "openIncidents";
  private static final String HIGH = "openHighIncidents";
  private static final String ROWS = "openRows";

  private volatile Map<String, Long> totals = Map.of();

  StreamGauges(MetricGroup metrics) {
    for (Collection<String> names :
        List.of(FINDINGS.values(), List.of(TRAINING, WATCHED, INCIDENTS, HIGH, ROWS))) {
      names.forEach(name -> metrics.gauge(name, () -> totals.getOrDefault(name, 0L)));
    }
  }

  void count(Collection<RowStream> streams) {
    Map<String, Long> sums = new HashMap<>();
    for (RowStream stream : streams) {
      Detector detector = stream.sink.detector();
      sums.merge(ROWS, (long) stream.openRows(), Long::sum);
      if (stream.sink.training()) {
        sums.merge(TRAINING, 1L, Long::sum);
      } else if (detector == null) {
        sums.merge(WATCHED, 1L, Long::sum);
      } else if (!detector.stopped()) {
        sums.merge(WATCHED, 1L, Long::sum);
        for (Finding finding : detector.openFindings()) {
          sums.merge(FINDINGS.getOrDefault(finding.type(), finding.type()), 1L, Long::sum);
        }
        for (Incident incident : detector.openIncidents()) {
          sums.merge(INCIDENTS, 1L, Long::sum);
          sums.merge(HIGH, incident.severity() == Incident.Severity.HIGH ? 1L : 0L, Long::sum);
        }
      }
    }
    totals = sums;
  }
}
