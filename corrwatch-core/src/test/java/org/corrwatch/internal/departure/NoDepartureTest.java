package org.corrwatch.internal.departure;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.internal.departure.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What breaks no relation, each on steady and on wandering levels and with several seeds. */
class NoDepartureTest {
  private static final int SEEDS = 8;
  private static final int ROWS = 4000;

  private static void assertNone(Consumer<LevelRows> habit) {
    for (int seed = 0; seed < SEEDS; seed++) {
      for (double memory : new double[] {0, 0.9, 1}) {
        LevelRows rows = new LevelRows(ROWS, 12, memory, Noise.NORMAL, seed);
        habit.accept(rows);
        assertThat(rows.departures()).as("seed %d, memory %s", seed, memory).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 20, -1000})
  void aStepThatAllPartnersShare(double size) {
    assertNone(rows -> rows.step(1500, ROWS, size, 4, 5, 6, 7));
    assertNone(rows -> rows.step(1500, 1800, size, rows.all()));
  }

  @Test
  void aRestart() {
    assertNone(rows -> rows.change(1500, 1560, x -> 0, rows.all()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e6, -1e300})
  void oneWildRow(double value) {
    assertNone(rows -> rows.change(1500, 1501, x -> value, 3));
    assertNone(rows -> rows.change(200, 201, x -> value, 3).change(2000, 2001, x -> value, 0, 5));
  }

  @Test
  void aGapInValues() {
    assertNone(rows -> rows.change(1500, 1900, x -> Double.NaN, 3));
    assertNone(rows -> rows.change(1500, 1900, x -> Double.NaN, rows.all()));
  }

  @Test
  void aGapInTimeOverWhichLevelsWandered() {
    LevelRows rows = LevelRows.wandering(6000, 1);
    Detector detector = rows.quiet().build();
    List<Event> findings = new ArrayList<>();
    for (int t = 0; t < 6000; t = t == 1500 ? 5500 : t + 1) {
      findings.addAll(detector.add(Instant.ofEpochSecond(60L * t), rows.rows[t]));
    }
    assertThat(LevelRows.only(Departure.class, findings)).isEmpty();
  }

  @Test
  void aStepOfAVariableWithNoPartners() {
    assertNone(
        rows -> {
          Random random = new Random(Double.doubleToLongBits(rows.rows[0][0]));
          rows.change(0, ROWS, x -> random.nextGaussian(), 11).step(1500, 1700, 50, 11);
        });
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
      assertThat(rows.step(3000, ROWS, 20 * jump, 2).departures()).hasSize(departures);
    }
  }
}
