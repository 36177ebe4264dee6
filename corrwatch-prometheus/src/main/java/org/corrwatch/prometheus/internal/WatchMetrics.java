package org.corrwatch.prometheus.internal;

import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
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

  private static final int MAX_VARIABLES_OF_AN_INCIDENT = 5;

  private final MetricList list;

  private WatchMetrics(List<UnitStatus> units) {
    list = new MetricList(units);
  }

  static MetricSnapshots of(WatchStatus status) {
    Snapshot now = status.latest();
    WatchMetrics metrics = new WatchMetrics(now == null ? List.of() : now.units());
    PrometheusClient client = status.client();
    metrics.list.counter("queries", "Range queries sent to Prometheus.", client.requests());
    metrics.list.counter("query_failures", "Range queries that failed.", client.failures());
    metrics.list.counter(
        "partial_replies", "Replies that may have lacked series.", client.partials());
    metrics.list.gauge(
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
    return metrics.list.snapshots();
  }

  private void progress(Snapshot now, double lag) {
    list.counters("rows", "Rows taken", unit -> unit.totals().rows());
    list.perUnit("variables", "Series in each row.", unit -> unit.totals().variables());
    list.perUnit("watched_variables", "Series that are present and learned.", UnitStatus::watched);
    list.perUnit(
        "training",
        "1 while the first baseline is learned.",
        unit -> unit.totals().training() ? 1 : 0);
    list.perUnit("evidence", "The last batch's evidence of a change.", UnitStatus::evidence);
    list.perUnit(
        "threshold",
        "The evidence above which an alarm is given.",
        unit -> unit.totals().threshold());
    list.gauge("lag_seconds", "Age of the last row taken.", lag);
    list.gauge(
        "lag_limit_seconds",
        "The lag above which the watch is behind.",
        Words.seconds(now.lagLimit()));
  }

  private void incidents() {
    list.counters("incidents", "Incidents opened", unit -> unit.totals().incidents());
    list.perUnit(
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
    list.gauges(
        "incident_onset_timestamp_seconds",
        "When an active incident began.",
        UnitStatus::incidents,
        labels,
        incident -> seconds(incident.onsetTime()));
    list.gauges(
        "incident_score",
        "How bad an active incident is; larger is worse.",
        UnitStatus::incidents,
        labels,
        Incident::score);
    record Blamed(Incident incident, String variable) {}
    list.gauges(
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
    list.counters("alarms", "Alarms given", unit -> unit.totals().alarms());
    list.perUnit(
        "active_alarms", "Alarms neither cleared nor relearned.", unit -> open.apply(unit).size());
    list.gauges(
        "alarm_onset_timestamp_seconds",
        "When the change of an active alarm began.",
        open,
        WatchMetrics::labels,
        alarm -> seconds(alarm.onsetTime()));
    list.gauges(
        "alarm_correlation_before",
        "The normal correlation of an active alarm's foremost pair.",
        open,
        WatchMetrics::labels,
        alarm -> alarm.pairs().isEmpty() ? Double.NaN : alarm.pairs().get(0).before());
    list.gauges(
        "alarm_correlation_after",
        "That pair's correlation from the onset to the alarm.",
        open,
        WatchMetrics::labels,
        alarm -> alarm.pairs().isEmpty() ? Double.NaN : alarm.pairs().get(0).after());

    list.gauges(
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
    list.counters("departures", "Departures found", unit -> unit.totals().departures());
    list.perUnit(
        "active_departures", "Departures that have not returned.", unit -> open.apply(unit).size());
    list.gauges(
        "departure_onset_timestamp_seconds",
        "When an active departure began.",
        open,
        WatchMetrics::labels,
        departure -> seconds(departure.onsetTime()));
    list.gauges(
        "departure_observed",
        "The level of an active departure's series when it was found.",
        open,
        WatchMetrics::labels,
        Departure::observed);
    list.gauges(
        "departure_expected",
        "The level that its partners implied then.",
        open,
        WatchMetrics::labels,
        Departure::expected);
  }

  private void excursions() {
    Function<UnitStatus, List<Excursion>> open = open(Excursion.class);
    list.counters("excursions", "Excursions found", unit -> unit.totals().excursions());
    list.perUnit(
        "active_excursions", "Excursions that have not ended.", unit -> open.apply(unit).size());
    Function<Excursion, Labels> labels =
        excursion ->
            Labels.of(
                "excursion",
                Integer.toString(excursion.excursion()),
                "variable",
                excursion.variables().get(0));
    list.gauges(
        "excursion_onset_timestamp_seconds",
        "When an active excursion began.",
        open,
        labels,
        excursion -> seconds(excursion.onsetTime()));
    list.gauges(
        "excursion_observed",
        "The value of an active excursion's series when it was found.",
        open,
        labels,
        excursion -> Objects.requireNonNullElse(excursion.observed(), Double.NaN));
    list.gauges(
        "excursion_usual_low",
        "The low end of its usual values.",
        open,
        labels,
        Excursion::usualLow);
    list.gauges("excursion_usual_high", "The high end.", open, labels, Excursion::usualHigh);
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
}
