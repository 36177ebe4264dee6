package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Verdict;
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
  void startsAndStopsThatTrainingHasShown() {
    LevelRows rows = LevelRows.steady(ROWS, 1);
    for (int stop = 40; stop < ROWS - 90; stop += 130 + stop % 37) {
      rows.change(stop, stop + 40 + stop % 23, x -> 0, rows.all());
    }
    assertThat(rows.findings()).isEmpty();
  }

  /** Returns a machine that is off for half of the time, in uneven spells of about 650 rows. */
  private static LevelRows seldomStopped() {
    LevelRows rows = LevelRows.steady(9000, 1);
    for (int stop = 600; stop < 8000; stop += 1200 + stop % 211) {
      rows.step(stop, stop + 600 + stop % 97, -30, rows.all());
    }
    return rows;
  }

  @Test
  void startsAndStopsThatComeSeldomAreLearnedAndHideNoFault() {
    LevelRows rows = seldomStopped().step(8700, 9000, 8, 5);
    assertThat(LevelRows.only(Finding.class, rows.findings()))
        .filteredOn(it -> it.row() > 3000)
        .extracting(it -> it.variables().get(0) + " " + it.onsetRow())
        .containsExactly("x5 8701");
  }

  @Test
  void butAStopThatWasMarkedAsAFaultIsReportedAgain() {
    LevelRows rows = seldomStopped();
    Detector detector = rows.quiet().build();
    Finding first = LevelRows.only(Finding.class, rows.through(detector, 0, 700)).get(0);
    detector.mark(first.incident(), Verdict.FAULT);
    assertThat(LevelRows.only(Excursion.class, rows.through(detector, 700, 9000))).hasSize(5);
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
