package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.corrwatch.Detector;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Status;
import org.corrwatch.Verdict;
import org.junit.jupiter.api.Test;

/** Machines that start and stop. */
class ModeTest {
  private static final int DAY = 288;

  @Test
  void startsAndStopsThatTrainingHasShown() {
    LevelRows rows = LevelRows.steady(3200, 1);
    for (int stop = 40; stop < 3200 - 90; stop += 130 + stop % 37) {
      rows.change(stop, stop + 40 + stop % 23, x -> 0, rows.all());
    }
    assertThat(rows.findings()).isEmpty();
  }

  /** Returns a machine that is off for half of the time, in uneven spells of about 650 rows. */
  private static LevelRows seldomStopped() {
    LevelRows rows = LevelRows.steady(9000, 1);
    for (int stop = 600; stop < 8000; stop += 1200 + stop % 211) {
      rows.step(stop, stop + 600 + stop % 97, -30, rows.all());
    }
    return rows;
  }

  @Test
  void startsAndStopsThatComeSeldomAreLearnedAndHideNoFault() {
    LevelRows rows = seldomStopped().step(8700, 9000, 8, 5);
    assertThat(LevelRows.only(Finding.class, rows.findings()))
        .filteredOn(it -> it.row() > 3000)
        .extracting(it -> it.variables().get(0) + " " + it.onsetRow())
        .containsExactly("x5 8701");
  }

  @Test
  void theStatusListsThatHabit() throws IOException {
    LevelRows rows = seldomStopped();
    Detector first = rows.quiet().build();
    rows.through(first, 0, 5000);
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    first.save(saved);
    Detector detector = rows.quiet().restore(new ByteArrayInputStream(saved.toByteArray()));
    assertThat(detector.status().learned())
        .extracting(Status.Learned::message)
        .singleElement()
        .matches(it -> it.startsWith("Switching between levels is a habit of x"));
  }

  @Test
  void butAStopThatWasMarkedAsAFaultIsReportedAgain() {
    LevelRows rows = seldomStopped();
    Detector detector = rows.quiet().build();
    Finding first = LevelRows.only(Finding.class, rows.through(detector, 0, 700)).get(0);
    detector.mark(first.incident(), Verdict.FAULT);
    assertThat(LevelRows.only(Excursion.class, rows.through(detector, 700, 9000))).hasSize(5);
  }

  /**
   * Returns 13 days of a cooler, which runs when it is told to. Its x0 is a temperature that falls
   * within some rows and creeps back, x1 to x7 leap, and the others have nothing to do with it.
   */
  private static LevelRows cooler(IntPredicate runs) {
    LevelRows rows = LevelRows.steady(13 * DAY, 1).every(5);
    Random random = new Random(1);
    double air = 70;
    double speed = 0;
    for (int t = 0; t < rows.rows.length; t++) {
      speed = runs.test(t) ? 0.5 * speed + 0.15 * (55 - air) : 0.03 * (70 - air);
      air += speed;
      rows.rows[t][0] = air + 0.05 * random.nextGaussian();
      rows.step(t, t + 1, runs.test(t) ? 0 : -60, 1, 2, 3, 4, 5, 6, 7);
    }
    return rows;
  }

  private static boolean byDay(int row) {
    return row % DAY >= DAY / 4 && row % DAY < DAY * 3 / 4;
  }

  private static List<Finding> late(LevelRows rows) {
    return LevelRows.only(Finding.class, rows.findings()).stream()
        .filter(it -> it.row() > 4 * DAY)
        .toList();
  }

  @Test
  void aSensorThatIsKnockedOffByLessThanItSwingsInAStartUpIsOneFinding() {
    int start = 5 * DAY + 130;
    LevelRows rows = cooler(ModeTest::byDay).step(start, start + 60, 5, 0);
    assertThat(late(rows))
        .extracting(it -> it.variables().get(0), Finding::onsetRow)
        .containsExactly(tuple("x0", start + 1L));
  }

  @Test
  void theRangeThatItSteppedFromLeavesOutTheStartUpBefore() {
    int start = 5 * DAY + 130;
    Excursion step = (Excursion) late(cooler(ModeTest::byDay).step(start, start + 60, 5, 0)).get(0);
    assertThat(step.observed()).isBetween(59.5, 60.5);
    assertThat(List.of(step.usualLow(), step.usualHigh())).allMatch(it -> Math.abs(it - 55) < 1);
  }

  @Test
  void runningAtOtherHoursIsNoFault() {
    assertThat(late(cooler(t -> byDay(t) || (t > 11 * DAY + 40 && t < 12 * DAY - 20)))).isEmpty();
  }

  @Test
  void butNotStartingIs() {
    assertThat(late(cooler(t -> byDay(t) && t < 12 * DAY)))
        .singleElement()
        .matches(it -> it instanceof Excursion one && one.kind() == Excursion.Kind.HOUR);
  }

  @Test
  void aValveThatWakesAfterLongerThanTheRowsAreKeptIsNoNews() {
    LevelRows rows = LevelRows.steady(11_000, 1).apart(3, LevelRows.steady(11_000, 2));
    rows.shape(
        0,
        11_000,
        3,
        (t, x) ->
            Math.max(0, x - 97) * Math.max(0, Math.abs(t - 6500) > 3500 ? Math.sin(t / 60) : 0));
    assertThat(LevelRows.only(Finding.class, rows.findings()))
        .filteredOn(it -> it.row() > 9000)
        .isEmpty();
  }
}
