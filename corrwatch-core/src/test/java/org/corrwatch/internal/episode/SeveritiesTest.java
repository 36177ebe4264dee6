package org.corrwatch.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveritiesTest {
  private static final int ARL = 1000;
  private final Severities severities = new Severities();

  /** Over 200 ARLs, so the count's standard error is under a tenth of it. */
  @ParameterizedTest
  @CsvSource({"10, 0.84, 1", "50, 0.84, 1", "300, 0.84, 1", "10, 50, 4", "50, 50, 4"})
  void highComesAsOftenInAnArlHoweverOftenIncidentsDo(int batchesApart, double score, int rate) {
    SplittableRandom random = new SplittableRandom(1);
    int high = 0;
    for (int number = 1; number * batchesApart <= 200 * ARL; number++) {
      double drawn = score * (1 + 0.01 * random.nextDouble());
      var peak = new Severities.Peak(number, (long) number * batchesApart, drawn);
      high += severities.high(peak, 1, ARL) ? 1 : 0;
    }
    assertThat(high / 200.0).isCloseTo(rate, withinPercentage(25));
  }

  @Test
  void aYoungStreamsFirstIncidentIsHighOnlyIfItIsFarPastItsLimit() {
    assertThat(severities.high(new Severities.Peak(1, 60, 0.4), 1.5, ARL)).isFalse();
    assertThat(severities.high(new Severities.Peak(1, 61, 0.5), 3, ARL)).isTrue();
    assertThat(severities.high(new Severities.Peak(2, 90, 0.6), 4, ARL)).isFalse();
  }
}
