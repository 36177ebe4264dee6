package org.corrwatch.internal.evidence.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.moves.Moves;
import org.junit.jupiter.api.Test;

class PairChangeTest {
  private static final float LINK = 1;
  private final WindowLengths spans = new WindowLengths(10);
  private final Band first = brokenLink();
  private final Band second = brokenLink();
  private final Moves moves = new Moves(10, Workers.single());
  private final PairChange hold;

  PairChangeTest() {
    ScaleScan scan = new ScaleScan(0, moves, 1, true, Workers.single());
    hold = new PairChange(1, scan, Fields.NONE.as(Event.Alarm.class), alarm -> alarm);
    hold.begin(
        new Sighting(
            new PlainFigures.Suspicion(4, 9, List.of(), List.of(), null),
            List.of(first, second),
            List.of(
                new PairChange.Witness(first, LINK, 0), new PairChange.Witness(second, LINK, 0)),
            5));
  }

  private Band brokenLink() {
    Band band = new Band(spans, true, true, 1);
    band.start(spans, LINK, 1, 300);
    Arrays.fill(band.errors, 0.1f);
    Arrays.fill(band.scores, 0);
    return band;
  }

  private void show(float one, float other, int batches) {
    Arrays.fill(first.scores, one);
    Arrays.fill(second.scores, other);
    for (int k = 0; k < batches; k++) {
      moves.add(new double[10][1], true);
      hold.follow();
    }
  }

  private static boolean isNormal(Band band, float score) {
    Arrays.fill(band.scores, score);
    return band.distance(0, 0) == 0;
  }

  @Test
  void itIsOverAfterFourBatchesOfTheOldStateAndThenTheSameChangeIsNewAgain() {
    show(0, 0, 30);
    assertThat(isNormal(first, 0)).isTrue();
    show(LINK, LINK, 3);
    assertThat(hold.mended()).isFalse();
    show(LINK, LINK, 1);
    assertThat(hold.mended()).isTrue();
    hold.end(false);
    assertThat(isNormal(first, 0)).isFalse();
  }

  @Test
  void itIsNotOverWhileOneOfItsPairsIsStillAway() {
    show(LINK, 0, 100);
    assertThat(hold.mended()).isFalse();
    second.dropped = true;
    hold.follow();
    assertThat(hold.mended()).isTrue();
  }

  @Test
  void batchesWithoutScoresNeitherEndItNorAgeIt() {
    show(0, 0, 7);
    show(Float.NaN, Float.NaN, 100);
    assertThat(hold.mended()).isFalse();
    show(0, 0, 2);
    assertThat(hold.acceptable()).isFalse();
    show(0, 0, 1);
    assertThat(hold.acceptable()).isTrue();
  }

  @Test
  void acceptingItMakesBothStatesNormalForThePairsThatAreStillAwayOnly() {
    show(LINK, 0, 50);
    hold.accept();
    assertThat(isNormal(first, 0)).isFalse();
    assertThat(isNormal(second, 0)).isTrue();
    assertThat(isNormal(second, LINK)).isTrue();
    assertThat(List.of(first.holders, second.holders)).containsOnly(0);
  }

  @Test
  void onceAnAcceptedChangeIsMendedOnlyTheOldStateIsNormal() {
    show(0, 0, 50);
    hold.accept();
    assertThat(isNormal(first, 0)).isTrue();
    show(LINK, LINK, 4);
    assertThat(hold.mended()).isTrue();
    hold.end(false);
    assertThat(isNormal(first, LINK)).isTrue();
    assertThat(isNormal(first, 0)).isFalse();
  }
}
