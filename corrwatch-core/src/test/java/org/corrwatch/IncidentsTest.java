package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One fault is one incident, and a user can answer back. */
class IncidentsTest {
  /** Rows in which x0 leaves a group of four in each span, given by its ends. */
  private static Rows broken(int length, int... ends) {
    Rows rows = new Rows(length, 12, 1).block(4, 0.75, 0, length);
    for (int k = 0; k < ends.length; k += 2) {
      rows.map(ends[k], ends[k + 1], x -> rows.random.nextGaussian(), 0);
    }
    return rows;
  }

  private static Detector after(Rows rows, int taken) {
    Detector detector = rows.quiet().build();
    detector.addBatch(rows.part(0, taken));
    return detector;
  }

  /** Runs the rest of the rows on a saved copy, which must remember what it was told. */
  private static List<Event> resume(Detector detector, Rows rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    detector.save(bytes);
    double[][] rest = rows.part((int) detector.rows(), rows.values.length);
    List<Event> events =
        Detector.read(new ByteArrayInputStream(bytes.toByteArray())).addBatch(rest);
    assertThat(detector.addBatch(rest)).isEqualTo(events);
    return events;
  }

  private static List<String> story(List<Event> events) {
    return Rows.only(Incident.class, events).stream()
        .filter(it -> it.status() != Incident.Status.WORSE)
        .map(it -> it.incident() + " " + it.status() + " " + it.row() / 100)
        .toList();
  }

  private static List<Long> findings(List<Event> events) {
    return Rows.only(Event.Alarm.class, events).stream().map(it -> it.row() / 100).toList();
  }

  @Test
  void anIncidentOpensIsAcceptedWhileItLastsAndIsOverWhenMended() {
    Rows rows = broken(2500, 1000, 2000);
    List<Event> events = rows.through(rows.quiet());
    assertThat(story(events)).containsExactly("1 OPEN 10", "1 ACCEPTED 15", "1 OVER 21");
    assertThat(Rows.only(Finding.class, events)).allMatch(it -> it.incident() == 1);
    assertThat(Rows.only(Incident.class, events))
        .allMatch(it -> it.variables().get(0).equals("x0"))
        .anyMatch(it -> it.severity() == Incident.Severity.HIGH);
  }

  @Test
  void faultsOfStrangersAtOneTimeAreTwoIncidents() {
    Rows rows = broken(1300, 1000, 1300).link(8, 9, 0.9, 1000, 1300);
    rows.link(6, 7, 0.9, 1200, 1300);
    List<Event.Alarm> alarms = rows.alarms();
    assertThat(alarms.get(alarms.size() - 1).incident()).isGreaterThan(alarms.get(0).incident());
  }

  @Test
  void aFindingThatIsDatedLongAgoDoesNotDragAnIncidentsOnsetBack() {
    Rows rows = new Rows(4000, 6, 5).link(0, 1, 0.99, 0, 3000).accumulate();
    rows.map(0, 4000, x -> x + 1.7 * rows.random.nextGaussian());
    Event.Alarm slow = Rows.only(Event.Alarm.class, rows.through(rows.quiet().arl(1e4))).get(0);
    int step = (int) slow.row() - 20;
    assertThat(slow.onsetRow()).isLessThan(step - 100);
    rows.map(step, 4000, x -> Double.NaN, 5).map(step, step + 15, x -> x + 500, 2, 3, 4);
    List<Incident> news = Rows.only(Incident.class, rows.through(rows.quiet().arl(1e4)));
    int sudden = news.stream().filter(it -> it.row() >= step).findFirst().orElseThrow().incident();
    assertThat(news)
        .filteredOn(it -> it.incident() == sudden)
        .allMatch(it -> it.onsetRow() > step - 100);
  }

  @Test
  void aMarkedFaultStaysOpenUntilItIsMended() throws IOException {
    Rows rows = broken(3500, 1000, 3000);
    Detector detector = after(rows, 1200);
    detector.mark(1, Verdict.FAULT);
    assertThat(story(resume(detector, rows))).containsExactly("1 OVER 31");
  }

