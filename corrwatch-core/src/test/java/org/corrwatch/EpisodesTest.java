package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of a change, from its alarm to its end. */
class EpisodesTest {
  private static List<String> story(List<Event> events) {
    return events.stream()
        .filter(
            it ->
                it instanceof Event.Alarm
                    || it instanceof Event.Clear
                    || it instanceof Event.Relearn)
        .map(event -> event.getClass().getSimpleName())
        .toList();
  }

  private static Detector.Builder builder(Rows rows, Method method, boolean independent) {
    Detector.Builder builder = rows.quiet().method(method).j1(4);
    return independent ? builder.independent() : builder;
  }

  @ParameterizedTest
  @CsvSource({"SCAN,false", "SCAN,true", "GLR,false", "GLR,true", "CUSUM,true", "SR,true"})
  void aChangeThatLastsIsOneAlarmAndThenTheNewNormal(Method method, boolean independent) {
    Rows rows = new Rows(3000, 20, 1).link(3, 7, 0.99, 1000, 3000);
    List<Event> events = rows.through(builder(rows, method, independent));

    assertThat(story(events)).containsExactly("Alarm", "Relearn");
    Event.Alarm alarm = Rows.only(Event.Alarm.class, events).get(0);
    assertThat(alarm.variables()).containsExactlyInAnyOrder("x3", "x7");
    assertThat(alarm.pairs().get(0).before()).isCloseTo(0, within(0.25));
    assertThat(alarm.pairs().get(0).after()).isGreaterThan(0.9);
    assertThat(Rows.only(Event.Relearn.class, events).get(0).row()).isEqualTo(alarm.row() + 500);
  }

  @ParameterizedTest
  @CsvSource({"SCAN,false", "SCAN,true", "GLR,false", "GLR,true"})
  void aChangeThatEndsIsClearedAndCanAlarmAgain(Method method, boolean independent) {
    Rows rows = new Rows(2300, 20, 2).link(3, 7, 0.99, 1000, 1250).link(3, 7, 0.99, 2000, 2300);
    List<Event> events = rows.through(builder(rows, method, independent));

    assertThat(story(events)).containsExactly("Alarm", "Clear", "Alarm");
    assertThat(Rows.only(Event.Clear.class, events).get(0).row()).isBetween(1260L, 1450L);
  }

  @Test
  void aSecondChangeDuringTheFirstHasItsOwnAlarm() {
    Rows rows = new Rows(2500, 20, 3).link(3, 7, 0.9, 1000, 2500).link(12, 15, -0.9, 1200, 2500);
    List<Event> events = rows.through(rows.quiet());

    assertThat(story(events)).containsExactly("Alarm", "Alarm", "Relearn", "Relearn");
    Event.Alarm second = Rows.only(Event.Alarm.class, events).get(1);
    assertThat(second.variables()).containsExactlyInAnyOrder("x12", "x15");
    assertThat(second.pairs().get(0).after()).isLessThan(-0.7);
  }

  @Test
  void aClearedChangeStaysClearedWhenAnotherIsRelearned() {
    Rows rows = new Rows(2000, 20, 4).link(3, 7, 0.9, 1000, 2000).link(12, 15, 0.99, 1250, 1450);

    assertThat(story(rows.through(rows.quiet())))
        .containsExactly("Alarm", "Alarm", "Clear", "Relearn");
  }

