package org.corrwatch.internal.evidence.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.NormalTail;
import org.corrwatch.internal.moves.MoveHistory;
import org.corrwatch.internal.moves.Moves;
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
    ScaleScan scan = new ScaleScan(0, new Moves(10, Workers.single()), 1, true, Workers.single());
    List<double[][]> training = IntStream.range(0, 50).mapToObj(k -> batch(20)).toList();
    scan.moves.train(training, 20);
    scan.survey((a, b) -> true);
    scan.train();
    scan.begin(true);
    for (int k = 0; k < 40; k++) {
      double[][] batch = batch(20);
      for (int t = 0; t < 10 && k == 30; t++) {
        batch[t][3] = Double.NaN;
      }
      add(scan, batch);
      scan.learn();
    }
    assertThat(scan.followed.all).extracting(scan.followed.awake::contains).contains(true, false);
    for (FollowedPair pair : scan.followed.all) {
      double[] a = moves(pair.a.history, scan.moves.batches());
      double[] b = moves(pair.b.history, scan.moves.batches());
      for (int window = 0; window < spans.count(); window++) {
        double[] sums = new double[3];
        for (int t = a.length - 10 * spans.lengths[window]; t < a.length; t++) {
          if (!Double.isNaN(a[t] * b[t])) {
            sums[0] += a[t] * b[t];
            sums[1] += a[t] * a[t];
            sums[2] += b[t] * b[t];
          }
        }
        assertThat((double) pair.r(window))
            .isCloseTo(sums[0] / Math.sqrt(sums[1] * sums[2]), within(1e-3));
      }
    }
  }

  @Test
  void aChangeInTheTrainingLeavesTheBroadScoresAsASavedCopyWouldHaveThem() {
    ScaleScan scan = new ScaleScan(0, new Moves(10, Workers.single()), 1, true, Workers.single());
    List<double[][]> training = IntStream.range(0, 50).mapToObj(k -> batch(20)).toList();
    training.subList(30, 50).forEach(it -> Arrays.stream(it).forEach(row -> row[1] = -row[1]));
    scan.moves.train(training, 20);
    scan.survey((a, b) -> true);
    scan.train();
    TrainingChange.mend(scan, 7);
    scan.begin(true);
    add(scan, batch(20));
    float[] scores = scan.crowd.level.scores.clone();
    scan.crowd.describe(); // as loading does
    scan.crowd.score(scan.moves.batches(), scan.followed.windows.r);
    assertThat(scan.crowd.level.scores).containsExactly(scores);
  }

  @Test
  void sumsOfProductsGatherNoError() {
    ScaleScan scan = new ScaleScan(0, new Moves(10, Workers.single()), 1, true, Workers.single());
    scan.moves.train(IntStream.range(0, 10).mapToObj(k -> batch(2)).toList(), 2);
    scan.survey((a, b) -> true);
    scan.train();
    scan.begin(true);
    FollowedPair pair = scan.followed.all.get(0);
    for (int k = 0; k < 3000; k++) {
      add(scan, batch(2));
      float running = pair.r(k % spans.count());
      if (k % 97 == 0) {
        scan.followed.recall();
        assertThat(pair.r(k % spans.count())).isEqualTo(running);
      }
    }
  }

  @Test
  void twoLinksOfAVariableErrAlikeAsOftenAsInASimulation() {
    double[][] rs = new double[2][4000];
    for (int trial = 0; trial < rs[0].length; trial++) {
      double[][] x = new double[3][100];
      for (int t = 0; t < 100; t++) {
        double common = random.nextGaussian();
        x[0][t] = 0.9 * common + Math.sqrt(0.19) * random.nextGaussian();
        x[1][t] = 0.8 * common + 0.6 * random.nextGaussian();
        x[2][t] = -0.6 * common + 0.8 * random.nextGaussian();
      }
      rs[0][trial] = correlation(x[0], x[1]);
      rs[1][trial] = correlation(x[0], x[2]);
    }
    assertThat((double) LostPartners.alike(0.72f, -0.54f, -0.48f))
        .isCloseTo(correlation(rs[0], rs[1]), within(0.04));
  }

  private static double correlation(double[] a, double[] b) {
    double meanA = Arrays.stream(a).average().orElseThrow();
    double meanB = Arrays.stream(b).average().orElseThrow();
    double[] sums = new double[3];
    for (int t = 0; t < a.length; t++) {
      sums[0] += (a[t] - meanA) * (b[t] - meanB);
      sums[1] += (a[t] - meanA) * (a[t] - meanA);
      sums[2] += (b[t] - meanB) * (b[t] - meanB);
    }
    return sums[0] / Math.sqrt(sums[1] * sums[2]);
  }

  @Test
  void aVariableThatLeavesItsGroupIsFurtherFromNormalThanAnyOfItsLinks() {
    double gain = 0;
    for (int trial = 0; trial < 10; trial++) {
      ScaleScan scan = new ScaleScan(0, new Moves(10, Workers.single()), 1, true, Workers.single());
      List<double[][]> training = IntStream.range(0, 50).mapToObj(k -> group(0)).toList();
      scan.moves.train(training, 5);
      scan.survey((a, b) -> true);
      scan.train();
      scan.begin(true);
      IntStream.range(0, 10).forEach(k -> add(scan, group(1)));
      StrongestEvidence evidence = scan.judge(1e9, 1e9).pairs();
      assertThat(evidence.pairs()).allMatch(pair -> pair.a.column == 0);
      gain += evidence.statistic() - scan.odds.ofPair(evidence.pairs().get(0).peak, true);
    }
    assertThat(gain / 10).isGreaterThan(2);
  }

  /** Five variables that correlate at 0.6, but for the first so many. */
  private double[][] group(int strangers) {
    double[][] batch = new double[10][5];
    for (double[] row : batch) {
      double common = 1.22 * random.nextGaussian();
      Arrays.setAll(
          row, j -> j < strangers ? 1.58 * random.nextGaussian() : common + random.nextGaussian());
    }
    return batch;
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
    assertThat(Math.exp(NormalTail.log(1.959964))).isCloseTo(0.05, within(1e-6));
    assertThat(Math.exp(NormalTail.log(4.891638))).isCloseTo(1e-6, within(1e-10));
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
    assertThat(shifts.fit(1, 0, usual, r, IntStream.range(0, 200).toArray(), 200)).isTrue();
    assertThat(shifts.expected(0, 1, 0)).isCloseTo(0.3f, within(0.02f));
    assertThat(shifts.expected(0.8f, 1, 0)).isCloseTo(0.7f, within(0.02f));
  }

  @Test
  void aLoneLinkThatBreaksIsNoShiftOfAll() {
    float[] usual = new float[66];
    usual[0] = 0.9f;
    BroadShifts shifts = new BroadShifts(spans, 4);
    shifts.fit(1, 0, usual, new float[66], IntStream.range(0, 66).toArray(), 66);
    assertThat(shifts.expected(0.9f, 1, 0)).isCloseTo(0.9f, within(0.01f));
  }

  @Test
  void linksThatShowFromRowToRowAreNotCountedAtCoarserScales() {
    List<double[]> rows =
        IntStream.range(0, 480).boxed().flatMap(k -> List.of(batch(6)).stream()).toList();
    assertThat(TimeScales.links(rows, Workers.single()))
        .containsOnlyKeys(1)
        .allSatisfy(
            (scale, ties) -> assertThat(ties).hasSize(3).allMatch(it -> it.b() == it.a() + 1));
  }

  private static void add(ScaleScan scan, double[][] batch) {
    scan.moves.add(batch, true);
    scan.score();
  }

  /** Returns the moves before the batch numbered {@code end}, oldest first; NaN where idle. */
  private static double[] moves(MoveHistory history, long end) {
    double[] all = new double[history.moves.length];
    for (int k = 0; k < all.length; k++) {
      int slot = history.slot(end + k / 10);
      all[k] = history.squares[slot] > 0 ? history.moves[slot * 10 + k % 10] : Double.NaN;
    }
    return all;
  }
}
