package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a detector with a past does. */
class LongLifeTest {
  private static List<String> notices(List<Event> events) {
    return Rows.only(Event.Notice.class, events).stream().map(Event.Notice::message).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anAcceptedChangeThatWasMendedIsAChangeAgain(boolean adapt) {
    Rows rows = new Rows(4500, 12, 1).link(3, 7, 0.9, 1000, 2000).link(3, 7, 0.9, 2700, 3500);
    List<Event> events = rows.through(rows.quiet().adapt(adapt));
    assertThat(Rows.only(Event.Alarm.class, events))
        .extracting(alarm -> Math.round(alarm.onsetRow() / 100.0))
        .containsExactly(10L, 27L);
    assertThat(Rows.only(Incident.class, events))
        .filteredOn(it -> it.incident() == 2)
        .allMatch(it -> Integer.valueOf(1).equals(it.like()));
  }

  @Test
  void anAlarmClearsOnlyWhenAllThatItReportedIsOver() {
    Rows rows = new Rows(1700, 12, 2).link(3, 7, 0.9, 1000, 1150).link(3, 8, 0.9, 1030, 1400);
    List<Event> events = rows.through(rows.quiet());
    assertThat(Rows.only(Event.Alarm.class, events)).hasSize(1);
    assertThat(Rows.only(Event.Clear.class, events).get(0).row()).isBetween(1400L, 1550L);
  }

  @Test
  void aMendedVariableWithManyPartnersClears() {
    for (int seed = 0; seed < 5; seed++) {
      Rows rows = new Rows(1500, 25, seed).block(25, 0.7, 0, 1500);
      rows.map(1000, 1250, x -> rows.random.nextGaussian(), 0);
      assertThat(Rows.only(Event.Clear.class, rows.through(rows.quiet()))).hasSize(1);
    }
  }

  @Test
  void aBroadChangeDuringANarrowOneHasItsOwnAlarm() {
    Rows rows = new Rows(1450, 30, 3).block(30, 0.4, 1300, 1450).link(3, 7, 0.9, 1000, 1450);
    assertThat(rows.alarms()).extracting(Event.Alarm::broad).containsExactly(false, true);
  }

  @Test
  void aRoutineIsQuietFromItsThirdTimeButAlarmsAtAnotherHour() {
    Rows rows = new Rows(7000, 12, 4);
    for (int start : new int[] {1000, 2000, 3000, 4000, 5000, 5500, 6000}) {
      rows.link(3, 7, 0.98, start, start + 80);
    }
    List<Event> events = rows.through(rows.quiet());
    assertThat(Rows.only(Event.Alarm.class, events))
        .extracting(alarm -> Math.round(alarm.onsetRow() / 100.0))
        .containsExactly(10L, 20L, 55L);
    assertThat(notices(events)).singleElement().asString().contains("every 1000 rows", "routine");
  }

  @Test
  void aChangeThatKeepsComingAndGoingBecomesNormalWithANotice() {
    Rows rows = new Rows(5000, 12, 6);
    for (int start : new int[] {800, 1100, 1550, 1900, 2350, 2650, 3100, 3450}) {
      rows.link(3, 7, 0.95, start, start + 200);
    }
    List<Event> events = rows.through(rows.quiet());
    assertThat(Rows.only(Event.Alarm.class, events)).hasSize(3);
    assertThat(notices(events)).singleElement().asString().contains("keeps coming and going");
  }

  @Test
  void aCoarseScaleFindsWhatNoiseHidesAndIsRestoredWhole() throws IOException {
    Rows rows = new Rows(4000, 6, 5).link(0, 1, 0.99, 0, 3000).accumulate();
    rows.map(0, 4000, x -> x + 1.5 * rows.random.nextGaussian());
    Detector unbroken = rows.quiet().arl(1e4).build();
    Detector resumed = rows.quiet().arl(1e4).build();
    List<Event> findings = new ArrayList<>();
    for (double[] row : rows.values) {
      if (resumed.rows() % 173 == 0) {
        resumed = rows.quiet().arl(1e4).restore(new ByteArrayInputStream(saved(resumed)));
      }
      List<Event> more = unbroken.add(null, row);
      assertThat(resumed.add(null, row)).isEqualTo(more);
      findings.addAll(more);
    }
    assertThat(findings)
        .filteredOn(Event.Alarm.class::isInstance)
        .extracting(alarm -> ((Event.Alarm) alarm).scaleRows())
        .containsExactly(4);
  }

  /** Twenty series, of which the oldest is replaced every 100 rows. */
  @Test
  void steadyChurnLeavesTheStateFlat() throws IOException {
    List<String> names = new ArrayList<>(Rows.names(20));
    Detector detector = Detector.builder(names).arl(1e7).build();
    SplittableRandom random = new SplittableRandom(1);
    double[] row = new double[20];
    List<Integer> sizes = new ArrayList<>();
    for (int t = 1; t <= 60_000; t++) {
      if (t % 100 == 0) {
        names.set(t / 100 % 20, "pod" + t);
        detector.columns(names);
      }
      Arrays.setAll(row, j -> random.nextGaussian());
      detector.add(row);
      if (t % 5000 == 0) {
        sizes.add(saved(detector).length);
      }
    }
    int early = sizes.subList(0, 6).stream().max(Integer::compare).orElseThrow();
    assertThat(sizes).allSatisfy(size -> assertThat(size).isLessThan(early * 11 / 10));
    assertThat(detector.summary().alarms()).isZero();
    assertThat(detector.watchedVariables()).isBetween(12, 20);
  }

  private static byte[] saved(Detector detector) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    detector.save(bytes);
    return bytes.toByteArray();
  }
}
