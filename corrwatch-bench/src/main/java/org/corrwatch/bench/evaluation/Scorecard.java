package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One contender's alarms on untouched rows, and its delays on planted changes. */
final class Scorecard {
  static final String COLUMNS =
      "Findings in 1,000 batches | In second halves | New link: named, median rows | Broken link";

  private final List<Double> newLinks = new ArrayList<>();
  private final List<Double> brokenLinks = new ArrayList<>();
  private double alarms;
  private double lateAlarms;
  private double batches;

  static Scorecard of(Contender contender, List<LongRun.Subject> subjects) {
    Scorecard total = new Scorecard();
    subjects.parallelStream().map(it -> of(contender, it)).forEachOrdered(total::add);
    return total;
  }

  private static Scorecard of(Contender contender, LongRun.Subject subject) {
    Scorecard card = new Scorecard();
    double[][] rows = subject.normal;
    List<Contender.Alarm> alarms = contender.watch().apply(rows);
    card.alarms = alarms.size();
    card.lateAlarms = (double) alarms.stream().filter(it -> 2 * it.row() > rows.length).count();
    card.batches = (double) rows.length / Contender.BATCH;
    for (PlantedRows planted : subject.planted) {
      List<Contender.Alarm> found = contender.watch().apply(planted.rows);
      for (PlantedRows.Plant plant : planted.plants) {
        (plant.broken() ? card.brokenLinks : card.newLinks).add(delay(found, plant));
      }
    }
    return card;
  }

  private static double delay(List<Contender.Alarm> alarms, PlantedRows.Plant plant) {
    return alarms.stream()
        .filter(alarm -> alarm.names(plant.variable()))
        .mapToDouble(alarm -> (double) (alarm.row() - plant.start()))
        .filter(delay -> delay > 0 && delay <= PlantedRows.LASTS)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private void add(Scorecard other) {
    alarms += other.alarms;
    lateAlarms += other.lateAlarms;
    batches += other.batches;
    newLinks.addAll(other.newLinks);
    brokenLinks.addAll(other.brokenLinks);
  }

  /** Returns the cells under {@link #COLUMNS}. */
  String cells() {
    return String.format(
        Locale.ROOT,
        "%.1f | %.1f | %s | %s",
        1000 * alarms / batches,
        2000 * lateAlarms / batches,
        summary(newLinks),
        summary(brokenLinks));
  }

  private static String summary(List<Double> delays) {
    if (delays.isEmpty()) {
      return "-";
    }
    long found = delays.stream().filter(Double::isFinite).count();
    double median = delays.stream().sorted().toList().get(delays.size() / 2);
    return Math.round(100.0 * found / delays.size())
        + "%, "
        + (Double.isFinite(median) ? Long.toString(Math.round(median)) : "-");
  }
}
