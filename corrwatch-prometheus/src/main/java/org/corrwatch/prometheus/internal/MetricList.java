package org.corrwatch.prometheus.internal;

import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.corrwatch.prometheus.internal.WatchStatus.UnitStatus;

/**
 * Gathers metrics under one prefix, each once or with a label for every unit. A NaN is left out.
 */
final class MetricList {
  private static final String PREFIX = "corrwatch_";

  private final List<MetricSnapshot> all = new ArrayList<>();

  private final List<UnitStatus> units;

  MetricList(List<UnitStatus> units) {
    this.units = units;
  }

  MetricSnapshots snapshots() {
    return new MetricSnapshots(all);
  }

  void gauge(String name, String help, double value) {
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name(PREFIX + name).help(help);
    add(gauge, Labels.EMPTY, value);
    all.add(gauge.build());
  }

  void perUnit(String name, String help, ToDoubleFunction<UnitStatus> value) {
    gauges(name, help, List::of, unit -> Labels.EMPTY, value);
  }

  <T> void gauges(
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

  void counter(String name, String help, long value) {
    all.add(
        CounterSnapshot.builder()
            .name(PREFIX + name)
            .help(help)
            .dataPoint(count(Labels.EMPTY, (double) value))
            .build());
  }

  void counters(String name, String what, ToDoubleFunction<UnitStatus> value) {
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
