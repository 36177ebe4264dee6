package org.corrwatch.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeveritiesTest {
  private static final int ARL = 1000;
  private final Severities severities = new Severities();

  /** Over 200 ARLs, so the count's standard error is under a tenth of it. */
  @ParameterizedTest
  @ValueSource(ints = {10, 50, 300})
  void highComesAboutOnceInAnArlHoweverOftenIncidentsDo(int batchesApart) {
    SplittableRandom random = new SplittableRandom(1);
    int high = 0;
    for (int number = 1; number * batchesApart <= 200 * ARL; number++) {
      double size = 2 / random.nextDouble();
      var peak = new Severities.Peak(number, (long) number * batchesApart, size);
      high += severities.high(peak, size, ARL) ? 1 : 0;
    }
    assertThat(high).isBetween(200, 320);
  }

  @Test
  void aYoungStreamsFirstIncidentIsHighOnlyIfItIsFarPastItsLimit() {
    assertThat(severities.high(new Severities.Peak(1, 60, 1.5), 1.5, ARL)).isFalse();
    assertThat(severities.high(new Severities.Peak(1, 61, 3), 3, ARL)).isTrue();
  }
}
