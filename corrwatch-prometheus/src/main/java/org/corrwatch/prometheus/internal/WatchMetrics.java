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
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Incident;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.prometheus.internal.WatchStatus.Snapshot;
import org.corrwatch.prometheus.internal.WatchStatus.UnitStatus;
import org.jspecify.annotations.Nullable;

/** A watch's own metrics. One whose value is not known is absent. */
final class WatchMetrics {
  /** A broad change could otherwise add a series for every variable. */
  private static final int MAX_VARIABLES_OF_AN_ALARM = 20;

  private static final int MAX_PARTNERS = 3;
  private static final String PREFIX = "corrwatch_";

  private static final int MAX_VARIABLES_OF_AN_INCIDENT = 5;

  private final List<MetricSnapshot> all = new ArrayList<>();
  private final List<UnitStatus> units;

  private WatchMetrics(List<UnitStatus> units) {
    this.units = units;
  }

  static MetricSnapshots of(WatchStatus status) {
    Snapshot now = status.latest();
    WatchMetrics metrics = new WatchMetrics(now == null ? List.of() : now.units());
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
      metrics.incidents();
      metrics.alarms();
      metrics.departures();
      metrics.excursions();
    }
    return new MetricSnapshots(metrics.all);
  }

  private void progress(Snapshot now, double lag) {
    counters("rows", "Rows taken", unit -> unit.totals().rows());
    perUnit("variables", "Series in each row.", unit -> unit.totals().variables());
    perUnit("watched_variables", "Series that are present and learned.", UnitStatus::watched);
    perUnit(
        "training",
        "1 while the first baseline is learned.",
        unit -> unit.totals().training() ? 1 : 0);
    perUnit("evidence", "The last batch's evidence of a change.", UnitStatus::evidence);
    perUnit(
        "threshold",
        "The evidence above which an alarm is given.",
        unit -> unit.totals().threshold());
    gauge("lag_seconds", "Age of the last row taken.", lag);
    gauge(
        "lag_limit_seconds",
        "The lag above which the watch is behind.",
        Words.seconds(now.lagLimit()));
  }

  private void incidents() {
    counters("incidents", "Incidents opened", unit -> unit.totals().incidents());
    perUnit(
        "active_incidents",
        "Incidents neither over nor accepted.",
        unit -> unit.incidents().size());
    // These labels stay as an incident grows, so that it stays one alert.
    Function<Incident, Labels> labels =
        incident ->
            Labels.of(
                "incident",
                Integer.toString(incident.incident()),
                "severity",
                Words.of(incident.severity()));
    gauges(
        "incident_onset_timestamp_seconds",
        "When an active incident began.",
        UnitStatus::incidents,
        labels,
        incident -> seconds(incident.onsetTime()));
    gauges(
        "incident_score",
        "How bad an active incident is; larger is worse.",
        UnitStatus::incidents,
        labels,
        Incident::score);
    record Blamed(Incident incident, String variable) {}
    gauges(
        "incident_variable_rank",
        "The place of a series among those that an active incident blames most, from 1.",
        unit ->
            unit.incidents().stream()
                .flatMap(
                    incident ->
                        incident.variables().stream()
                            .limit(MAX_VARIABLES_OF_AN_INCIDENT)
                            .map(name -> new Blamed(incident, name)))
                .toList(),
        blamed -> labels.apply(blamed.incident).add("variable", blamed.variable),
        blamed -> blamed.incident.variables().indexOf(blamed.variable) + 1);
  }

  private void alarms() {
    Function<UnitStatus, List<Event.Alarm>> open = open(Event.Alarm.class);
    counters("alarms", "Alarms given", unit -> unit.totals().alarms());
    perUnit(
        "active_alarms", "Alarms neither cleared nor relearned.", unit -> open.apply(unit).size());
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

    gauges(
        "variable_active_alarms",
        "Active alarms that blame a series.",
        unit ->
            open.apply(unit).stream()
                .flatMap(alarm -> alarm.variables().stream().limit(MAX_VARIABLES_OF_AN_ALARM))
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                .entrySet(),
        entry -> Labels.of("variable", entry.getKey()),
        entry -> entry.getValue().doubleValue());
  }

  private void departures() {
    Function<UnitStatus, List<Departure>> open = open(Departure.class);
    counters("departures", "Departures found", unit -> unit.totals().departures());
    perUnit(
        "active_departures", "Departures that have not returned.", unit -> open.apply(unit).size());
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

  private void excursions() {
    Function<UnitStatus, List<Excursion>> open = open(Excursion.class);
    counters("excursions", "Excursions found", unit -> unit.totals().excursions());
    perUnit(
        "active_excursions", "Excursions that have not ended.", unit -> open.apply(unit).size());
    Function<Excursion, Labels> labels =
        excursion ->
            Labels.of(
                "excursion",
                Integer.toString(excursion.excursion()),
                "variable",
                excursion.variables().get(0));
    gauges(
        "excursion_onset_timestamp_seconds",
        "When an active excursion began.",
        open,
        labels,
        excursion -> seconds(excursion.onsetTime()));
    gauges(
        "excursion_observed",
        "The value of an active excursion's series when it was found.",
        open,
        labels,
        excursion -> Objects.requireNonNullElse(excursion.observed(), Double.NaN));
    gauges(
        "excursion_usual_low",
        "The low end of its usual values.",
        open,
        labels,
        Excursion::usualLow);
    gauges("excursion_usual_high", "The high end.", open, labels, Excursion::usualHigh);
  }

  private static <F> Function<UnitStatus, List<F>> open(Class<F> type) {
    return unit -> unit.findings().stream().filter(type::isInstance).map(type::cast).toList();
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
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    add(gauge, Labels.EMPTY, value);
    all.add(gauge.build());
  }

  private void perUnit(String name, String help, ToDoubleFunction<UnitStatus> value) {
    gauges(name, help, List::of, unit -> Labels.EMPTY, value);
  }

  private <T> void gauges(
      String name,
      String help,
      Function<UnitStatus, ? extends Collection<T>> items,
      Function<T, Labels> labels,
      ToDoubleFunction<T> value) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    for (UnitStatus unit : units) {
      for (T item : items.apply(unit)) {
        add(gauge, labels.apply(item).merge(labels(unit)), value.applyAsDouble(item));
      }
    }
    all.add(gauge.build());
  }

  private static void add(GaugeSnapshot.Builder gauge, Labels labels, double value) {
    if (!Double.isNaN(value)) {
      gauge.dataPoint(GaugeDataPointSnapshot.builder().labels(labels).value(value).build());
    }
  }

  private static Labels labels(UnitStatus unit) {
    return unit.name() == null ? Labels.EMPTY : Labels.of("unit", unit.name());
  }

  private void counter(String name, String help, long value) {
    all.add(
        CounterSnapshot.builder()
            .name(PREFIX + name)
            .help(help)
            .dataPoint(count(Labels.EMPTY, (double) value))
            .build());
  }

  private void counters(String name, String what, ToDoubleFunction<UnitStatus> value) {
    CounterSnapshot.Builder counter =
        CounterSnapshot.builder()
            .name(PREFIX + name)
            .help(what + ", those of resumed runs included.");
    units.forEach(unit -> counter.dataPoint(count(labels(unit), value.applyAsDouble(unit))));
    all.add(counter.build());
  }

  private static CounterDataPointSnapshot count(Labels labels, double value) {
    return CounterDataPointSnapshot.builder().labels(labels).value(value).build();
  }
}
