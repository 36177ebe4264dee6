package org.corrwatch.cli.internal.theory;

import static org.corrwatch.cli.internal.theory.PaperExperiment.P;
import static org.corrwatch.cli.internal.theory.PaperExperiment.S;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.corrwatch.cli.internal.theory.Figure.Curve;
import org.corrwatch.cli.internal.theory.Figure.Point;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.GlrBounds;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.simulation.Dispersion;

/** The paper's five figures, and its printed numbers beside the ones found here. */
public final class Reproduction {
  /** A number as the paper has it and as found here. */
  public record Comparison(String quantity, double paper, double found) {}

  /** Everything that a reproduction gives. */
  public record Result(List<Figure> figures, List<Comparison> comparisons) {}

  /** The paper's four values of J after the change, and the divergences that it prints. */
  private static final double[] RATES = {1.99, 3.5, 5.97, 21.45};

  private static final double[] DIVERGENCES = {0.1906, 0.5385, 0.9543, 2.1123};
  private static final double FIGURE_5_RATE = 3.149;
  private static final double BLOCK_RATE = 1.31;
  private static final double HIGHEST_START = 1.4;

  private static final double[] THRESHOLDS = {3, 4, 5, 6, 7, 8};

  /** With the block, false alarms come sooner, so its thresholds run higher. */
  private static final double[] BLOCK_THRESHOLDS = {4, 5.5, 7, 8.5, 10, 11.5};

  private static final int BATCHES_PER_PATH = 20;

  private final ExponentialFamily family = ExponentialFamily.coherence();
  private final GlrBounds bounds = GlrBounds.of(family, PaperExperiment.EPSILON);
  private final List<Comparison> comparisons = new ArrayList<>();
  private final PaperExperiment experiment;
  private final long seed;
  private final int delayPaths;
  private final int alarmPaths;
  private final DoubleConsumer progress;
  private double done;

  private Reproduction(
      int delayPaths, int alarmPaths, long seed, Workers workers, DoubleConsumer progress) {
    this.experiment = new PaperExperiment(seed, workers);
    this.seed = seed;
    this.delayPaths = delayPaths;
    this.alarmPaths = alarmPaths;
    this.progress = progress;
  }

  /**
   * Runs every experiment.
   *
   * @param delayPaths runs behind each delay, at least 2; the paper has 500
   * @param alarmPaths runs behind each mean time to a false alarm; the paper has 1,500
   * @param seed decides the matrices and their samples
   * @param workers the threads to use
   * @param progress is told the share done, by one thread at a time
   */
  public static Result run(
      int delayPaths, int alarmPaths, long seed, Workers workers, DoubleConsumer progress) {
    return new Reproduction(delayPaths, alarmPaths, seed, workers, progress).run();
  }

