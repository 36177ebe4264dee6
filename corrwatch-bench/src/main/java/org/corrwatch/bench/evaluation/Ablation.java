package org.corrwatch.bench.evaluation;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.corrwatch.Detector;
import org.corrwatch.internal.band.Tuning;

/** What each constant of the default method buys: the same runs with one of them changed. */
public final class Ablation {
  private static final int SEEDS = 8;

  private final LongRun longRun;
  private final long seed;

  public Ablation(LongRun longRun, long seed) {
    this.longRun = longRun;
    this.seed = seed;
  }

  /** Prints the defaults, and then these changes, or if there are none, each part turned off. */
  public void print(PrintStream out, List<Map<String, Double>> changes) {
    out.println(
        "| | "
            + Scorecard.COLUMNS
            + " | Simulated alarms / asked | Habits: missed, other alarms |");
    out.println("|---|---|---|---|---|---|---|");
    out.println(row(Map.of()));
    (changes.isEmpty() ? Tuning.ablations() : changes).forEach(it -> out.println(row(it)));
  }

  private String row(Map<String, Double> change) {
    Tuning tuning = new Tuning(change);
    Contender contender = Contender.detector("", Detector.builder(), tuning);
    return String.format(
        Locale.ROOT,
        "| %s | %s | %.2f, %.2f | %s |",
        change.isEmpty() ? "Defaults" : change,
        Scorecard.of(contender, longRun.subjects).cells(),
        FalseAlarms.ratio(Generator.Kind.INDEPENDENT, 10, 300, tuning, seed),
        FalseAlarms.ratio(Generator.Kind.HEAVY_ROWS, 10, 300, tuning, seed),
        habits(contender));
  }

  private String habits(Contender contender) {
    List<String> troubled = new ArrayList<>();
    for (Habit habit : Habit.values()) {
      List<Habit.Outcome> outcomes =
          LongStream.range(SEEDS * seed, SEEDS * (seed + 1))
              .parallel()
              .mapToObj(run -> habit.watch(contender, run))
              .toList();
      long missed = outcomes.stream().filter(it -> !it.named()).count();
      int others = outcomes.stream().mapToInt(Habit.Outcome::others).sum();
      if (missed > 0 || others > 1 + 1.5 * SEEDS * habit.batches() / 1000) {
        troubled.add(habit.name().toLowerCase(Locale.ROOT) + " " + missed + ", " + others);
      }
    }
    return String.join("; ", troubled);
  }
}
