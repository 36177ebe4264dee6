package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.internal.evidence.level.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is no fault, each on steady and on wandering levels and with several seeds. */
class HabitTest {
  private static final int SEEDS = 2;
  private static final int ROWS = 3200;

  private static void assertNone(Consumer<LevelRows> habit) {
    for (int seed = 0; seed < SEEDS; seed++) {
      for (double memory : new double[] {0, 0.9, 1}) {
        LevelRows rows = new LevelRows(ROWS, 12, memory, Noise.NORMAL, seed);
        habit.accept(rows);
        assertThat(rows.findings()).as("seed %d, memory %s", seed, memory).isEmpty();
      }
    }
  }

  @Test
  void countsThatComeARowLateAndCatchUp() {
    assertNone(rows -> rows.step(1500, 1501, -80, rows.all()).step(1501, 1502, 80, rows.all()));
  }

  @Test
  void rowsThatAreSampledLessOften() {
    assertNone(
        rows -> {
          for (int t = 1500; t < ROWS; t++) {
            rows.rows[t] = rows.rows[t - t % 2];
          }
        });
  }

  @Test
  void temperaturesFallTowardsZeroInAutumn() {
    LevelRows rows = LevelRows.wandering(6000, 1);
    Random random = new Random(1);
    for (int j : rows.all()) {
      rows.shape(
          0,
          6000,
          j,
          (t, x) -> x / 2 - 20 - Math.max(0, t - 3000) / 100 + 0.1 * random.nextGaussian());
    }
    assertThat(rows.findings()).filteredOn(it -> it.row() > 3000).isEmpty();
  }

  @Test
  void headingsThatHaveWrappedMoveAlikeInEveryDirection() {
    LevelRows rows = LevelRows.wandering(6000, 1);
    for (int j : rows.all()) {
      rows.shape(
          0, 6000, j, (t, x) -> (10 * x - 670 + t / 10 - Math.max(0, t - 3000) / 3 + 720) % 360);
    }
    assertThat(rows.findings()).isEmpty();
  }

  @Test
  void aCoarseSensorDwellsOnAValue() {
    LevelRows rows = LevelRows.steady(ROWS, 1);
    rows.shape(
        0,
        ROWS,
        3,
        (t, x) -> Math.rint(50 + 10 * Math.sin((t - Math.max(0, Math.min(t - 2030, 170))) / 90)));
    assertThat(rows.findings()).isEmpty();
  }

  @Test
  void aPartnerThatBeginsToHuntDampsNobody() {
    for (int seed = 0; seed < 5; seed++) {
      LevelRows rows = new LevelRows(ROWS, 12, 0.9, Noise.NORMAL, seed);
      rows.shape(2000, ROWS, 1, (t, x) -> x + (t % 2 == 0 ? 0.9 : -0.9));
      rows.shape(2000, ROWS, 2, (t, x) -> x + (t % 2 == 0 ? 0.9 : -0.9));
      assertThat(rows.departures())
          .extracting(Departure::kind)
          .doesNotContain(Departure.Kind.DAMPED);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6, -1e300})
  void oneWildCell(double value) {
    assertNone(rows -> rows.change(1500, 1501, x -> value, 3));
    assertNone(rows -> rows.change(200, 201, x -> value, 3).change(2000, 2001, x -> value, 5));
  }

  @Test
  void aGapInTimeOverWhichLevelsWandered() {
    LevelRows rows = LevelRows.wandering(6000, 1);
    Detector detector = rows.quiet().build();
    List<Event> findings = new ArrayList<>();
    for (int t = 0; t < 6000; t = t == 1500 ? 5500 : t + 1) {
      findings.addAll(detector.add(Instant.ofEpochSecond(60L * t), rows.rows[t]));
    }
    assertThat(LevelRows.only(Finding.class, findings)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "5, 1"})
  void aCounterIsResetButDepartsWhenItJumps(double jump, int departures) {
    for (int seed = 0; seed < SEEDS; seed++) {
      LevelRows rows = LevelRows.steady(ROWS, seed);
      for (int t = 1; t < ROWS; t++) {
        for (int j = 0; j < 12; j++) {
          boolean reset = j == 2 && (t == 300 || t == 1500);
          rows.rows[t][j] += reset ? 0 : rows.rows[t - 1][j];
        }
      }
      assertThat(rows.step(3000, ROWS, 20 * jump, 2).findings()).hasSize(departures);
    }
  }
}
