package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** What an alarm says can be worked out from the rows, and one bad series misleads on no other. */
class TrueFiguresTest {
  /** Spearman's correlation of the differences of means, by its textbook formula. */
  private static double spearman(Rows rows, Event.Pair pair, long first, long last, int scale) {
    double[] a = steps(rows, pair.a(), first, last, scale);
    double[] b = steps(rows, pair.b(), first, last, scale);
    double squares = 0;
    for (int t = 0; t < a.length; t++) {
      squares += Math.pow(rank(a, a[t]) - rank(b, b[t]), 2);
    }
    return 1 - 6 * squares / (Math.pow(a.length, 3) - a.length);
  }

  private static double rank(double[] values, double value) {
    return (double) Arrays.stream(values).filter(it -> it < value).count();
  }

  private static double[] steps(Rows rows, String name, long first, long last, int scale) {
    int column = Integer.parseInt(name.substring(1));
    double[] means = new double[(int) (last - first + 1) / scale];
    for (int t = 0; t < means.length * scale; t++) {
      means[t / scale] += rows.values[(int) first - 1 + t][column] / scale;
    }
    double[] steps = new double[means.length - 1];
    Arrays.setAll(steps, t -> means[t + 1] - means[t]);
    return steps;
  }

  private static void assertTrueOf(Rows rows, List<Event.Alarm> alarms) {
    assertThat(alarms).isNotEmpty();
    for (Event.Alarm alarm : alarms) {
      long from = Objects.requireNonNull(alarm.beforeRow());
      for (Event.Pair pair : alarm.pairs()) {
        assertThat(pair.before())
            .isCloseTo(
                spearman(rows, pair, from, alarm.onsetRow() - 1, alarm.scaleRows()), within(1e-9));
        assertThat(pair.after())
            .isCloseTo(
                spearman(rows, pair, alarm.onsetRow(), alarm.row(), alarm.scaleRows()),
                within(1e-9));
      }
    }
  }

  @Test
  void theFiguresAreThoseOfTheRowsThatTheAlarmNames() {
    Rows rows = new Rows(2000, 30, 1).block(30, 0.8, 0, 2000);
    rows.map(1500, 2000, x -> rows.random.nextGaussian(), 0).accumulate();
    List<Event.Alarm> alarms = rows.alarms();
    assertTrueOf(rows, alarms);
    assertThat(alarms.get(0).pairs().get(0).before()).isCloseTo(0.8, within(0.08));
  }

  @Test
  void soAreThoseOfACoarseScale() {
    Rows rows = new Rows(4000, 6, 5).link(0, 1, 0.99, 0, 3000).accumulate();
    rows.map(0, 4000, x -> x + 1.5 * rows.random.nextGaussian());
    List<Event.Alarm> alarms = Rows.only(Event.Alarm.class, rows.through(rows.quiet().arl(1e4)));
    assertThat(alarms).extracting(Event.Alarm::scaleRows).containsExactly(4);
    assertTrueOf(rows, alarms);
  }

  @Test
  void soAreThoseOfARoutineThatIsReportedBecauseItLasts() {
    Rows rows = new Rows(4600, 12, 4).link(3, 7, 0.98, 4000, 4600);
    for (int start = 1000; start < 4000; start += 1000) {
      rows.link(3, 7, 0.98, start, start + 80);
    }
    List<Event.Alarm> alarms = rows.alarms();
    assertThat(alarms.get(alarms.size() - 1).row()).isGreaterThan(4200);
    assertTrueOf(rows, alarms);
  }

  @Test
  void aSlowDriftIsDatedWhereItsFiguresShowAChange() {
    for (int seed = 0; seed < 5; seed++) {
      Rows rows = new Rows(3500, 8, seed);
      for (int t = 600; t < 3500; t++) {
        rows.link(0, 1, Math.min(0.9, (t - 600) / 1500.0), t, t + 1);
      }
      Event.Pair pair =
          Rows.only(Event.Alarm.class, rows.through(rows.quiet().arl(1e4))).get(0).pairs().get(0);
      assertThat(pair.after() - pair.before()).isGreaterThan(0.2);
    }
  }

  @Test
  void aWildTrainingCellHidesNothing() {
    Rows rows = new Rows(1100, 12, 1).link(0, 1, 0.9, 0, 1000).map(250, 251, x -> 65535, 0);
    assertThat(rows.alarms()).singleElement().matches(alarm -> alarm.variables().contains("x0"));
  }

  /** Four alarms are asked. */
  @Test
  void aSeriesThatTurnsBlankDoesNotMakeTheOthersAlarm() {
    int alarms = 0;
    for (int seed = 0; seed < 20; seed++) {
      Rows rows = new Rows(3500, 8, seed).block(8, 0.85, 0, 3500);
      rows.map(1500, 3500, x -> Double.NaN, 3);
      for (Event.Alarm alarm : Rows.only(Event.Alarm.class, rows.through(rows.quiet().arl(1000)))) {
        alarms += alarm.row() > 1500 ? 1 : 0;
      }
    }
    assertThat(alarms).isLessThanOrEqualTo(10);
  }

  @Test
  void anglesThatWrapGiveTheAlarmsOfUnwrappedOnes() {
    for (double turn : new double[] {360, 2 * Math.PI}) {
      Rows rows = new Rows(1500, 6, 2).block(6, 0.8, 0, 1500);
      rows.map(1200, 1500, x -> rows.random.nextGaussian(), 0).accumulate();
      List<Event.Alarm> unwrapped = rows.map(0, 1500, x -> turn * (0.5 + x / 50)).alarms();
      List<Event.Alarm> wrapped = rows.map(0, 1500, x -> x - turn * Math.floor(x / turn)).alarms();
      assertThat(wrapped).hasSize(1);
      assertThat(wrapped.get(0).row()).isEqualTo(unwrapped.get(0).row());
      assertThat(wrapped.get(0).pairs().get(0).before())
          .isCloseTo(unwrapped.get(0).pairs().get(0).before(), within(1e-9));
    }
  }

  @Test
  void trafficThatFallsToNothingFromJustUnder360IsNoAngle() {
    Rows rows = new Rows(1100, 4, 3).map(0, 1000, x -> 355 + 3 * x).map(999, 1000, x -> 357);
    rows.map(1000, 1100, x -> 3 + 0.01 * x);
    assertThat(Rows.only(Finding.class, rows.through(rows.quiet())))
        .first()
        .matches(it -> it.row() <= 1010 && it.variables().size() == 4);
  }
}