  @Test
  void markingAnAcceptedIncidentAsAFaultOpensItAgain() throws IOException {
    Rows rows = broken(3500, 1000, 3500);
    Detector detector = after(rows, 2000);
    assertThat(detector.openIncidents()).isEmpty();
    detector.mark(1, Verdict.FAULT);
    assertThat(story(resume(detector, rows))).containsExactly("1 OPEN 20");
    assertThat(Rows.only(Event.Alarm.class, detector.openFindings()))
        .singleElement()
        .matches(it -> it.incident() == 1);
  }

  @Test
  void whatIsMarkedNormalEndsAndOnlyItsLikeStaysQuiet() throws IOException {
    Rows rows = broken(4000, 1000, 1300, 2500, 2800).link(8, 0, 0.9, 3500, 4000);
    Detector detector = after(rows, 1200);
    detector.mark(1, Verdict.NORMAL);
    assertThat(detector.status().marks())
        .singleElement()
        .matches(it -> it.verdict() == Verdict.NORMAL);
    List<Event> events = resume(detector, rows);
    assertThat(story(events)).startsWith("1 OVER 12");
    assertThat(findings(events)).containsOnly(35L);
  }

  @Test
  void aLostLinkThatIsMarkedNormalDoesNotHideANewOneThatComesWithIt() {
    for (int seed = 0; seed < 40; seed++) {
      Rows rows = new Rows(2400, 12, seed).block(4, 0.75, 0, 2400);
      rows.map(1000, 1300, x -> rows.random.nextGaussian(), 0);
      rows.map(2000, 2400, x -> rows.random.nextGaussian(), 0).link(8, 0, 0.7, 2000, 2400);
      Detector detector = after(rows, 1200);
      detector.mark(1, Verdict.NORMAL);
      assertThat(Rows.only(Event.Alarm.class, detector.addBatch(rows.part(1200, 2400))))
          .as("seed %d", seed)
          .anyMatch(it -> it.row() > 2000 && it.variables().contains("x8"));
    }
  }

  @Test
  void aLinkThatTurnedRoundIsLikeOneThatWasLost() throws IOException {
    Rows rows = broken(2800, 1000, 1300, 2500, 2800).link(1, 0, -0.98, 1000, 1300);
    Detector detector = after(rows, 1200);
    detector.mark(1, Verdict.NORMAL);
    assertThat(findings(resume(detector, rows))).isEmpty();
  }

  @Test
  void aMarkThatIsTakenBackHidesNothing() throws IOException {
    Rows rows = broken(2200, 1000, 2200);
    Detector detector = after(rows, 1200);
    detector.mark(1, Verdict.NORMAL);
    assertThat(findings(detector.addBatch(rows.part(1200, 2000)))).isEmpty();
    detector.unmark(1);
    assertThat(findings(resume(detector, rows))).containsExactly(20L);
  }

  @Test
  void markingARoutineAsAFaultHasItReportedAgain() throws IOException {
    Rows rows = broken(4300, 1000, 1200, 2000, 2200, 3000, 3200, 4000, 4200);
    Detector detector = after(rows, 3500);
    Status.Learned routine = detector.status().learned().get(0);
    assertThat(routine.message()).contains("x0", "routine");
    detector.mark(routine.incident(), Verdict.FAULT);
    assertThat(detector.status().learned()).isEmpty();
    assertThat(findings(resume(detector, rows))).containsExactly(40L);
  }

  @Test
  void aPauseHidesItsVariablesAloneAndTeachesNothing() throws IOException {
    Rows rows = broken(3200, 1000, 1900, 3000, 3200).link(8, 9, 0.9, 1400, 1600);
    Detector detector = after(rows, 900);
    detector.unpause(detector.pause(Pause.of(1, 5000)));
    detector.pause(Pause.of(990, 1910, "?0"));
    List<Event> events = resume(detector, rows);
    assertThat(findings(events)).containsExactly(14L, 30L);
    assertThat(Rows.only(Finding.class, events))
        .noneMatch(it -> it.row() < 3000 && it.variables().contains("x0"));
    assertThat(detector.status().pauses()).isEmpty();
  }

  @Test
  void whatCannotTakeEffectIsRefused() {
    Detector detector = after(broken(900), 900);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> detector.mark(3, Verdict.FAULT))
        .withMessageContaining("no incident 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> detector.pause(Pause.of(100, 200)))
        .withMessageContaining("already taken");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> detector.pause(Pause.of(1000, 2000, "pump*")))
        .withMessageContaining("no variable matches pump*");
  }
}
