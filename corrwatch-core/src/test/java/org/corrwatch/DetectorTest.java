package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.blocks.SplitDetector;
import org.junit.jupiter.api.Test;

class DetectorTest {
  private final Rows rows = new Rows(1400, 12, 1).link(3, 7, 0.99, 1000, 1400);

  private static double[] reversed(double[] row) {
    double[] reversed = new double[row.length];
    Arrays.setAll(reversed, j -> row[row.length - 1 - j]);
    return reversed;
  }

  private Baseline baseline() {
    Baseline.Fitter fitter = rows.quiet().fitter();
    Arrays.stream(rows.part(0, 600)).forEach(fitter::add);
    return fitter.fit();
  }

  @Test
  void eventsCarryTheTimesOfTheirRowsAndAGapIsNoticed() {
    Detector detector = rows.quiet().build();
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < 1400; t++) {
      events.addAll(
          detector.add(Instant.ofEpochSecond(t < 700 ? t + 1 : t + 1001), rows.values[t]));
    }

    Event.Alarm alarm = Rows.only(Event.Alarm.class, events).get(0);
    assertThat(alarm.time()).isEqualTo(Instant.ofEpochSecond(alarm.row() + 1000));
    assertThat(alarm.onsetTime()).isEqualTo(Instant.ofEpochSecond(alarm.onsetRow() + 1000));
    assertThat(Rows.only(Event.Alarm.class, detector.openFindings())).containsExactly(alarm);
    assertThat(Rows.only(Event.Notice.class, events))
        .extracting(Event.Notice::row)
        .containsExactly(701L);
  }

  @Test
  void stopIgnoresEveryRowAfterTheAlarm() {
    Detector detector = rows.quiet().afterAlarm(AfterAlarm.STOP).trace(true).build();
    List<Event> events = detector.addBatch(rows.values);

    assertThat(detector.stopped()).isTrue();
    assertThat(Rows.only(Event.Alarm.class, events))
        .singleElement()
        .matches(alarm -> alarm.row() == detector.rows());
  }

  @Test
  void restartGoesOnAsANewDetectorWould() {
    Detector.Builder builder =
        rows.quiet().baseline(baseline()).afterAlarm(AfterAlarm.RESTART).trace(true);
    List<Event> whole = rows.through(builder);
    int row = (int) Rows.only(Event.Alarm.class, whole).get(0).row();
    List<Event> afresh = builder.build().addBatch(rows.part(row, 1400));

    assertThat(Rows.only(Event.Alarm.class, whole).stream().skip(1).map(it -> it.row() - row))
        .isNotEmpty()
        .containsExactlyElementsOf(
            Rows.only(Event.Alarm.class, afresh).stream().map(Event.Alarm::row).toList());
  }

  @Test
  void aFittedBaselineIsMatchedByName() {
    List<String> names = new ArrayList<>(Rows.names(12));
    Collections.reverse(names);
    Detector detector = Detector.builder(names).arl(1e6).baseline(baseline()).build();
    List<Event> events =
        detector.addBatch(
            Arrays.stream(rows.values).map(DetectorTest::reversed).toArray(double[][]::new));

    assertThat(events).isEqualTo(rows.through(rows.quiet().baseline(baseline())));
    assertThat(Rows.only(Event.Alarm.class, events)).hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Detector.builder(List.of("x0", "other")).baseline(baseline()).build())
        .withMessageContaining("shares only 1");
  }

  @Test
  void aSeriesThatReplacesAnotherIsLearnedAndWatched() {
    Rows churn = new Rows(2000, 8, 2).link(0, 7, 0.95, 1700, 2000);
    Detector detector = churn.quiet().build();
    detector.addBatch(churn.part(0, 805));
    List<String> names = new ArrayList<>(Rows.names(8));
    names.set(7, "fresh");

    assertThat(Rows.only(Event.Notice.class, detector.columns(names)))
        .extracting(Event.Notice::message)
        .containsExactly(
            "No longer in the input: x7. New in the input, and watched once learned: fresh.");
    assertThat(Rows.only(Event.Alarm.class, detector.addBatch(churn.part(805, 2000))))
        .singleElement()
        .satisfies(alarm -> assertThat(alarm.variables()).containsExactlyInAnyOrder("x0", "fresh"));
  }

  @Test
  void threadsChangeNoEvent() {
    Rows wide = new Rows(500, 250, 3).link(5, 200, 0.9, 350, 500);
    Detector.Builder builder = wide.quiet().trainingRows(300).trace(true);
    List<Event> alone = wide.through(builder);

    assertThat(Rows.only(Event.Alarm.class, alone)).hasSize(1);
    ForkJoinPool pool = new ForkJoinPool(2);
    assertThat(wide.through(builder.workers(Workers.of(pool, 3)))).isEqualTo(alone);
    pool.shutdown();
  }

  @Test
  void coherenceComputedElsewhereGivesTheEventsOfTheRows() {
    Detector.Builder builder = rows.quiet().independent().method(Method.GLR).trace(true);
    Settings settings = builder.afterAlarm(AfterAlarm.RESTART).settings();
    SplitDetector detector = SplitDetector.of(settings, true, Rows.names(12));
    CoherenceSearch search = CoherenceSearch.of(10, 12, 1, Workers.single());
    List<Event> events = new ArrayList<>();
    for (int row = 0; row < 1400; row += 10) {
      events.addAll(detector.add(search.find(rows.part(row, row + 10)), null, null));
    }

    assertThat(events).isEqualTo(rows.through(builder));
  }

  @Test
  void badSettingsAndRowsAreRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rows.quiet().batchSize(3).build())
        .withMessageStartingWith("batch");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rows.quiet().arl(Double.NaN).build())
        .withMessageStartingWith("arl");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rows.quiet().k(12).build())
        .withMessageContaining("13 variables");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Detector.builder(List.of("a", "a")).build())
        .withMessageContaining("named a");
    Detector detector = rows.quiet().build();
    assertThatIllegalArgumentException().isThrownBy(() -> detector.add(new double[11]));
    assertThat(detector.rows()).isZero();
  }
}
