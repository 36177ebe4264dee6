package org.corrwatch.internal.evidence.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BandTest {
  private static final float ERROR = 0.1f;
  private final WindowLengths spans = new WindowLengths(10);
  private final Band band = new Band(spans, true, true, 1);
  private long batches;

  BandTest() {
    band.start(spans, 0, 1, 1e6f);
    Arrays.fill(band.errors, ERROR);
  }

  private void show(float score, int count) {
    for (int k = 0; k < count; k++) {
      Arrays.fill(band.scores, score);
      band.note(1);
      if (++batches % Band.GENERATION == 0) {
        band.learn(spans, batches);
      }
    }
  }

  @Test
  void aDistanceIsInStandardErrorsFromTheNearerEdge() {
    Arrays.fill(band.scores, -0.5f);
    assertThat(band.distance(0, 0)).isCloseTo(-5, within(0.01f));
  }

  @Test
  void aWindowTeachesWhatItSurelyShowedOnceItIsOlderThanTheLongest() {
    show(0.8f, 1);
    show(0, WindowLengths.LONGEST);
    assertThat(band.high).isZero();
    show(0, Band.GENERATION);
    assertThat(band.high).isCloseTo(0.8f - band.sure * ERROR, within(1e-3f));
  }

  @Test
  void windowsThatAnAlarmClaimsNeverTeach() {
    show(0.8f, 10);
    band.hold();
    show(0.8f, 50);
    band.release();
    show(0, 100);
    assertThat(band.width()).isZero();
  }

  @Test
  void whatIsNotShownAgainIsSlowlyForgotten() {
    band.widen(1 + band.sure * ERROR, ERROR);
    show(0, 2000);
    assertThat(band.high).isCloseTo((float) Math.exp(-1), within(0.01f));
  }

  @Test
  void aHeldScoreIsNormalOnlyWhileItIsHeld() {
    Arrays.fill(band.scores, 0.9f);
    band.hold();
    band.cover(0.9f, 0);
    assertThat(band.distance(0, 0)).isZero();
    band.release();
    assertThat(band.distance(0, 0)).isGreaterThan(8);
  }
}
