package org.corrwatch.internal.evidence.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.internal.evidence.level.LevelRows.only;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.Baseline;
import org.corrwatch.Coverage;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Ending;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.evidence.level.LevelRows.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LevelsInDetectorTest {
  private static final int ROWS = 5000;

  /** A fault that returns, one that stays, a shared step, a lost link and scattered holes. */
  private static LevelRows eventful(int p, double memory) {
    Random random = new Random(1);
    LevelRows rows = new LevelRows(ROWS, p, memory, Noise.HEAVY, 1);
    return rows.step(900, 1000, 30, 1)
        .step(1500, ROWS, 30, 5)
        .step(2500, 2900, 50, 8, 9, 10, 11)
        .change(4400, ROWS, x -> x + 2 * random.nextGaussian(), 2)
        .change(0, ROWS, x -> random.nextInt(50) == 0 ? Double.NaN : x, rows.all());
  }

  private static byte[] saved(Detector detector) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    detector.save(bytes);
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"12, 0.6, 97", "12, 1, 97", "80, 0.6, 331"})
  void aRestoredDetectorGoesOnExactly(int p, double memory, int every) throws IOException {
    LevelRows rows = eventful(p, memory).every(15);
    Detector.Builder builder = rows.quiet().arl(100);
    Detector whole = builder.build();
    List<Event> expected = rows.through(whole, 0, ROWS);

    Detector cut = builder.build();
    List<Event> found = new ArrayList<>();
    for (int from = 0; from < ROWS; from += every) {
      found.addAll(rows.through(cut, from, Math.min(ROWS, from + every)));
      cut = builder.restore(new ByteArrayInputStream(saved(cut)));
    }

    assertThat(only(Ending.class, expected)).extracting(Ending::accepted).contains(true, false);
    assertThat(found).isEqualTo(expected);
    assertThat(cut.openFindings()).isEqualTo(whole.openFindings());
    assertThat(saved(cut)).isEqualTo(saved(whole));
  }

  @Test
  void aVariableThatHasLostItsPartnersIsStillReportedWhenItSteps() {
    LevelRows rows = LevelRows.steady(2000, 1);
    LevelRows other = LevelRows.steady(2000, 2);
    rows.shape(1500, 2000, 0, (t, x) -> other.rows[(int) t][0]).step(1850, 2000, 30, 0);
    assertThat(only(Finding.class, rows.through(rows.quiet().build(), 0, 2000)))
        .filteredOn(it -> it.row() > 1700)
        .extracting(it -> it.variables().get(0) + " " + it.onsetRow())
        .containsExactly("x0 1851");
  }

  @Test
  void theAlarmsAreTheSameWithoutDepartures() {
    LevelRows rows = eventful(12, 0.6);
    List<Event> with = rows.through(rows.quiet().build(), 0, ROWS);
    List<Event> without =
        rows.through(rows.quiet().departures(false).excursions(false).build(), 0, ROWS);

    assertThat(only(Departure.class, with)).isNotEmpty();
    assertThat(only(Event.Alarm.class, with)).isNotEmpty();
    assertThat(only(Departure.class, without)).isEmpty();
    assertThat(only(Event.Alarm.class, with))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("incident")
        .isEqualTo(only(Event.Alarm.class, without));
    assertThat(only(Event.Clear.class, with)).isEqualTo(only(Event.Clear.class, without));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void aLevelThatLostItsPartnersIsNotBackUntilItsAlarmClears(long seed) {
    LevelRows rows = LevelRows.steady(3000, seed);
    double[][] stranger = LevelRows.steady(3000, seed + 100).rows;
    for (int t = 2000; t < 2400; t++) {
      rows.rows[t][1] = stranger[t][1] + (t < 2100 ? 8 : 0);
    }
    List<Event> findings = rows.through(rows.quiet().build(), 0, 3000);

    assertThat(only(Departure.class, findings)).hasSize(1);
    assertThat(only(Return.class, findings))
        .singleElement()
        .satisfies(back -> assertThat(back.row()).isBetween(2400L, 2600L));
  }

  @Test
  void stepsOfTwiceTheStatedSizeAreFoundAndOfAQuarterAreNot() {
    for (int variable : new int[] {0, 11}) {
      for (double memory : new double[] {0.6, 1}) {
        for (double factor : new double[] {2, 0.25}) {
          LevelRows rows = new LevelRows(1560, 12, memory, Noise.NORMAL, 1);
          rows.apart(11, new LevelRows(1560, 12, memory, Noise.NORMAL, 2));
          Detector detector = rows.quiet().build();
          rows.through(detector, 0, 1500);
          Coverage coverage = detector.coverage().get(variable);
          assertThat(coverage.partners().isEmpty()).isEqualTo(variable == 11);
          rows.step(1500, 1560, factor * Objects.requireNonNull(coverage.smallestStep()), variable);
          assertThat(LevelRows.leads(rows.through(detector, 1500, 1560)))
              .isEqualTo(factor > 1 ? List.of("x" + variable) : List.of());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1})
  void theImpliedLevelsPassThroughTheExpectedOne(double memory) {
    LevelRows rows = new LevelRows(1100, 12, memory, Noise.NORMAL, 1).step(1000, 1100, 8, 0);
    Detector detector = rows.quiet().build();
    Departure departure = only(Departure.class, rows.through(detector, 0, 1100)).get(0);
    double[] implied = detector.implied("x0", 901);
    assertThat(implied[(int) departure.observedRow() - 901]).isEqualTo(departure.expected());
    assertThat(implied[199]).isCloseTo(rows.rows[1099][0] - 8, within(2.0));
  }

  @Test
  void threadsChangeNothing() {
    LevelRows rows = eventful(200, 0.6);
    Workers workers = Workers.of(ForkJoinPool.commonPool(), 3);
    List<Event> threaded = rows.through(rows.quiet().workers(workers).build(), 0, 2200);
    assertThat(LevelRows.leads(threaded)).contains("x1", "x5");
    assertThat(threaded).isEqualTo(rows.through(rows.quiet().build(), 0, 2200));
  }

  @Test
  void aFittedBaselineKnowsTheLevelsFromTheFirstRow() throws IOException {
    LevelRows normal = LevelRows.steady(6000, 1);
    Baseline.Fitter fitter = normal.quiet().fitter();
    Arrays.stream(normal.rows).forEach(fitter::add);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    fitter.fit().write(file);
    Baseline baseline = Baseline.read(new ByteArrayInputStream(file.toByteArray()));

    LevelRows rows = LevelRows.steady(100, 2).step(0, 100, 8, 7);
    Detector detector = rows.quiet().baseline(baseline).build();
    List<Departure> departures = only(Departure.class, rows.through(detector, 0, 100));

    assertThat(departures).extracting(Departure::onsetRow).containsExactly(1L);
    assertThat(departures.get(0).variables()).startsWith("x7");
  }

  @Test
  void withABaselineOfVersion1TheLevelsAreLearnedFromTheFirstRows() throws IOException {
    LevelRows rows = new LevelRows(1000, 6, 0.6, Noise.NORMAL, 1).step(800, 1000, 10, 1);
    try (InputStream in = Baseline.class.getResourceAsStream("stored/v1/six.baseline")) {
      Detector detector = rows.quiet().baseline(Baseline.read(in)).build();
      List<Departure> departures = only(Departure.class, rows.through(detector, 0, 1000));

      assertThat(departures).extracting(Departure::onsetRow).containsExactly(801L);
      assertThat(departures.get(0).variables()).startsWith("x1");
    }
  }

  @Test
  void aVariableIsStillWatchedAfterItsPartnerHasGone() {
    LevelRows rows = LevelRows.steady(6000, 1).step(5800, 6000, 8, 2);
    Detector detector = rows.quiet().build();
    List<Event> findings = new ArrayList<>(rows.through(detector, 0, 1000));
    detector.columns(rows.names().subList(1, 12));
    for (int t = 1000; t < 6000; t++) {
      findings.addAll(detector.add(null, Arrays.copyOfRange(rows.rows[t], 1, 12)));
    }
    List<Departure> departures = only(Departure.class, findings);

    assertThat(departures).extracting(one -> one.variables().get(0)).containsExactly("x2");
    assertThat(departures.get(0).partners()).contains("x1", "x3").doesNotContain("x0");
  }
}
