package org.corrwatch.bench.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.corrwatch.Detector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The detector with no options, on the evaluation's generated series. */
class DefaultsTest {
  private static final int RUNS = 6;

  @ParameterizedTest
  @EnumSource
  void theOneChangeIsNamedAndLittleElse(Habit habit) {
    Contender defaults = Contender.detector("", Detector.builder());
    List<Habit.Outcome> outcomes =
        LongStream.range(0, RUNS).mapToObj(seed -> habit.watch(defaults, seed)).toList();
    assertThat(outcomes).filteredOn(Habit.Outcome::named).hasSizeGreaterThanOrEqualTo(RUNS - 1);
    double allowed = 2.0 * RUNS * habit.batches() / 1000; // the two budgets
    assertThat(outcomes.stream().mapToInt(Habit.Outcome::others).sum())
        .isLessThanOrEqualTo(PoissonDistribution.of(allowed).inverseCumulativeProbability(0.995));
  }

  @ParameterizedTest
  @CsvSource({
    "INDEPENDENT,5,100",
    "INDEPENDENT,5,10000",
    "GAUSSIAN,5,1000",
    "HEAVY_ROWS,5,1000",
    "INDEPENDENT,30,100",
    "GAUSSIAN,30,1000",
    "HEAVY_CELLS,30,100",
    "INDEPENDENT,300,100",
    "HEAVY_ROWS,300,100"
  })
  void heldAlarmsComeAboutAsOftenAsAsked(Generator.Kind kind, int p, int arl) {
    assertThat(FalseAlarms.ratio(kind, p, arl, 0)).isBetween(0.25, 1.5);
  }
}
