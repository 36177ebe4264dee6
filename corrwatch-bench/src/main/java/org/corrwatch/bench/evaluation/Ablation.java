package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.corrwatch.Detector;

/** One line of what the default method does, to compare builds whose constants differ. */
public final class Ablation {
  private static final int SEEDS = 8;

  private final LongRun longRun;
  private final long seed;

  public Ablation(LongRun longRun, long seed) {
    this.longRun = longRun;
    this.seed = seed;
  }

  public String row() {
    Contender contender = Contender.detector("", Detector.builder());
    return String.format(
        Locale.ROOT,
        "| %s | %.2f, %.2f | %s |",
        Scorecard.of(contender, longRun.subjects).cells(),
        FalseAlarms.ratio(Generator.Kind.INDEPENDENT, 10, 300, seed),
        FalseAlarms.ratio(Generator.Kind.HEAVY_ROWS, 10, 300, seed),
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
      if (missed > 0 || others > 1 + 2.0 * SEEDS * habit.batches() / 1000) {
        troubled.add(habit.name().toLowerCase(Locale.ROOT) + " " + missed + ", " + others);
      }
    }
    return String.join("; ", troubled);
  }
}
