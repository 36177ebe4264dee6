package org.corrwatch.internal.departure;

import static org.assertj.core.api.Assertions.assertThat;

import org.corrwatch.Departure;
import org.corrwatch.internal.departure.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On rows that never change, departures come at most 1.5 times as often as was asked. */
class DepartureRateTest {
  private static int count(int length, int p, double memory, Noise noise, double arl, long seed) {
    LevelRows rows = new LevelRows(500 + length, p, memory, noise, seed);
    return LevelRows.only(Departure.class, rows.findings(rows.quiet().arl(arl))).size();
  }

  /**
   * Forty are asked for, so a rate that is as asked stays three standard errors under the bound.
   */
  @ParameterizedTest
  @CsvSource({
    "12, 0, NORMAL, 100",
    "12, 0.95, NORMAL, 100",
    "12, 1, NORMAL, 100",
    "12, 0, HEAVY, 100",
    "12, 0.7, HEAVY, 100",
    "12, 1, HEAVY, 100",
    "12, 0, HEAVY_TOGETHER, 100",
    "12, 0.7, HEAVY_TOGETHER, 100",
    "12, 1, HEAVY_TOGETHER, 100",
    "100, 0, NORMAL, 100",
    "100, 0.7, HEAVY_TOGETHER, 100",
    "8, 1, HEAVY, 1000",
    "8, 0.7, HEAVY_TOGETHER, 1000"
  })
  void inALongRun(int p, double memory, Noise noise, int arl) {
    assertThat(count(40 * 10 * arl, p, memory, noise, arl, 1)).isLessThanOrEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({"0, NORMAL", "0, HEAVY", "0.7, HEAVY_TOGETHER", "1, HEAVY", "1, HEAVY_TOGETHER"})
  void justAfterTraining(double memory, Noise noise) {
    int departures = 0;
    for (int seed = 0; seed < 200; seed++) {
      departures += count(2000, 12, memory, noise, 1000, seed);
    }
    assertThat(departures).isLessThanOrEqualTo(60);
  }

  @Test
  void aShorterRunLengthBuysMoreOfThem() {
    int often = count(100_000, 12, 0.7, Noise.HEAVY, 50, 1);
    assertThat(often)
        .isGreaterThan(50)
        .isGreaterThan(5 * count(100_000, 12, 0.7, Noise.HEAVY, 1000, 1));
  }
}
