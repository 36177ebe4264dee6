package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A user has said what is normal. */
class FittedBaselineTest {
  private static Baseline.Fitter fitter(Rows rows) {
    Baseline.Fitter fitter = rows.quiet().fitter();
    for (int t = 0; t < rows.values.length; t++) {
      fitter.add(Instant.ofEpochSecond(60L * t), rows.values[t]);
    }
    return fitter;
  }

  private static List<String> notices(Baseline baseline, List<String> names, int seconds) {
    Detector detector = Detector.builder(names).baseline(baseline).build();
    List<Event> events = new ArrayList<>();
    Rows rows = new Rows(100, names.size(), 9);
    for (int t = 0; t < 100; t++) {
      events.addAll(detector.add(Instant.ofEpochSecond((long) seconds * t), rows.values[t]));
    }
    return Rows.only(Event.Notice.class, events).stream()
        .filter(it -> it.kind().equals("baseline"))
        .map(Event.Notice::message)
        .toList();
  }

  @Test
  void aFaultDoesNotBecomeNormalByLasting() {
    Baseline baseline = fitter(new Rows(1000, 8, 1).link(0, 1, 0.9, 0, 1000)).fit();
    Rows rows = new Rows(3000, 8, 2).link(0, 1, 0.9, 0, 300);
    Detector detector = rows.quiet().baseline(baseline).build();
    assertThat(Rows.only(Ending.class, detector.addBatch(rows.values))).isEmpty();
    assertThat(Rows.only(Event.Alarm.class, detector.openFindings())).hasSize(1);
    assertThat(detector.settings().adapt()).isTrue();
  }

  @Test
  void fittingSaysWhenItsRowsHoldALastingChange() {
    assertThat(fitter(new Rows(3000, 8, 1).link(0, 1, 0.9, 0, 3000)).changes()).isEmpty();
    assertThat(fitter(new Rows(3000, 8, 1).link(0, 1, 0.9, 0, 1500)).changes())
        .singleElement()
        .satisfies(notice -> assertThat(notice.message()).contains("x0", "x1"))
        .satisfies(notice -> assertThat(notice.row()).isBetween(1470L, 1530L));
  }

  @Test
  void anotherStepOrMostlyOtherNamesAreTold() {
    Baseline baseline = fitter(new Rows(500, 8, 1)).fit();
    assertThat(notices(baseline, Rows.names(8), 60)).isEmpty();
    assertThat(notices(baseline, Rows.names(8), 300))
        .singleElement()
        .asString()
        .contains("every 5 minutes", "every 60 seconds");
    assertThat(notices(baseline, List.of("x0", "x1", "x2", "a", "b", "c", "d", "e"), 60))
        .singleElement()
        .asString()
        .contains("Only 3 of the 8");
  }

  @Test
  void rowsThatAreSkippedOrPausedAreNoSilenceAndHideNone() {
    Baseline baseline = fitter(new Rows(900, 8, 1).block(8, 0.7, 0, 900)).fit();
    Rows rows = new Rows(2600, 8, 2).block(8, 0.7, 0, 2600).map(2500, 2600, x -> Double.NaN, 3);
    Detector detector = rows.quiet().baseline(baseline).build();
    detector.pause(Pause.of(1200, 2200, "x3"));
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < 2600; t++) {
      events.addAll(t < 900 ? detector.skip(null) : detector.add(rows.values[t]));
    }
    assertThat(Rows.only(Finding.class, events))
        .singleElement()
        .matches(it -> it.row() > 2500 && it.variables().equals(List.of("x3")));
  }
}
