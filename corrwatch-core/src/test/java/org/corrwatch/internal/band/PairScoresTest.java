package org.corrwatch.internal.band;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;

/** The numbers behind an alarm, against brute force and printed tables. */
class PairScoresTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final WindowLengths spans = new WindowLengths(10);

  private double[][] batch(int p) {
    double[][] batch = new double[10][p];
    for (double[] row : batch) {
      for (int j = 0; j < p; j++) {
        row[j] = random.nextGaussian() + (j % 2 == 1 ? row[j - 1] : 0);
      }
    }
    return batch;
  }

  @Test
  void everyWindowHasTheCorrelationOfItsMovesWhetherThePairRestsOrNot() {
    ScaleScan scan = new ScaleScan(0, spans, 1, true, Tuning.DEFAULT, Workers.single());
    List<double[][]> training = IntStream.range(0, 50).mapToObj(k -> batch(20)).toList();
    scan.train(scan.variables.train(training, 20), (a, b) -> true);
    scan.begin(true);
    for (int k = 0; k < 40; k++) {
      double[][] batch = batch(20);
      for (int t = 0; t < 10 && k == 30; t++) {
        batch[t][3] = Double.NaN;
      }
      scan.add(batch);
      scan.learn();
    }
    assertThat(scan.followed.all).extracting(pair -> pair.resting).contains(true, false);
    for (FollowedPair pair : scan.followed.all) {
      double[] a = pair.a.track.before(scan.variables.batches);
      double[] b = pair.b.track.before(scan.variables.batches);
      for (int window = 0; window < spans.count(); window++) {
        double[] sums = new double[3];
        for (int t = a.length - 10 * spans.lengths[window]; t < a.length; t++) {
          if (!Double.isNaN(a[t] * b[t])) {
            sums[0] += a[t] * b[t];
            sums[1] += a[t] * a[t];
            sums[2] += b[t] * b[t];
          }
        }
        assertThat((double) pair.r[window])
            .isCloseTo(sums[0] / Math.sqrt(sums[1] * sums[2]), within(1e-5));
      }
    }
  }

  @Test
  void zIsFishersForModerateCorrelationsAndCanBeUndone() {
    for (int percent = -100; percent <= 100; percent++) {
      float r = percent / 100f;
      assertThat(WindowLengths.r(WindowLengths.z(r))).isCloseTo(r, within(1e-4f));
      if (Math.abs(r) <= 0.7) {
        assertThat((double) WindowLengths.z(r))
            .isCloseTo(Math.log((1 + r) / (1 - r)) / 2, within(0.006));
      }
    }
  }

  @Test
  void theTailIsTheNormalTables() {
    assertThat(Math.exp(AlarmBudget.logTail(1.959964))).isCloseTo(0.05, within(1e-6));
    assertThat(Math.exp(AlarmBudget.logTail(4.891638))).isCloseTo(1e-6, within(1e-10));
  }

  @Test
  void aShiftOfAllPairsIsFittedWhateverAFewDo() {
    float[] usual = new float[200];
    float[] r = new float[200];
    for (int k = 0; k < 200; k++) {
      usual[k] = (float) random.nextDouble(-0.2, 0.9);
      r[k] = k < 8 ? -0.9f : usual[k] + 0.3f * (1 - usual[k]) - 0.2f * usual[k];
    }
    BroadShifts shifts = new BroadShifts(spans, 4);
    assertThat(shifts.fit(1, 0, usual, r, 200)).isTrue();
    assertThat(shifts.expected(0, 1, 0)).isCloseTo(0.3f, within(0.02f));
    assertThat(shifts.expected(0.8f, 1, 0)).isCloseTo(0.7f, within(0.02f));
  }

  @Test
  void aLoneLinkThatBreaksIsNoShiftOfAll() {
    float[] usual = new float[66];
    usual[0] = 0.9f;
    BroadShifts shifts = new BroadShifts(spans, 4);
    shifts.fit(1, 0, usual, new float[66], 66);
    assertThat(shifts.expected(0.9f, 1, 0)).isCloseTo(0.9f, within(0.01f));
  }

  @Test
  void linksThatShowFromRowToRowAreNotCountedAtCoarserScales() {
    List<double[]> rows =
        IntStream.range(0, 480).boxed().flatMap(k -> List.of(batch(6)).stream()).toList();
    assertThat(TimeScales.links(rows, Workers.single())).isEqualTo(Map.of(1, 3));
  }
}
