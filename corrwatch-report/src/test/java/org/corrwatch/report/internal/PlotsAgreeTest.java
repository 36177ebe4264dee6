package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.interactions.Actions;

/** What a browser draws has the figures that a real detector reports. */
class PlotsAgreeTest extends InBrowser {
  private static final int P = 12;
  private static final Dispersion APART = Dispersion.diagonal(P);

  /** Writes the page, and opens it at the first finding of a type, which it returns. */
  private <T extends Event> T open(
      Class<T> type, Detector.Builder builder, int rows, IntFunction<double[]> values)
      throws IOException {
    List<String> names = Story.names(P);
    Detector detector = builder.variables(names).arl(100_000).trace(true).build();
    Report report = new Report("generated", null, Commands.NONE);
    RunRecord run = report.follow(null, detector);
    List<Event> events = new ArrayList<>();
    for (int t = 0; t < rows; t++) {
      double[] row = values.apply(t);
      List<Event> said = detector.add(row);
      run.row(names, null, row);
      said.forEach(run::event);
      events.addAll(said);
    }
    run.ask(detector);
    report.write(page);
    T first = events.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
    browser.driver.get(page.toUri() + "#" + first.type() + "-1");
    return first;
  }

  private static IntFunction<double[]> gaussian(IntFunction<Dispersion> law) {
    Simulation simulation = Simulation.gaussian(APART, 3);
    return t -> {
      simulation.changeTo(law.apply(t));
      return simulation.nextRow();
    };
  }

  /** The page rounds to two places. */
  private static void assertAgreement(Event.Alarm alarm) {
    assertThat(plotted("before")).isCloseTo(alarm.pairs().get(0).before(), within(0.0051));
    assertThat(plotted("after")).isCloseTo(alarm.pairs().get(0).after(), within(0.0051));
  }

  @Test
  void randomWalksWithJumpsAndGapsArePlottedByTheirMoves() throws IOException {
    IntFunction<double[]> moves = gaussian(t -> t < 900 ? APART.withPair(2, 7, 0.9) : APART);
    Random flaws = new Random(3);
    double[] level = new double[P];
    assertAgreement(
        open(
            Event.Alarm.class,
            Detector.builder(),
            1200,
            t -> {
              double[] row = moves.apply(t);
              for (int j = 0; j < P; j++) {
                level[j] += row[j] + (flaws.nextInt(400) == 0 ? 2e6 : 0);
                row[j] = flaws.nextInt(100) == 0 ? Double.NaN : 1e6 + level[j];
              }
              return row;
            }));
    assertThat(plotted("before")).isCloseTo(0.88, within(0.1));
  }

  @Test
  void independentVariablesArePlottedByTheirValues() throws IOException {
    Event.Alarm alarm =
        open(
            Event.Alarm.class,
            Detector.builder().independent(),
            600,
            gaussian(t -> t < 400 ? APART : APART.withPair(2, 7, -0.8)));
    assertThat(plotted("after")).isCloseTo(alarm.pairs().get(0).after(), within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void thePointsAreThoseOfTheAlarmsRowsAtItsScale(int scale) throws IOException {
    Random random = new Random(5);
    double[] slow = new double[2];
    Event.Alarm alarm =
        open(
            Event.Alarm.class,
            Detector.builder(),
            5000,
            t -> {
              double[] row = random.doubles(P).map(u -> random.nextGaussian()).toArray();
              for (int k = 0; k < 2; k++) {
                slow[k] = t % scale == 0 ? 3 * random.nextGaussian() : slow[k];
              }
              // At the coarser scale the link hides behind noise that a mean cancels.
              double noise = scale == 1 ? 0 : (t % 2 == 0 ? 1 : -1) * 20;
              Random shared = new Random(t / 2 * 7919L + 13);
              shared.nextLong();
              row[2] += slow[0] + noise * shared.nextGaussian();
              row[7] += slow[t < 4000 ? 0 : 1] + noise * shared.nextGaussian();
              return row;
            });

    assertThat(alarm.scaleRows()).isEqualTo(scale);
    assertAgreement(alarm);
  }

  @Test
  void aLonePairIsShownWithItsUsualPartners() throws IOException {
    Dispersion changed = APART.withHub(2, new int[] {9, 7}, 0.7);
    open(
        Event.Alarm.class,
        Detector.builder(),
        1000,
        gaussian(t -> t < 700 ? APART.withPair(2, 9, 0.7) : changed));
    assertThat(browser.text("#heatmaps")).contains("x2", "x7", "x9");
  }

  @Test
  void theImpliedLineIsTheDetectorsOwnAndPassesThroughItsFigure() throws IOException {
    Random random = new Random(1);
    double[] unshifted = new double[1200];
    Departure departure =
        open(
            Departure.class,
            Detector.builder(),
            unshifted.length,
            t -> {
              double shared = 50 + 3 * random.nextGaussian();
              double[] row = random.doubles(P).map(noise -> shared + noise).toArray();
              unshifted[t] = row[0];
              row[0] += t < 1000 ? 0 : 8;
              return row;
            });

    JsonNode excerpt = Story.data(page).at("/runs/0/incidents/0/findings/0/excerpt");
    int first = excerpt.get("firstRow").asInt();
    assertThat(excerpt.at("/implied/" + (departure.observedRow() - first)).asDouble())
        .isCloseTo(departure.expected(), within(0.001));
    for (int row = 950; row <= 1150; row++) {
      assertThat(excerpt.at("/implied/" + (row - first)).asDouble())
          .isCloseTo(unshifted[row - 1], within(1.2));
    }
    new Actions(browser.driver).moveToElement(browser.find("#levels .u-over")).perform();
    assertThat(browser.text("#levels .reading")).contains(", implied ").doesNotContain("missing");
  }
}
