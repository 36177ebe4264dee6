package org.corrwatch.flink.internal.rows;

import java.util.Collection;
import org.apache.flink.metrics.MetricGroup;
import org.corrwatch.Detector;

/** Totals over a task slot's streams. The task's thread counts, and a reporter's thread reads. */
final class StreamGauges {
  private record Totals(long training, long watched, long alarms, long departures, long rows) {}

  private volatile Totals totals = new Totals(0, 0, 0, 0, 0);

  StreamGauges(MetricGroup metrics) {
    metrics.gauge("streamsInTraining", () -> totals.training);
    metrics.gauge("streamsWatched", () -> totals.watched);
    metrics.gauge("openAlarms", () -> totals.alarms);
    metrics.gauge("openDepartures", () -> totals.departures);
    metrics.gauge("openRows", () -> totals.rows);
  }

  void count(Collection<RowStream> streams) {
    long training = 0;
    long watched = 0;
    long alarms = 0;
    long departures = 0;
    long rows = 0;
    for (RowStream stream : streams) {
      Detector detector = stream.sink.detector();
      rows += stream.openRows();
      if (detector == null || detector.training()) {
        training++;
      } else if (!detector.stopped()) {
        watched++;
        alarms += detector.activeAlarms().size();
        departures += detector.activeDepartures().size();
      }
    }
    totals = new Totals(training, watched, alarms, departures, rows);
  }
}
