package org.corrwatch.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.corrwatch.Event;
import org.junit.jupiter.api.Test;

class RoutinesTest {
  private static final int DAY = 1440;
  private final Routines routines = new Routines();

  /** Returns an alarm on rows of a minute each, for a pair that went from 0.3 to some r. */
  private static Event.Alarm alarm(long onset, double after, String... variables) {
    Instant time = Instant.EPOCH.plus(Duration.ofMinutes(onset));
    var pair = new Event.Pair(variables[0], variables[1], 0.3, after);
    return new Event.Alarm(
        1,
        onset + 30,
        null,
        onset,
        time,
        List.of(variables),
        List.of(pair),
        false,
        9,
        null,
        1,
        null,
        null,
        0);
  }

  private static Event.Alarm job(long onset) {
    return alarm(onset, 0.9, "disk", "net");
  }

  private void ran(double period, long... onsets) {
    Arrays.stream(onsets).forEach(onset -> visit(onset, 60, period));
  }

  private Optional<Routines.Match> match(Event.Alarm alarm) {
    return routines.match(alarm, Likeness.of(alarm), 1, 10, 60);
  }

  @Test
  void theThirdChangeAtEvenIntervalsIsARoutineAndTheSecondIsNot() {
    ran(0, 1000);
    assertThat(match(job(1700))).isEmpty();
    ran(0, 1700);
    Routines.Match match = match(job(2420)).orElseThrow();
    assertThat(match.period()).isEqualTo(710 * 60);
    assertThat(match.known()).isFalse();
  }

  @Test
  void afterUnevenVisitsItTakesOneMore() {
    ran(0, 100, 1000, 1700);
    assertThat(match(job(2400))).isEmpty();
    ran(0, 2400);
    assertThat(match(job(3100))).isPresent();
  }

  @Test
  void anotherHourOtherVariablesOrTheOppositeChangeAreNotThatRoutine() {
    ran(0, DAY, 2 * DAY);
    assertThat(match(alarm(3 * DAY, 0.9, "net", "disk"))).isPresent();
    assertThat(match(job(3 * DAY + 60))).isEmpty();
    assertThat(match(alarm(3 * DAY, 0.9, "disk", "cpu"))).isEmpty();
    assertThat(match(alarm(3 * DAY, 0, "disk", "net"))).isEmpty();
  }

  @Test
  void aKnownRoutineMayRestOverAWeekendButNotForLonger() {
    ran(DAY * 60, 5 * DAY);
    assertThat(match(job(8 * DAY)).orElseThrow().known()).isTrue();
    assertThat(match(job(9 * DAY))).isEmpty();
  }

  @Test
  void anOddVisitInBetweenSpoilsARoutineUnlessItsPeriodIsOneOfTheCalendar() {
    ran(0, 1000, 1300, 2000);
    assertThat(match(job(3000))).isEmpty();
    ran(0, 10 * DAY, 10 * DAY + 300, 11 * DAY);
    assertThat(match(job(12 * DAY)).orElseThrow().period()).isEqualTo(DAY * 60);
  }

  @Test
  void oneLongVisitMakesNoHabitOfTwoShortOnes() {
    visit(1000, 100, 0);
    visit(1700, 100, 0);
    visit(2200, 900, 0);
    assertThat(match(job(3300))).isEmpty();
  }

  @Test
  void aChangeThatHasFilledMuchOfTheTimeIsARoutineAndOneThatHasNotIsNot() {
    for (long onset : new long[] {1000, 1300, 1750, 2000}) {
      visit(onset, 200, 0);
    }
    assertThat(match(job(2400)).orElseThrow().period()).isEqualTo(Routines.IRREGULAR);
    assertThat(match(job(4400))).isEmpty();
  }

  @Test
  void aFarLargerChangeIsNotTheRoutine() {
    ran(0, DAY, 2 * DAY);
    Event.Alarm third = job(3 * DAY);
    assertThat(routines.match(third, Likeness.of(third), 5, 10, 60)).isEmpty();
  }

  private void visit(long onset, int rows, double period) {
    Event.Alarm alarm = job(onset);
    routines.add(
        new Routines.Visit(
            Likeness.of(alarm), Routines.clock(alarm), onset, onset + rows, 1, period, 1, false));
  }
}
