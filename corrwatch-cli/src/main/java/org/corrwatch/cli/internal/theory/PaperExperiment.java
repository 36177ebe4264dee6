package org.corrwatch.cli.internal.theory;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;

/** Runs the detector on simulated matrices of the paper's size. */
final class PaperExperiment {
  static final int N = 10;
  static final int P = 100;
  static final int S = 5;
  static final double EPSILON = 1.5;

  private static final int PARTS = 8;
  private static final List<String> NAMES = IntStream.range(0, P).mapToObj(j -> "x" + j).toList();

  private final Workers workers;
  private long seed;

  PaperExperiment(long seed, Workers workers) {
    // Spread out, so that the runs of neighbouring seeds share no path.
    this.seed = seed * 0x9E3779B97F4A7C15L;
    this.workers = workers;
  }

  /** Returns the member of a family of matrices whose estimated J is {@code j}. */
  Dispersion match(DoubleFunction<Dispersion> family, double j, int batches) {
    long first = reserve(PARTS); // the same draws for every member make J smooth in rho
    BrentSolver solver = new BrentSolver(1e-6, 1e-6, 2e-3);
    return family.apply(
        solver.findRoot(
            rho -> rho == 0 ? -Math.log(j) : Math.log(rate(family.apply(rho), batches, first) / j),
            0,
            0.99));
  }

  /** Estimates J from batches that nothing else has used. */
  double rate(Dispersion dispersion, int batches) {
    return rate(dispersion, batches, reserve(PARTS));
  }

  /** Returns the run length at each of the rising thresholds; every path serves them all. */
  List<RunLength> runLengths(Dispersion dispersion, double[] thresholds, int paths, Runnable tick) {
    long first = reserve(paths);
    double[][] lengths = new double[thresholds.length][paths];
    workers.forEach(
        paths,
        path -> {
          Simulation data = Simulation.gaussian(dispersion, first + path);
          Detector detector = detector();
          int crossed = 0;
          for (int batch = 1; crossed < thresholds.length; batch++) {
            double statistic = statistic(detector.addBatch(data.nextRows(N)));
            while (crossed < thresholds.length && statistic > thresholds[crossed]) {
              lengths[crossed++][path] = batch;
            }
          }
          tick.run();
        });
    return Arrays.stream(lengths).map(PaperExperiment::summarise).toList();
  }

  static RunLength summarise(double[] lengths) {
    double mean = Arrays.stream(lengths).average().orElseThrow();
    double squares = Arrays.stream(lengths).map(x -> (x - mean) * (x - mean)).sum();
    int paths = lengths.length;
    return new RunLength(mean, Math.sqrt(squares / (paths - 1) / paths), paths);
  }

  private double rate(Dispersion dispersion, int batches, long first) {
    int each = batches / PARTS;
    double[] complements = new double[each * PARTS];
    workers.forEach(
        PARTS,
        part -> {
          Simulation data = Simulation.gaussian(dispersion, first + part);
          CoherenceSearch search = CoherenceSearch.of(N, P, 1, Workers.single());
          for (int i = 0; i < each; i++) {
            complements[part * each + i] = search.find(data.nextRows(N)).complement();
          }
        });
    return CoherenceLaw.of(N, P, 1).estimateJ(complements);
  }

  private long reserve(int seeds) {
    seed += seeds;
    return seed - seeds;
  }

  private static Detector detector() {
    return Detector.builder(NAMES)
        .batchSize(N)
        .method(Method.GLR)
        .epsilon(EPSILON)
        .independent()
        .threshold(Double.MAX_VALUE)
        .trace(true)
        .workers(Workers.single())
        .build();
  }

  private static double statistic(List<Event> events) {
    for (Event event : events) {
      if (event instanceof Event.Batch batch) {
        return batch.statistic();
      }
    }
    throw new IllegalStateException("a traced batch gave no statistic");
  }
}