  private Result run() {
    for (int i = 0; i < RATES.length; i++) {
      compare(
          "I(J) at " + ExactFigures.label(RATES[i]), DIVERGENCES[i], family.divergence(RATES[i]));
    }
    List<RunLength> quiet = falseAlarms(Dispersion.diagonal(P), THRESHOLDS, 0.5);
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < RATES.length; i++) {
      String name = ExactFigures.label(RATES[i]);
      Curve curve = curve(name, quiet, delays(rowSparse(RATES[i]), THRESHOLDS));
      compare("Slope at " + name + ", against 1/I(J)", 1 / DIVERGENCES[i], slope(curve));
      curves.add(curve);
    }
    Curve simulated = curves.get(1);
    Curve predicted = line("Theory: ln β / I(J)", simulated, 1 / family.divergence(RATES[1]));
    List<Figure> figures =
        List.of(
            ExactFigures.density(),
            ExactFigures.moment(),
            tradeOff(3, "Delay against false alarms", curves),
            tradeOff(4, "Simulation against theory at J = 3.5", List.of(simulated, predicted)),
            misspecified(quiet));
    return new Result(figures, List.copyOf(comparisons));
  }

  private Figure misspecified(List<RunLength> quiet) {
    Dispersion after = rowSparse(FIGURE_5_RATE);
    // J0 is matched more closely than the others: false alarms are very sensitive to it.
    int batches = 4 * matchingBatches();
    Dispersion block =
        experiment.match(rho -> Dispersion.blockSparse(P, S, rho), BLOCK_RATE, batches);
    compare("J0 of the block-sparse matrix", BLOCK_RATE, experiment.rate(block, batches));
    advance(0.05);
    Curve diagonal = curve("Diagonal start, J0 = 1", quiet, delays(after, THRESHOLDS));
    List<RunLength> restless = falseAlarms(block, BLOCK_THRESHOLDS, 0.35);
    Curve blocked = curve("Block start, J0 = 1.31", restless, delays(after, BLOCK_THRESHOLDS));
    double known = bounds.leastKappa(BLOCK_RATE);
    double worst = bounds.leastKappa(2 - HIGHEST_START, HIGHEST_START);
    compare("κ_g at J0 = 1.31", 0.47, known);
    compare("κ* for |J0 − 1| ≤ 0.4", 0.33, worst);
    double divergence = family.divergence(FIGURE_5_RATE);
    return tradeOff(
        5,
        "A misspecified start, with J = 3.149 after the change",
        List.of(
            diagonal,
            blocked,
            line("Bound: ln β / (κ_g I(J))", blocked, 1 / (known * divergence)),
            line("Bound: ln β / (κ* I(J))", blocked, 1 / (worst * divergence))));
  }

  private Dispersion rowSparse(double j) {
    Dispersion matrix =
        experiment.match(rho -> Dispersion.rowSparseWishart(P, S, rho, seed), j, matchingBatches());
    compare("J of the row-sparse matrix", j, experiment.rate(matrix, matchingBatches()));
    advance(0.02);
    return matrix;
  }

  private int matchingBatches() {
    return BATCHES_PER_PATH * Math.max(delayPaths, 20);
  }

  private List<RunLength> falseAlarms(Dispersion dispersion, double[] thresholds, double share) {
    return experiment.runLengths(
        dispersion, thresholds, alarmPaths, () -> advance(share / alarmPaths));
  }

  private List<RunLength> delays(Dispersion dispersion, double[] thresholds) {
    return experiment.runLengths(dispersion, thresholds, delayPaths, () -> {});
  }

  private synchronized void advance(double share) {
    done += share;
    progress.accept(Math.min(1, done));
  }

  private void compare(String quantity, double paper, double found) {
    comparisons.add(new Comparison(quantity, paper, found));
  }

  private static Figure tradeOff(int number, String title, List<Curve> curves) {
    return new Figure(
        number,
        title,
        "ln β, where β is the mean batches to a false alarm",
        "Mean delay in batches",
        curves);
  }

  private static Curve curve(String name, List<RunLength> alarms, List<RunLength> delays) {
    return new Curve(
        name,
        true,
        IntStream.range(0, alarms.size())
            .mapToObj(i -> point(alarms.get(i), delays.get(i)))
            .toList());
  }

  private static Point point(RunLength alarm, RunLength delay) {
    return new Point(
        Math.log(alarm.mean()),
        delay.mean(),
        alarm.standardError() / alarm.mean(),
        delay.standardError());
  }

  private static Curve line(String name, Curve along, double slope) {
    return new Curve(
        name, false, along.points().stream().map(p -> new Point(p.x(), slope * p.x())).toList());
  }

  /** The least-squares slope. */
  private static double slope(Curve curve) {
    double centre = curve.points().stream().mapToDouble(Point::x).average().orElseThrow();
    double products = 0;
    double squares = 0;
    for (Point point : curve.points()) {
      products += (point.x() - centre) * point.y();
      squares += (point.x() - centre) * (point.x() - centre);
    }
    return products / squares;
  }
}