  @Test
  void aVariableThatLeavesItsPartnersIsBlamedFirst() {
    Rows rows = new Rows(1400, 20, 5).block(8, 0.8, 0, 1400);
    rows.map(1000, 1400, x -> rows.random.nextGaussian(), 5);

    assertThat(rows.alarms())
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.variables().get(0)).isEqualTo("x5");
              assertThat(alarm.broad()).isFalse();
              assertThat(alarm.pairs().get(0).a()).isEqualTo("x5");
              assertThat(alarm.pairs().get(0).before()).isCloseTo(0.8, within(0.1));
            });
  }

  @Test
  void aChangeThatSpreadsNamesOnlyTheVariablesThatAreNewToIt() {
    Rows rows = new Rows(1400, 20, 5).block(8, 0.8, 0, 1400);
    rows.map(1000, 1400, x -> rows.random.nextGaussian(), 5);
    rows.map(1040, 1400, x -> rows.random.nextGaussian(), 4);
    rows.link(5, 12, 0.9, 1040, 1400).link(5, 13, 0.9, 1040, 1400);
    List<Event> events = rows.through(rows.quiet());

    assertThat(Rows.only(Event.Alarm.class, events))
        .singleElement()
        .satisfies(
            alarm -> assertThat(alarm.variables()).contains("x5").doesNotContain("x12", "x13"));
    assertThat(Rows.only(Event.Notice.class, events))
        .flatMap(notice -> List.of(notice.message().split("\\W+")))
        .filteredOn(word -> word.startsWith("x"))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .isSubsetOf("x12", "x13");
  }

  @Test
  void aLateChangeOfAVariableThatOnlyJoinedHasItsOwnAlarm() {
    Rows rows = new Rows(1450, 20, 2).link(2, 3, 0.95, 1110, 1450);
    rows.link(0, 1, 0.95, 1000, 1450).link(1, 2, 0.8, 1020, 1450);

    assertThat(rows.alarms())
        .map(alarm -> alarm.variables().stream().sorted().toList())
        .containsExactly(List.of("x0", "x1"), List.of("x2", "x3"));
  }

  @Test
  void aGroupThatFormsIsOneAlarm() {
    for (int seed = 0; seed < 5; seed++) {
      assertThat(new Rows(1450, 60, seed).block(6, 0.7, 1000, 1450).alarms()).hasSize(1);
    }
  }

  @Test
  void aBroadFaintChangeIsFoundAndCleared() {
    Rows rows = new Rows(1800, 100, 6).block(100, 0.2, 1000, 1200);
    List<Event> events = rows.through(rows.quiet());

    assertThat(story(events)).containsExactly("Alarm", "Clear");
    assertThat(Rows.only(Event.Alarm.class, events).get(0).broad()).isTrue();
  }

  @Test
  void withKPartnersALonePairIsNoChangeAndAHubIs() {
    Rows rows = new Rows(1800, 20, 7).link(0, 1, 0.95, 700, 1800);
    for (int follower : new int[] {11, 12, 13}) {
      rows.link(10, follower, 0.8, 1400, 1800);
    }

    assertThat(Rows.only(Event.Alarm.class, rows.through(rows.quiet().k(3))).get(0))
        .satisfies(alarm -> assertThat(alarm.row()).isGreaterThan(1400))
        .satisfies(alarm -> assertThat(alarm.variables()).contains("x10", "x11", "x12", "x13"));
  }

  @Test
  void twoVariablesAreEnough() {
    assertThat(new Rows(1300, 2, 8).link(0, 1, 0.8, 1000, 1300).alarms()).hasSize(1);
  }

  @Test
  void thePapersRuleFindsAFallInCoherenceWhenEpsilonIsBelowOne() {
    Rows rows = new Rows(400, 30, 9);
    // Each variable peaks on a row of its own, so all are further apart than chance leaves them.
    for (int t = 200; t < 400; t++) {
      for (int j = 0; j < 30; j++) {
        rows.values[t][j] = t % 40 == j ? 1 : 0.01 * rows.values[t][j];
      }
    }
    Detector.Builder builder = rows.quiet().independent().method(Method.GLR).batchSize(40);

    assertThat(Rows.only(Event.Alarm.class, rows.through(builder))).isEmpty();
    assertThat(Rows.only(Event.Alarm.class, rows.through(builder.epsilon(0.5))).get(0).j())
        .isLessThan(0.5);
  }

  @Test
  void aVariableThatWakesUpIsLearnedAndThenWatched() {
    Rows rows = new Rows(2000, 10, 10).link(0, 1, 0.95, 0, 1700).map(0, 800, x -> 0, 1);
    List<Event> events = rows.through(rows.quiet());

    assertThat(Rows.only(Event.Notice.class, events).get(0).message()).contains("Learned", "x1");
    assertThat(Rows.only(Event.Alarm.class, events))
        .singleElement()
        .satisfies(alarm -> assertThat(alarm.row()).isGreaterThan(1700));
  }

  @Test
  void pastTheWidthOfATableNewAndVanishedLinksAreStillFound() {
    Rows rows = new Rows(480, 6100, 11);
    rows.link(3050, 3060, 0.97, 0, 380).link(17, 2500, 0.9, 250, 480);
    List<Event> events = rows.through(rows.quiet().trainingRows(200));

    assertThat(((Event.Start) events.get(0)).form()).isEqualTo("candidates");
    assertThat(Rows.only(Event.Alarm.class, events))
        .extracting(alarm -> alarm.variables().stream().sorted().toList())
        .containsExactly(List.of("x17", "x2500"), List.of("x3050", "x3060"));
  }
}
