package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.internal.evidence.level.LevelRows.leads;
import static org.corrwatch.internal.evidence.level.LevelRows.only;

import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.internal.evidence.level.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcursionTest {
  private static Excursion theOnly(LevelRows rows, String variable, Excursion.Kind kind) {
    List<Event> found = rows.findings();
    assertThat(leads(found)).containsExactly(variable);
    Excursion excursion = only(Excursion.class, found).get(0);
    assertThat(excursion.kind()).isEqualTo(kind);
    return excursion;
  }

  @Test
  void aVariableWithNoPartnersLeavesItsRange() {
    LevelRows rows = LevelRows.steady(1600, 1).apart(3, LevelRows.steady(1600, 2));
    Excursion found = theOnly(rows.step(1500, 1600, 12, 3), "x3", Excursion.Kind.RANGE);
    assertThat(found.row()).isLessThanOrEqualTo(1515);
    assertThat(found.onsetRow()).isEqualTo(1501);
    assertThat(found.observed()).isEqualTo(rows.rows[(int) found.observedRow() - 1][3]);
    assertThat(found.usualLow()).isCloseTo(97.4, within(0.6));
    assertThat(found.usualHigh()).isCloseTo(102.6, within(0.6));
  }

  @Test
  void aWalkWithNoPartnersSteps() {
    LevelRows rows = LevelRows.wandering(1600, 1).apart(3, LevelRows.wandering(1600, 2));
    theOnly(rows.step(1500, 1600, 6, 3), "x3", Excursion.Kind.STEP);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void aSlowLeakIsNotLearnedAsItGrows(long seed) {
    LevelRows rows = LevelRows.steady(3800, seed).apart(3, LevelRows.steady(3800, seed + 10));
    rows.shape(3300, 3800, 3, (t, x) -> x + (t - 3300) / 35);
    assertThat(leads(rows.findings(rows.quiet().arl(1000)))).contains("x3");
  }

  @Test
  void trafficFallsToNothingThoughItSwingsFurtherEachDay() {
    LevelRows rows = LevelRows.steady(3000, 1).apart(3, LevelRows.steady(3000, 2));
    rows.shape(0, 3000, 3, (t, x) -> x - 92 + (t % 100 < 40 ? 25 : 0));
    Excursion found = theOnly(rows.change(2850, 2890, x -> 0, 3), "x3", Excursion.Kind.RANGE);
    assertThat(found.onsetRow()).isEqualTo(2851);
  }

  @Test
  void anIdleVariableWakes() {
    LevelRows rows = LevelRows.steady(1600, 1).change(0, 1500, x -> 0, 3);
    assertThat(theOnly(rows, "x3", Excursion.Kind.RANGE).usualHigh()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 1})
  void anOutageIsOneExcursionThatEndsWhenAllIsBack(double memory) {
    LevelRows rows = new LevelRows(2000, 12, memory, Noise.NORMAL, 1);
    List<Event> found = rows.change(1500, 1600, x -> 0, rows.all()).findings();
    assertThat(found).hasSize(2);
    Excursion outage = (Excursion) found.get(0);
    assertThat(outage.together()).isTrue();
    assertThat(outage.row()).isEqualTo(1502);
    assertThat(outage.observed()).isZero();
    assertThat(found.get(1).row()).isBetween(1601L, 1900L);
  }

  @Test
  void aVariableThatTurnsBlankStaysOpenAndBlindsNoPartner() {
    LevelRows rows = LevelRows.steady(2500, 1).change(1000, 2500, x -> Double.NaN, 0);
    List<Event> found = rows.step(1200, 1300, 6, 1).findings();
    assertThat(leads(found)).containsExactly("x0", "x1");
    Excursion blank = only(Excursion.class, found).get(0);
    assertThat(blank.kind()).isEqualTo(Excursion.Kind.BLANK);
    assertThat(blank.observed()).isNull();
    assertThat(blank.onsetRow()).isEqualTo(1001);
    assertThat(only(Excursion.End.class, found)).isEmpty();
  }

  @Test
  void anAcceptedStepHidesNoLaterJumpsTowardsItsOldLevel() {
    LevelRows rows = LevelRows.steady(6000, 1);
    rows.step(1000, 6000, -30, rows.all());
    for (int start : new int[] {2300, 3400, 4100, 5500}) {
      rows.step(start, start + 4, 30, rows.all());
    }
    assertThat(rows.excursions()).extracting(Excursion::onsetRow).contains(3401L, 4101L, 5501L);
  }

  @Test
  void allVariablesJumpForOneRow() {
    LevelRows rows = LevelRows.steady(1600, 1);
    assertThat(rows.step(1500, 1501, 8, rows.all()).excursions())
        .extracting(Excursion::kind, Excursion::onsetRow, Excursion::together)
        .containsExactly(tuple(Excursion.Kind.SPIKE, 1501L, true));
  }

  @Test
  void aDepartureThatEndsInAnOutageDoesNotHideIt() {
    LevelRows rows = LevelRows.steady(1600, 1).step(1300, 1500, 40, 2);
    assertThat(rows.step(1500, 1600, -8, rows.all()).excursions())
        .extracting(Excursion::onsetRow)
        .containsExactly(1501L);
  }

  @Test
  void theEndOfOneVariablesStepIsNoStepOfAll() {
    LevelRows rows = LevelRows.steady(1900, 1).step(1500, 1650, 300, 2);
    assertThat(leads(rows.findings())).containsExactly("x2");
  }

  @Test
  void aDailyPeakDoesNotCome() {
    int day = 288;
    LevelRows rows = LevelRows.steady(13 * day, 1).apart(3, LevelRows.steady(13 * day, 2)).every(5);
    rows.shape(0, 12 * day, 3, (t, x) -> x + 40 * Math.max(0, -Math.cos(2 * Math.PI * t / day)));
    Excursion found = theOnly(rows, "x3", Excursion.Kind.HOUR);
    assertThat(found.row() - 12L * day).isBetween(day / 4L, day / 2L + 12);
    assertThat(found.onsetRow() - 12L * day).isBetween(day / 4L, found.row() - 12L * day);
    assertThat(found.usualLow()).isGreaterThan(115);
  }

  @Test
  void eachKindCanBeTurnedOff() {
    LevelRows rows = LevelRows.steady(2000, 1).apart(11, LevelRows.steady(2000, 2));
    rows.step(1000, 1100, 12, 11).step(1500, 1600, 12, 0);
    List<Event> departures = rows.findings(rows.quiet().excursions(false));
    assertThat(leads(departures)).containsExactly("x0");
    assertThat(only(Excursion.class, departures)).isEmpty();
    List<Event> excursions = rows.findings(rows.quiet().departures(false));
    assertThat(leads(only(Excursion.class, excursions))).containsExactly("x11", "x0");
    assertThat(only(Departure.class, excursions)).isEmpty();
  }
}
