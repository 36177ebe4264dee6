package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FalseAlarmRateTest {
  /** 300 alarms are expected, with a standard error of 17; the calibration may be 10% off. */
  @ParameterizedTest
  @CsvSource({"10,30,1,10", "10,30,1,60", "4,16,1,40", "40,10,1,30", "10,30,3,40"})
  void theScanOfIndependentRowsAlarmsAsOftenAsAsked(int n, int p, int k, int arl) {
    Detector.Builder builder = Detector.builder(Rows.names(p)).batchSize(n).k(k).arl(arl);
    Detector detector = builder.independent().afterAlarm(AfterAlarm.RESTART).build();
    SplittableRandom random = new SplittableRandom(1);
    double[] row = new double[p];
    double scale = 1;
    for (int t = 0; t < 300 * arl * n; t++) {
      scale = t % n == 0 ? Math.exp(random.nextGaussian()) : scale; // the paper's model allows it
      double now = scale;
      Arrays.setAll(row, j -> now * random.nextGaussian());
      detector.add(row);
    }

    assertThat((double) detector.summary().alarms()).isCloseTo(300, within(30 + 3 * 17.0));
  }

  /**
   * 150 alarms are asked. A training of 50 batches tells J0 only roughly, so runs differ widely.
   */
  @ParameterizedTest
  @CsvSource({"GLR,12,1,0", "GLR,12,1,0.7", "CUSUM,12,2,0.5", "SR,4,1,0.5", "GLR,70,1,0.5"})
  void aRuleWithALearnedBaselineKeepsWithinAFactorOfTwo(Method method, int p, int k, double rho) {
    int alarms = 0;
    for (int run = 0; run < 25; run++) {
      Detector.Builder builder = Detector.builder(Rows.names(p)).method(method).k(k).arl(40);
      Detector detector = builder.afterAlarm(AfterAlarm.RESTART).build();
      SplittableRandom random = new SplittableRandom(run);
      double[] row = new double[p];
      for (int t = 0; t < 500 + 6 * 40 * 10; t++) {
        double cluster = 0;
        for (int j = 0; j < p; j++) {
          cluster = j % 4 == 0 ? random.nextGaussian() : cluster;
          row[j] =
              0.6 * row[j] + Math.sqrt(rho) * cluster + Math.sqrt(1 - rho) * random.nextGaussian();
        }
        detector.add(row);
      }
      alarms += detector.summary().alarms();
    }
    assertThat(alarms).isBetween(150 / 2, 150 * 2);
  }

  @Test
  void aFrozenBaselineKeepsWithinAFactorOfTwoOnUnrulyRows() {
    int alarms = 0;
    for (int run = 0; run < 12; run++) {
      Detector detector =
          Detector.builder(Rows.names(20)).arl(200).afterAlarm(AfterAlarm.RESTART).build();
      SplittableRandom random = new SplittableRandom(run);
      double[] row = new double[20];
      for (int t = 0; t < 500 + 10 * 200 * 10; t++) {
        double heavy =
            1 / Math.sqrt((random.nextExponential() + random.nextExponential()) / 2); // t4
        double common = random.nextGaussian();
        Arrays.setAll(row, j -> 0.04 * j * row[j] + heavy * (0.7 * common + random.nextGaussian()));
        detector.add(row);
      }
      alarms += detector.summary().alarms();
    }

    assertThat(alarms).isBetween(120 / 2, 120 * 2);
  }

  /** Frozen bands stay as young as their training, however long the run. 90 alarms are asked. */
  @Test
  void aLongRunWithoutAdaptingKeepsWithinAFactorOfTwo() {
    int alarms = 0;
    for (int run = 0; run < 30; run++) {
      Detector detector = Detector.builder(Rows.names(5)).adapt(false).arl(2000).build();
      SplittableRandom random = new SplittableRandom(run);
      double[] row = new double[5];
      for (int t = 0; t < 500 + 3 * 2000 * 10; t++) {
        Arrays.setAll(row, j -> random.nextGaussian());
        detector.add(row);
      }
      alarms += detector.summary().alarms();
    }

    assertThat(alarms).isBetween(90 / 2, 90 * 2);
  }

  /** Among many variables most pairs have no band, so a long run grows no quieter by learning. */
  @Test
  void tenTimesTheArlAsksForTenTimesTheOddsOnlyAmongManyVariables() {
    assertThat(threshold(70, 10_000) - threshold(70, 1000)).isCloseTo(Math.log(10), within(1e-9));
    assertThat(threshold(60, 10_000) - threshold(60, 1000)).isLessThan(Math.log(8));
    assertThat(threshold(70, 1000)).isEqualTo(threshold(60, 1000));
  }

  /** Returns the threshold, which must be the same before the training and after it. */
  private static double threshold(int p, int arl) {
    Detector detector = Detector.builder(Rows.names(p)).arl(arl).build();
    double before = detector.summary().threshold();
    SplittableRandom random = new SplittableRandom(1);
    for (int t = 0; t < 520; t++) {
      detector.add(random.doubles(p).toArray());
    }
    assertThat(detector.summary().threshold()).isEqualTo(before);
    return before;
  }

  /** Within a cluster the pairs' errors go together, which both scores must allow for. */
  @ParameterizedTest
  @CsvSource({"20,2,200", "20,3,200"})
  void onClustersHubsErrToTheQuietSide(int p, int k, int arl) {
    int alarms = 0;
    for (int run = 0; run < 40; run++) {
      Detector detector = Detector.builder(Rows.names(p)).k(k).arl(arl).build();
      SplittableRandom random = new SplittableRandom(run);
      double[] row = new double[p];
      for (int t = 0; t < 500 + 3 * arl * 10; t++) {
        double cluster = 0;
        for (int j = 0; j < p; j++) {
          cluster = j % 5 == 0 ? random.nextGaussian() : cluster;
          row[j] = 0.5 * (1 + j % 5) * cluster + random.nextGaussian();
        }
        detector.add(row);
      }
      alarms += detector.summary().alarms();
    }

    assertThat(alarms).isBetween(120 / 8, 120 * 3 / 2);
  }

  /** Timers of five rows, whose phases wander, seem to come together and to part all the time. */
  @Test
  void strangersThatKeepOneRhythmDoNotAlarm() {
    Rows rows = new Rows(3000, 300, 1);
    double[] phases = rows.random.doubles(300, 0, 7).toArray();
    for (double[] row : rows.values) {
      for (int j = 0; j < row.length; j++) {
        phases[j] += 2 * Math.PI / 5 + 0.03 * rows.random.nextGaussian();
        row[j] += 2 * Math.sin(phases[j]);
      }
    }
    List<Event> events = rows.through(rows.quiet().arl(1000));
    assertThat(Rows.only(Event.Alarm.class, events)).hasSizeLessThan(6);
  }
}
