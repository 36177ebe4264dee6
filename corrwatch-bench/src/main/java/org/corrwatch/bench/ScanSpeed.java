package org.corrwatch.bench;

import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.scan.Model;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;

/** Times the default detector's training and its batches, on all cores, at several widths. */
public final class ScanSpeed {
  private static final int BATCH = 10;
  private static final int TRAINING = 50;

  /** Batches that fill the longest window before any is timed. */
  private static final int FILLING = 24;

  private ScanSpeed() {}

  public static void main(String[] args) {
    Workers workers =
        Workers.of(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
    System.out.println("| Variables | Form | Training | A batch |\n|--:|---|--:|--:|");
    for (int p : new int[] {20, 200, 2000, 10_000, 50_000}) {
      Simulation rows = Simulation.gaussian(Dispersion.diagonal(p).withBroad(0.3), 1);
      Detector detector =
          Detector.builder(IntStream.range(0, p).mapToObj(j -> "x" + j).toList())
              .arl(1e9)
              .workers(workers)
              .build();
      double training = seconds(detector, rows, TRAINING);
      int timed = Math.max(8, 200_000 / p);
      seconds(detector, rows, Math.max(FILLING, timed));
      System.out.printf(
          Locale.ROOT,
          "| %,d | %s | %.1f s | %,.2f ms |%n",
          p,
          Model.tabulates(p) ? "full" : "candidates",
          training,
          1000 * seconds(detector, rows, timed) / timed);
    }
  }

  private static double seconds(Detector detector, Simulation rows, int batches) {
    long spent = 0;
    for (int batch = 0; batch < batches; batch++) {
      double[][] next = rows.nextRows(BATCH);
      long start = System.nanoTime();
      detector.addBatch(next);
      spent += System.nanoTime() - start;
    }
    return spent / 1e9;
  }
}
