package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;

import org.corrwatch.internal.evidence.level.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On rows that never change, departures and excursions together come about as often as asked. */
class LevelRateTest {
  private static int count(int length, int p, double memory, Noise noise, double arl, long seed) {
    LevelRows rows = new LevelRows(500 + length, p, memory, noise, seed);
    return LevelRows.leads(rows.findings(rows.quiet().arl(arl))).size();
  }

  /** Forty are asked for. Light tails are thinner than the limits assume, and so give fewer. */
  @ParameterizedTest
  @CsvSource({
    "12, 0, NORMAL",
    "12, 0.95, NORMAL",
    "12, 1, NORMAL",
    "12, 0.7, HEAVY",
    "12, 1, HEAVY",
    "12, 0, HEAVY_TOGETHER",
    "12, 1, HEAVY_TOGETHER",
    "40, 0.7, HEAVY"
  })
  void inALongRun(int p, double memory, Noise noise) {
    assertThat(count(20_000, p, memory, noise, 50, 1)).isBetween(8, 64);
  }

  /**
   * Ten are asked for. Bursts of all variables give nearly four times that until some have been
   * seen.
   */
  @ParameterizedTest
  @CsvSource({"0.7, HEAVY_TOGETHER", "1, HEAVY"})
  void justAfterTraining(double memory, Noise noise) {
    int findings = 0;
    for (int seed = 0; seed < 50; seed++) {
      findings += count(1000, 12, memory, noise, 500, seed);
    }
    assertThat(findings).isBetween(2, 42);
  }

  @Test
  void aShorterRunLengthBuysMoreOfThem() {
    assertThat(count(20_000, 12, 0.7, Noise.HEAVY, 20, 1))
        .isGreaterThan(5 * count(20_000, 12, 0.7, Noise.HEAVY, 2000, 1));
  }
}
