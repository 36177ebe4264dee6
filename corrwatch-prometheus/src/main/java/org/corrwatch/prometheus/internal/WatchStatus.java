package org.corrwatch.prometheus.internal;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** How a watch is doing. One thread updates it, and any may read it. */
public final class WatchStatus {
  /** A broad change could otherwise add a series for every variable. */
  private static final int MAX_VARIABLES_OF_AN_ALARM = 20;

  /** Beyond the delay and two steps: time for a slow query or a retry. */
  private static final long SLACK_MILLIS = 60_000;

  private record Snapshot(
      Event.Summary totals,
      boolean training,
      List<Event.Alarm> active,
      @Nullable Instant lastTime,
      double evidence) {}

  private final PrometheusClient client;
  private final Plan plan;
  private final Consumer<String> log;
  private volatile @Nullable Snapshot latest;
  private double evidence = Double.NaN;
  private boolean caughtUp;

  /** Makes one that tells {@code log} when the past has been read and the watch is live. */
  public WatchStatus(PrometheusClient client, Plan plan, Consumer<String> log) {
    this.client = client;
    this.plan = plan;
    this.log = log;
  }

  /** Takes the detector's condition, and the events that it gave since the last call. */
  public void update(Detector detector, List<? extends Finding> events) {
    for (Finding event : events) {
      if (event instanceof Event.Batch batch) {
        evidence = batch.statistic();
      }
    }
    Snapshot now =
        new Snapshot(
            detector.summary(),
            detector.training(),
            List.copyOf(detector.activeAlarms()),
            detector.lastTime(),
            evidence);
    latest = now;
    if (!caughtUp && plan.until() == null && lagMillis(now) < usualLagMillis()) {
      caughtUp = true;
      long rowsToGo = detector.settings().trainingRows() - detector.rows();
      log.accept(
          now.training() && rowsToGo > 0
              ? "Caught up; training needs "
                  + Words.plural(rowsToGo, "more row")
                  + ", so watching begins in "
                  + Words.duration(plan.step().multipliedBy(rowsToGo))
                  + "."
              : "Caught up; a batch is examined every "
                  + Durations.format(plan.step().multipliedBy(detector.settings().batchSize()))
                  + ".");
    }
  }

  private long usualLagMillis() {
    return client.delay(plan).toMillis() + 2 * plan.step().toMillis();
  }

  private double lagMillis(Snapshot now) {
    Instant last = now.lastTime();
    return last == null ? Double.NaN : client.now() - last.toEpochMilli();
  }

  /** Returns what keeps a change from being reported now, or null if nothing does. */
  @Nullable String whyNotReady() {
    Snapshot now = latest;
    if (now == null || now.lastTime() == null) {
      return "waiting for its first row";
    } else if (lagMillis(now) > usualLagMillis() + SLACK_MILLIS) {
      return Words.duration(Duration.ofMillis((long) lagMillis(now))) + " behind";
    }
    return now.training() ? "training" : null;
  }

  /** Returns the metrics. One whose value is not known yet is absent. */
  MetricSnapshots metrics() {
    List<MetricSnapshot> all = new ArrayList<>();
    counter(all, "queries", "Range queries sent to Prometheus.", client.requests());
    counter(all, "query_failures", "Range queries that failed.", client.failures());
    gauge(
        all, "ready", "1 when trained and up to date, otherwise 0.", whyNotReady() == null ? 1 : 0);
    Snapshot now = latest;
    if (now != null) {
      Event.Summary totals = now.totals();
      counter(all, "rows", "Rows taken, those of resumed runs included.", totals.rows());
      counter(all, "alarms", "Alarms given, those of resumed runs included.", totals.alarms());
      gauge(all, "variables", "Series in each row.", totals.variables());
      gauge(all, "training", "1 while the first baseline is learned.", now.training() ? 1 : 0);
      gauge(all, "evidence", "The last batch's evidence of a change.", now.evidence());
      gauge(all, "threshold", "The evidence above which an alarm is given.", totals.threshold());
      gauge(all, "lag_seconds", "Age of the last row taken.", lagMillis(now) / 1000);
      gauge(all, "active_alarms", "Alarms neither cleared nor relearned.", now.active().size());
      all.add(byVariable(now.active()));
    }
    return new MetricSnapshots(all);
  }

  private static MetricSnapshot byVariable(List<Event.Alarm> active) {
    Map<String, Long> alarms =
        active.stream()
            .flatMap(alarm -> alarm.variables().stream().limit(MAX_VARIABLES_OF_AN_ALARM))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    GaugeSnapshot.Builder gauge =
        GaugeSnapshot.builder()
            .name("corrwatch_variable_active_alarms")
            .help("Active alarms that blame a series.");
    alarms.forEach(
        (name, count) ->
            gauge.dataPoint(
                GaugeDataPointSnapshot.builder()
                    .labels(Labels.of("variable", name))
                    .value(count.doubleValue())
                    .build()));
    return gauge.build();
  }

  private static void gauge(List<MetricSnapshot> all, String name, String help, double value) {
    if (!Double.isNaN(value)) {
      all.add(
          GaugeSnapshot.builder()
              .name("corrwatch_" + name)
              .help(help)
              .dataPoint(GaugeDataPointSnapshot.builder().value(value).build())
              .build());
    }
  }

  private static void counter(List<MetricSnapshot> all, String name, String help, long value) {
    all.add(
        CounterSnapshot.builder()
            .name("corrwatch_" + name)
            .help(help)
            .dataPoint(CounterDataPointSnapshot.builder().value((double) value).build())
            .build());
  }
}
