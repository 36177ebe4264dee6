package org.corrwatch.prometheus.internal;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.prometheus.internal.WatchStatus.Snapshot;
import org.jspecify.annotations.Nullable;

/** A watch's own metrics. One whose value is not known is absent. */
final class WatchMetrics {
  /** A broad change could otherwise add a series for every variable. */
  private static final int MAX_VARIABLES_OF_AN_ALARM = 20;

  private static final int MAX_PARTNERS = 3;

  private final List<MetricSnapshot> all = new ArrayList<>();

  private WatchMetrics() {}

  static MetricSnapshots of(WatchStatus status) {
    WatchMetrics metrics = new WatchMetrics();
    Snapshot now = status.latest();
    PrometheusClient client = status.client();
    metrics.counter("queries", "Range queries sent to Prometheus.", client.requests());
    metrics.counter("query_failures", "Range queries that failed.", client.failures());
    metrics.counter("partial_replies", "Replies that may have lacked series.", client.partials());
    metrics.gauge(
        "ready",
        "1 when series are watched and up to date, otherwise 0.",
        status.whyNotReady(now) == null ? 1 : 0);
    if (now != null) {
      metrics.progress(now, status.lagSeconds(now));
      metrics.alarms(now);
      metrics.departures(now);
    }
    return new MetricSnapshots(metrics.all);
  }

  private void progress(Snapshot now, double lag) {
    Event.Summary totals = now.totals();
    counter("rows", "Rows taken, those of resumed runs included.", totals.rows());
    gauge("variables", "Series in each row.", totals.variables());
    gauge("watched_variables", "Series that are present and learned.", now.watched());
    gauge("training", "1 while the first baseline is learned.", now.training() ? 1 : 0);
    gauge("evidence", "The last batch's evidence of a change.", now.evidence());
    gauge("threshold", "The evidence above which an alarm is given.", totals.threshold());
    gauge("lag_seconds", "Age of the last row taken.", lag);
    gauge(
        "lag_limit_seconds",
        "The lag above which the watch is behind.",
        Words.seconds(now.lagLimit()));
  }

  private void alarms(Snapshot now) {
    List<Event.Alarm> open = now.alarms();
    counter("alarms", "Alarms given, those of resumed runs included.", now.totals().alarms());
    gauge("active_alarms", "Alarms neither cleared nor relearned.", open.size());
    gauges(
        "alarm_onset_timestamp_seconds",
        "When the change of an active alarm began.",
        open,
        WatchMetrics::labels,
        alarm -> seconds(alarm.onsetTime()));
    gauges(
        "alarm_correlation_before",
        "The normal correlation of an active alarm's foremost pair.",
        open,
        WatchMetrics::labels,
        alarm -> alarm.pairs().isEmpty() ? Double.NaN : alarm.pairs().get(0).before());
    gauges(
        "alarm_correlation_after",
        "That pair's correlation from the onset to the alarm.",
        open,
        WatchMetrics::labels,
        alarm -> alarm.pairs().isEmpty() ? Double.NaN : alarm.pairs().get(0).after());
    Map<String, Long> blamed =
        open.stream()
            .flatMap(alarm -> alarm.variables().stream().limit(MAX_VARIABLES_OF_AN_ALARM))
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    gauges(
        "variable_active_alarms",
        "Active alarms that blame a series.",
        blamed.entrySet(),
        entry -> Labels.of("variable", entry.getKey()),
        entry -> entry.getValue().doubleValue());
  }

  private void departures(Snapshot now) {
    List<Departure> open = now.departures();
    counter("departures", "Departures found, those of resumed runs included.", now.departed());
    gauge("active_departures", "Departures that have not returned.", open.size());
    gauges(
        "departure_onset_timestamp_seconds",
        "When an active departure began.",
        open,
        WatchMetrics::labels,
        departure -> seconds(departure.onsetTime()));
    gauges(
        "departure_observed",
        "The level of an active departure's series when it was found.",
        open,
        WatchMetrics::labels,
        Departure::observed);
    gauges(
        "departure_expected",
        "The level that its partners implied then.",
        open,
        WatchMetrics::labels,
        Departure::expected);
  }

  private static Labels labels(Event.Alarm alarm) {
    List<String> pair =
        alarm.pairs().isEmpty()
            ? alarm.variables()
            : List.of(alarm.pairs().get(0).a(), alarm.pairs().get(0).b());
    return Labels.builder()
        .label("alarm", Integer.toString(alarm.alarm()))
        .label("a", pair.isEmpty() ? "" : pair.get(0))
        .label("b", pair.size() < 2 ? "" : pair.get(1))
        .label("broad", Boolean.toString(alarm.broad()))
        .build();
  }

  private static Labels labels(Departure departure) {
    return Labels.builder()
        .label("departure", Integer.toString(departure.departure()))
        .label("variable", departure.variables().get(0))
        .label(
            "partners",
            departure.partners().stream().limit(MAX_PARTNERS).collect(Collectors.joining(", ")))
        .build();
  }

  private static double seconds(@Nullable Instant time) {
    return time == null ? Double.NaN : time.toEpochMilli() / 1000.0;
  }

  private void gauge(String name, String help, double value) {
    gauges(name, help, List.of(value), any -> Labels.EMPTY, Double::doubleValue);
  }

  private <T> void gauges(
      String name,
      String help,
      Collection<T> items,
      Function<T, Labels> labels,
      ToDoubleFunction<T> value) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name("corrwatch_" + name).help(help);
    for (T item : items) {
      double known = value.applyAsDouble(item);
      if (!Double.isNaN(known)) {
        gauge.dataPoint(
            GaugeDataPointSnapshot.builder().labels(labels.apply(item)).value(known).build());
      }
    }
    all.add(gauge.build());
  }

  private void counter(String name, String help, long value) {
    all.add(
        CounterSnapshot.builder()
            .name("corrwatch_" + name)
            .help(help)
            .dataPoint(CounterDataPointSnapshot.builder().value((double) value).build())
            .build());
  }
}
