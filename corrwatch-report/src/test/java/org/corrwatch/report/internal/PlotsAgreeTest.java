package org.corrwatch.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.corrwatch.Detector;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The plotted points have the correlations that a real detector reports, and that the data has. */
class PlotsAgreeTest {
  private static final int P = 12;
  private static final Dispersion APART = Dispersion.diagonal(P);

  @TempDir Path folder;

  /** Returns the page's data for rows whose dispersion is given row by row. */
  private JsonNode run(
      Detector.Builder builder, int rows, IntFunction<Dispersion> law, boolean walk)
      throws IOException {
    Simulation simulation = Simulation.gaussian(APART, 3);
    Random flaws = new Random(3);
    double[] level = new double[P];
    return run(
        builder,
        rows,
        t -> {
          simulation.changeTo(law.apply(t));
          double[] row = simulation.nextRow();
          for (int j = 0; walk && j < P; j++) {
            level[j] += row[j] + (flaws.nextInt(400) == 0 ? 200 : 0);
            row[j] = flaws.nextInt(100) == 0 ? Double.NaN : 1e6 + level[j];
          }
          return row;
        });
  }

  private JsonNode run(Detector.Builder builder, int rows, IntFunction<double[]> values)
      throws IOException {
    List<String> names = Story.names(P);
    Detector detector = builder.variables(names).departures(false).arl(100_000).trace(true).build();
    Path page = folder.resolve("report.html");
    Report report = Report.create(page, "generated", detector.settings(), null, 0);
    report.follow(detector);
    for (int t = 0; t < rows; t++) {
      double[] row = values.apply(t);
      report.row(names, null, row);
      detector.add(null, row).forEach(report::event);
    }
    report.event(detector.summary());
    report.write();
    return Story.data(page);
  }

  /** Returns the textbook correlation of the top pair's points on one side, up to the alarm. */
  private static double plotted(JsonNode alarm, String side) {
    JsonNode moves = alarm.get("excerpt").get(side);
    int sinceOnset = alarm.at("/raised/row").asInt() - alarm.at("/onset/row").asInt() + 1;
    sinceOnset /= alarm.at("/excerpt/scale").asInt();
    List<double[]> points = new ArrayList<>();
    for (int t = 0; t < (side.equals("after") ? sinceOnset : moves.get(0).size()); t++) {
      if (!moves.get(0).get(t).isNull() && !moves.get(1).get(t).isNull()) {
        points.add(new double[] {moves.get(0).get(t).asDouble(), moves.get(1).get(t).asDouble()});
      }
    }
    return covariance(points, 0, 1)
        / Math.sqrt(covariance(points, 0, 0) * covariance(points, 1, 1));
  }

  private static double covariance(List<double[]> points, int a, int b) {
    return points.stream().mapToDouble(x -> x[a] * x[b]).sum()
        - points.stream().mapToDouble(x -> x[a]).sum()
            * points.stream().mapToDouble(x -> x[b]).sum()
            / points.size();
  }

  private static void assertAgreement(JsonNode alarm, double before) {
    assertThat(plotted(alarm, "before"))
        .isCloseTo(before, within(0.2))
        .isCloseTo(alarm.at("/pairs/0/before").asDouble(), within(0.15));
    assertThat(plotted(alarm, "after"))
        .isCloseTo(alarm.at("/pairs/0/after").asDouble(), within(0.1));
  }

  @Test
  void randomWalksWithJumpsAndGapsArePlottedByTheirMoves() throws IOException {
    Dispersion linked = APART.withPair(2, 7, 0.9);
    JsonNode data = run(Detector.builder(), 1200, t -> t < 900 ? linked : APART, true);
    assertAgreement(data.at("/alarms/0"), 0.85);
  }

  @Test
  void independentVariablesArePlottedByTheirValues() throws IOException {
    Dispersion linked = APART.withPair(2, 7, -0.8);
    JsonNode data =
        run(Detector.builder().independent(), 600, t -> t < 400 ? APART : linked, false);
    assertAgreement(data.at("/alarms/0"), 0);
    assertThat(data.at("/alarms/0/excerpt/learned").asBoolean()).isFalse();
  }

  @Test
  void afterARelearnTheTrainingRowsNoLongerStandForBefore() throws IOException {
    Dispersion linked = APART.withPair(2, 7, 0.9);
    JsonNode data =
        run(
            Detector.builder().adapt(false),
            2000,
            t -> t < 700 || t >= 1700 ? APART : linked,
            false);
    assertThat(data.at("/alarms/0").has("relearned")).isTrue();
    assertAgreement(data.at("/alarms/1"), 0.9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void thePointsAreTheDetectorsOwnAtTheAlarmsScale(int scale) throws IOException {
    Random random = new Random(5);
    double[] slow = new double[2];
    JsonNode data =
        run(
            Detector.builder(),
            6000,
            t -> {
              // A wild row counts for less in the detector, which only all variables can tell.
              double size = random.nextInt(8) == 0 ? 6 : 1;
              double[] row = random.doubles(P).map(u -> size * random.nextGaussian()).toArray();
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

    JsonNode alarm = data.at("/alarms/0");
    assertThat(alarm.at("/excerpt/scale").asInt()).isEqualTo(scale);
    assertThat(plotted(alarm, "after"))
        .isCloseTo(alarm.at("/pairs/0/after").asDouble(), within(0.005));
    assertThat(alarm.at("/excerpt/after/0")).hasSizeGreaterThan(200).noneMatch(JsonNode::isNull);
  }

  @Test
  void aLonePairIsShownWithItsUsualPartners() throws IOException {
    Dispersion usual = APART.withPair(2, 9, 0.7);
    Dispersion changed = APART.withHub(2, new int[] {9, 7}, 0.7);
    JsonNode data = run(Detector.builder(), 1000, t -> t < 700 ? usual : changed, false);
    List<String> shown = new ArrayList<>();
    data.at("/alarms/0/excerpt/variables").forEach(i -> shown.add(data.at("/names/" + i).asText()));
    assertThat(shown).contains("x2", "x7", "x9").hasSizeLessThanOrEqualTo(6);
  }
}
