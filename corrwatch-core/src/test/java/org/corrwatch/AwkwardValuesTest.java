package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In each table x10 and x11 are close all along, and x3 and x7 become so after row 1000. */
class AwkwardValuesTest {
  private static final int ROWS = 1400;
  private static final double NAN = Double.NaN;

  private static Rows table(long seed) {
    return new Rows(ROWS, 16, seed).link(10, 11, 0.99, 0, ROWS).link(3, 7, 0.9, 1000, ROWS);
  }

  static Stream<Named<Consumer<Rows>>> troubles() {
    return Stream.of(
        named("none", rows -> {}),
        named("missing cells", r -> r.map(0, ROWS, x -> r.random.nextInt(30) == 0 ? NAN : x)),
        named(
            "cells missing only after training",
            r -> r.map(600, ROWS, x -> r.random.nextInt(10) == 0 ? NAN : x)),
        named("infinite cells", r -> r.map(700, 703, x -> Double.POSITIVE_INFINITY, 10)),
        named("two missing together", r -> r.map(700, 800, x -> NAN, 1, 2)),
        named("one of a close pair missing", r -> r.map(703, 897, x -> NAN, 10)),
        named("empty rows", r -> r.map(695, 762, x -> NAN)),
        named("a constant column", r -> r.map(0, ROWS, x -> 5, 0)),
        named("two stuck together", r -> r.map(700, 900, x -> 0.25, 1, 2)),
        named("one of a close pair stuck", r -> r.map(705, 768, x -> 0.25, 10)),
        named("one of a close pair stuck in training", r -> r.map(0, 470, x -> 0.25, 10)),
        named("identical columns", r -> r.link(1, 2, 1, 0, ROWS)),
        named("rare spikes", r -> r.map(0, ROWS, x -> x > 2.3 ? 1 : 0, 12, 13, 14, 15)),
        named("discrete values", r -> r.map(0, ROWS, x -> Math.rint(2 * x))),
        named("random walks", Rows::accumulate),
        named("counters", r -> r.map(0, ROWS, x -> x + 10).accumulate()),
        named("huge units", r -> r.map(0, ROWS, x -> (x + 1e9) * 1e170)),
        named("tiny units", r -> r.map(0, ROWS, x -> (x + 1e9) * 1e-170)),
        named("one wild row", r -> r.map(750, 751, x -> 1000 * Math.abs(x))),
        named("one wild cell in a close pair", r -> r.map(750, 751, x -> 1e6, 10)),
        named("a new level for all", r -> r.map(755, ROWS, x -> x + 50)),
        named("a new scale in a close pair", r -> r.map(755, ROWS, x -> x / 100, 10)));
  }

  @ParameterizedTest
  @MethodSource("troubles")
  void theOneChangeGivesTheOneAlarm(Consumer<Rows> trouble) {
    Rows rows = table(1);
    trouble.accept(rows);
    List<Event> events = rows.through(rows.quiet().trace(true));

    assertThat(Rows.only(Event.Batch.class, events))
        .allSatisfy(batch -> assertThat(batch.statistic() + batch.v() + batch.y()).isFinite());
    assertThat(Rows.only(Event.Alarm.class, events))
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.variables().subList(0, 2)).containsExactlyInAnyOrder("x3", "x7");
              assertThat(alarm.row()).isBetween(1010L, 1150L);
              assertThat(alarm.onsetRow()).isCloseTo(1001, within(30L));
            });
  }

  @Test
  void aConstantColumnIsLeftOutAndAStuckOneIsToldOnce() {
    Rows rows = table(2).map(0, ROWS, x -> 5, 0).map(700, 990, x -> 1, 4);
    List<Event> events = rows.through(rows.quiet());

    assertThat(((Event.Start) events.get(0)).leftOut())
        .extracting(Event.LeftOut::variable)
        .containsExactly("x0");
    assertThat(Rows.only(Event.Notice.class, events))
        .singleElement()
        .satisfies(notice -> assertThat(notice.message()).contains("Stuck").endsWith(" x4."));
  }

  @Test
  void rowsThatNeverMoveGiveANoticeAndNoAlarm() {
    Rows rows = new Rows(800, 6, 3).map(0, 800, x -> 1);
    List<Event> events = rows.through(rows.quiet());

    assertThat(Rows.only(Event.Alarm.class, events)).isEmpty();
    assertThat(Rows.only(Event.Notice.class, events).get(0).message()).contains("nothing moves");
  }

  @Test
  void thePapersBaselineSaysWhenTheRowsBreakItsAssumptions() {
    assertThat(doubts(new Rows(300, 40, 5))).isEmpty();
    assertThat(doubts(new Rows(300, 40, 5).accumulate())).contains("depends on the one before");
    assertThat(doubts(new Rows(300, 40, 5).map(0, 300, x -> x * x * x))).contains("heavy tails");
    assertThat(doubts(new Rows(300, 40, 5).block(40, 0.5, 0, 300))).contains("correlated");
  }

  private static String doubts(Rows rows) {
    List<Event> events = rows.through(rows.quiet().independent().method(Method.GLR));
    return Rows.only(Event.Notice.class, events).stream()
        .map(Event.Notice::message)
        .findFirst()
        .orElse("");
  }
}
