package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.bench.evaluation.NormalSeries.Plant;

/** One contender's alarms on untouched rows, and its delays on planted changes. */
final class Scorecard {
  static final String HEADER =
      """
      | | Alarms in untouched batches | New link: named, median delay | Broken link | Rescaled: blamed |
      |---|---|---|---|---|""";

  private final Map<Plant, List<Double>> delays = new EnumMap<>(Plant.class);
  private int alarms;
  private int batches;

  static Scorecard of(Contender contender, NormalSeries series, int trials, long seed) {
    Scorecard card = new Scorecard();
    Contender.Watcher watcher = contender.train().apply(series.training);
    card.alarms = watcher.watch(series.later).size();
    card.batches = series.later.length / Contender.BATCH;
    for (Plant plant : Plant.values()) {
      for (NormalSeries.Trial trial : series.trials(plant, trials, seed)) {
        card.delays(plant).add(delay(watcher, trial));
      }
    }
    return card;
  }

  /** Returns the batches until an alarm has the altered variable among its first two. */
  private static double delay(Contender.Watcher watcher, NormalSeries.Trial trial) {
    return watcher.watch(trial.rows).stream()
        .filter(alarm -> alarm.row() > NormalSeries.BEFORE)
        .filter(alarm -> alarm.blamed().stream().limit(2).anyMatch(j -> j == trial.variable))
        .mapToDouble(alarm -> (double) (alarm.row() - NormalSeries.BEFORE) / Contender.BATCH)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private List<Double> delays(Plant plant) {
    return delays.computeIfAbsent(plant, key -> new ArrayList<>());
  }

  void add(Scorecard other) {
    alarms += other.alarms;
    batches += other.batches;
    other.delays.forEach((plant, more) -> delays(plant).addAll(more));
  }

  String row(String name) {
    return String.format(
        Locale.ROOT,
        "| %s | %d in %d | %s, %s | %s, %s | %s |",
        name,
        alarms,
        batches,
        named(Plant.LINK),
        median(Plant.LINK),
        named(Plant.UNLINK),
        median(Plant.UNLINK),
        named(Plant.RESCALE));
  }

  private String named(Plant plant) {
    List<Double> all = delays(plant);
    long found = all.stream().filter(Double::isFinite).count();
    return all.isEmpty() ? "-" : Math.round(100.0 * found / all.size()) + "%";
  }

  private String median(Plant plant) {
    List<Double> sorted = delays(plant).stream().sorted().toList();
    double median = sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() / 2);
    return Double.isFinite(median) ? Long.toString(Math.round(median)) : "-";
  }
}
