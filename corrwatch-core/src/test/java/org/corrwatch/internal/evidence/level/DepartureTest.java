package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.internal.evidence.level.LevelRows.leads;
import static org.corrwatch.internal.evidence.level.LevelRows.only;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.corrwatch.internal.evidence.level.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DepartureTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aClearStepIsReportedSoonAndOnceInItsOwnUnits(int seed) {
    LevelRows rows = LevelRows.steady(2000, seed).change(0, 2000, x -> 1000 * x, 5);
    List<Event> findings = rows.step(1500, 1700, -8000, 5).findings();

    assertThat(findings).hasSize(2);
    Departure departure = (Departure) findings.get(0);
    assertThat(departure.row()).isBetween(1502L, 1504L);
    assertThat(departure.onsetRow()).isEqualTo(1501);
    assertThat(departure.variables().get(0)).isEqualTo("x5");
    assertThat(departure.partners()).contains("x4", "x6", "x7");
    assertThat(departure.observed()).isEqualTo(rows.rows[(int) departure.observedRow() - 1][5]);
    assertThat(departure.expected() - departure.observed()).isCloseTo(8000, within(2000.0));
    Return back = (Return) findings.get(1);
    assertThat(back.row()).isBetween(1701L, 1850L);
    assertThat(back.accepted()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aStepOfAWanderingLevelIsFoundAndReturnsOnlyWhenItIsUndone(int seed) {
    List<Event> findings = LevelRows.wandering(3000, seed).step(2500, 2600, 4, 2).findings();

    assertThat(findings).hasSize(2);
    Departure departure = (Departure) findings.get(0);
    assertThat(departure.row()).isBetween(2502L, 2504L);
    assertThat(departure.variables().get(0)).isEqualTo("x2");
    assertThat(departure.observed() - departure.expected()).isCloseTo(4, within(0.4));
    assertThat(((Return) findings.get(1)).row()).isBetween(2601L, 2750L);
  }

  @Test
  void steadyAndWanderingLevelsAreToldApartInOneTable() {
    LevelRows rows = LevelRows.steady(4000, 1);
    double[][] walks = LevelRows.wandering(4000, 2).rows;
    for (int t = 0; t < 4000; t++) {
      System.arraycopy(walks[t], 0, rows.rows[t], 0, 4);
    }
    for (int t = 2000; t < 2300; t++) {
      rows.rows[t][9] += (t - 2000) / 40.0; // too slow for a step, so seen only in a steady level
    }
    assertThat(leads(rows.step(3500, 4000, 3, 1).departures())).containsExactly("x9", "x1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void ofTwoNearCopiesTheOneThatMovedIsNamed(int moved) {
    for (int seed = 0; seed < 10; seed++) {
      LevelRows rows = LevelRows.steady(1300, seed);
      Random random = new Random(seed);
      for (double[] row : rows.rows) {
        row[1] = row[0] + 0.05 * random.nextGaussian();
      }
      assertThat(leads(rows.step(1200, 1300, 5, moved).departures())).containsExactly("x" + moved);
    }
  }

  @Test
  void theEndOfAStepIsNeverASecondDeparture() {
    for (int seed = 0; seed < 60; seed++) {
      LevelRows rows = LevelRows.steady(1000, seed).step(700, 850, 3.5, 0);
      assertThat(rows.departures()).as("seed %d", seed).allMatch(it -> it.row() < 850);
    }
  }

  @Test
  void aStuckReadingIsNamedAndNotThePartnersThatMoveOn() {
    LevelRows rows = LevelRows.steady(1600, 1).step(1500, 1600, 8, 0, 1, 2, 3);
    assertThat(leads(rows.change(1490, 1600, x -> 100, 2).departures())).containsExactly("x2");
  }

  @Test
  void aSecondFaultIsReportedWhileTheFirstIsOpen() {
    LevelRows rows = LevelRows.steady(2000, 1).step(1500, 2000, 8, 0).step(1510, 2000, 8, 9);
    assertThat(leads(rows.departures())).containsExactly("x0", "x9");
  }

  @Test
  void theSameFaultIsFoundEachTimeThatItComesBack() {
    LevelRows rows = LevelRows.steady(8000, 1);
    int[] starts = {1500, 2300, 3500, 4150, 5600, 6500, 7800};
    Arrays.stream(starts).forEach(start -> rows.step(start, start + 120, 5, 0));
    assertThat(rows.departures())
        .extracting(Departure::onsetRow)
        .containsExactlyElementsOf(Arrays.stream(starts).mapToObj(start -> start + 1L).toList());
  }

  @Test
  void onceAnAcceptedLevelIsMendedTheOldOneIsTheOnlyNormal() {
    LevelRows rows = LevelRows.steady(9000, 1).step(1500, 7000, 6, 0).step(8500, 9000, 6, 0);
    assertThat(only(Finding.class, rows.findings()))
        .extracting(Finding::onsetRow)
        .containsExactly(1501L, 8501L);
  }

  @Test
  void aHeldFaultHidesNoneOfItsPartners() {
    LevelRows rows = LevelRows.steady(2000, 1).step(1500, 2000, 8, 0).step(1700, 2000, -10, 1);
    assertThat(leads(rows.departures())).containsExactly("x0", "x1");
  }

  @Test
  void aWildCellInTrainingBlindsNothing() {
    LevelRows rows = LevelRows.steady(900, 1).change(200, 201, x -> 65_535, 0).step(800, 900, 6, 0);
    assertThat(leads(rows.findings())).containsExactly("x0");
  }

  @ParameterizedTest
  @CsvSource({"0.2, DAMPED", "2, AMPLIFIED"})
  void aWalkThatMovesLessOrMoreThanItsPartnersIsFound(double gain, Departure.Kind kind) {
    LevelRows rows = LevelRows.wandering(2300, 1);
    double start = rows.rows[2000][0];
    List<Departure> found =
        rows.change(2000, 2300, x -> start + gain * (x - start), 0).departures();
    assertThat(leads(found)).containsExactly("x0");
    assertThat(found.get(0).kind()).isEqualTo(kind);
    assertThat(found.get(0).onsetRow()).isBetween(1970L, 2030L);
  }

  @Test
  void aFrozenSensorIsNeverAccepted() {
    List<Event> found = LevelRows.steady(3000, 1).change(1000, 2500, x -> 100.3, 0).findings();
    assertThat(leads(found)).containsExactly("x0");
    assertThat(only(Departure.class, found).get(0).kind()).isEqualTo(Departure.Kind.FROZEN);
    assertThat(only(Return.class, found))
        .singleElement()
        .satisfies(back -> assertThat(back.row()).isBetween(2500L, 2700L));
  }

  @Test
  void aSplitIsFoundAmongPricesWithHeavyTails() {
    LevelRows rows = new LevelRows(2100, 60, 1, Noise.HEAVY, 1);
    rows.change(0, 2100, x -> 50 * Math.exp((x - 100) / 8), rows.all());
    List<Departure> found = rows.change(2000, 2100, x -> x / 2, 17).departures();
    assertThat(leads(found)).endsWith("x17");
    Departure split = found.get(found.size() - 1);
    assertThat(split.expected() / split.observed()).isCloseTo(2, within(0.15));
  }

  @Test
  void aLevelThatStaysIsAcceptedAndWatchedFromThere() {
    List<Event> findings =
        LevelRows.steady(4000, 1).step(1500, 4000, 8, 0).step(3800, 4000, 8, 0).findings();

    assertThat(only(Departure.class, findings))
        .extracting(Departure::onsetRow)
        .containsExactly(1501L, 3801L);
    assertThat(only(Return.class, findings)).containsExactly(new Return(1, 2010, null, true));
  }

  @Test
  void missingValuesAreNoReturn() {
    LevelRows rows = LevelRows.steady(2000, 1).step(1500, 1800, 8, 0);
    List<Event> findings = rows.change(1600, 1700, x -> Double.NaN, 0).findings();
    assertThat(leads(findings)).containsExactly("x0");
    assertThat(((Return) findings.get(1)).row()).isGreaterThan(1800);
  }

  @Test
  void aStepIsFoundAmongScatteredHoles() {
    LevelRows rows = LevelRows.steady(2000, 1).step(1800, 2000, 8, 6);
    Random random = new Random(1);
    rows.change(0, 2000, x -> random.nextInt(20) == 0 ? Double.NaN : x, rows.all());
    assertThat(leads(rows.departures())).containsExactly("x6");
  }

  @Test
  void aVariableThatComesLateIsWatchedToo() {
    LevelRows rows = LevelRows.steady(3000, 1).change(0, 1500, x -> Double.NaN, 3);
    assertThat(leads(rows.step(2800, 3000, 8, 3).departures())).containsExactly("x3");
  }

  @Test
  void aSlowDriftIsLearnedOnlyUnderAdapt() {
    LevelRows rows = LevelRows.steady(40_000, 1);
    for (int t = 0; t < 40_000; t++) {
      rows.rows[t][0] += t / 8000.0;
    }
    assertThat(rows.departures()).isEmpty();
    assertThat(leads(only(Departure.class, rows.findings(rows.quiet().adapt(false)))))
        .startsWith("x0");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 2500})
  void oneStepIsFoundAmongManyVariables(int p) {
    LevelRows rows = new LevelRows(560, p, 0.6, Noise.NORMAL, 1).step(540, 560, 12, 333);
    assertThat(leads(rows.departures())).containsExactly("x333");
  }
}
