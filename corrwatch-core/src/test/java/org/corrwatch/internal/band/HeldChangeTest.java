package org.corrwatch.internal.band;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeldChangeTest {
  private static final float LINK = 1;
  private final WindowLengths spans = new WindowLengths(10);
  private final Band first = brokenLink();
  private final Band second = brokenLink();
  private long end = 100;
  private final HeldChange hold =
      new HeldChange(
          0,
          end - 4,
          end,
          List.of(first, second),
          List.of(new HeldChange.Witness(first, LINK, 0), new HeldChange.Witness(second, LINK, 0)));

  HeldChangeTest() {
    hold.begin(spans);
  }

  private Band brokenLink() {
    Band band = new Band(spans, true, 1);
    band.start(spans, LINK, 1, 300);
    Arrays.fill(band.errors, 0.1f);
    Arrays.fill(band.scores, 0);
    return band;
  }

  private void show(float one, float other, int batches) {
    Arrays.fill(first.scores, one);
    Arrays.fill(second.scores, other);
    for (int k = 0; k < batches; k++) {
      hold.follow(spans, ++end);
    }
  }

  private static boolean isNormal(Band band, float score) {
    Arrays.fill(band.scores, score);
    return band.distance(0, 0, Tuning.DEFAULT) == 0;
  }

  @Test
  void itIsOverAfterFourBatchesOfTheOldStateAndThenTheSameChangeIsNewAgain() {
    show(0, 0, 30);
    assertThat(isNormal(first, 0)).isTrue();
    show(LINK, LINK, 3);
    assertThat(hold.over()).isFalse();
    show(LINK, LINK, 1);
    assertThat(hold.over()).isTrue();
    hold.lapse(end, false);
    assertThat(isNormal(first, 0)).isFalse();
  }

  @Test
  void itIsNotOverWhileOneOfItsPairsIsStillAway() {
    show(LINK, 0, 100);
    assertThat(hold.over()).isFalse();
    second.dropped = true;
    hold.tidy();
    assertThat(hold.over()).isTrue();
  }

  @Test
  void batchesWithoutScoresNeitherEndItNorAgeIt() {
    show(0, 0, 7);
    show(Float.NaN, Float.NaN, 100);
    assertThat(hold.over()).isFalse();
    assertThat(hold.age).isEqualTo(7);
  }

  @Test
  void keepingItMakesBothStatesNormalForThePairsThatAreStillAwayOnly() {
    show(LINK, 0, 50);
    hold.keep(spans, end, true);
    assertThat(isNormal(first, 0)).isFalse();
    assertThat(isNormal(second, 0)).isTrue();
    assertThat(isNormal(second, LINK)).isTrue();
    assertThat(List.of(first.holders, second.holders)).containsOnly(0);
  }

  @Test
  void aFrozenBandKeepsTheNewStateInPlaceOfTheOld() {
    show(0, 0, 50);
    hold.keep(spans, end, false);
    assertThat(isNormal(first, 0)).isTrue();
    assertThat(isNormal(first, LINK)).isFalse();
  }
}
