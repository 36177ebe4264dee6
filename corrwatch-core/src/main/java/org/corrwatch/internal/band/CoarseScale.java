package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * The method on means of several rows, for the pairs that show much more there than at finer
 * scales. Where there are none it sleeps, and only looks again now and then.
 */
final class CoarseScale {
  /** The rows in a mean, by scale. */
  static final int[] ROWS = {1, 4, 16};

  static final int TRAINING = 30;
  private static final int FEWEST_FITTED = 20;

  /** Batches at this scale between two looks for pairs. */
  private static final int REST = 200;

  private static final double WEAKEST = 0.4;

  /** Lines that a historian drew weaken every link, and leave no other scale to see it at. */
  private static final double WEAKEST_DRAWN = 0.3;

  @Nullable ScaleScan scan;

  private final int scale;
  private final Supplier<ScaleScan> maker;
  private final boolean adapt;
  private final int n;

  /** The means so far of the batch that is being filled. */
  private double[][] means;

  /** How many of the finest batches it has. */
  private int filled;

  private double[] sums = {};
  private int[] counts = {};
  private final List<double[][]> sample = new ArrayList<>();

  /** How many of the finest batches it still sleeps; below 0 for good. */
  private int asleep;

  CoarseScale(int scale, int n, boolean adapt, Supplier<ScaleScan> maker) {
    this.scale = scale;
    this.n = n;
    this.adapt = adapt;
    this.maker = maker;
    means = new double[n][0];
  }

  /** Takes one of the finest batches, and returns a batch of means if that completes one. */
  private double @Nullable [][] gather(double[][] batch) {
    int rows = ROWS[scale];
    int p = batch[0].length;
    if (sums.length < p) {
      sums = Arrays.copyOf(sums, p);
      counts = Arrays.copyOf(counts, p);
    }
    double share = 1.0 / rows;
    for (int t = 0; t < n; t++) {
      for (int j = 0; j < p; j++) {
        if (Double.isFinite(batch[t][j])) {
          sums[j] += share * batch[t][j];
          counts[j]++;
        }
      }
      int row = filled * n + t + 1;
      if (row % rows == 0) {
        double[] mean = new double[sums.length];
        Arrays.setAll(mean, j -> sums[j] * ((double) rows / counts[j]));
        means[row / rows - 1] = mean;
        Arrays.fill(sums, 0);
        Arrays.fill(counts, 0);
      }
    }
    filled = (filled + 1) % rows;
    if (filled > 0) {
      return null;
    }
    double[][] whole = means;
    means = new double[n][0];
    Arrays.setAll(whole, t -> Columns.select(whole[t], IntStream.range(0, sums.length).toArray()));
    return whole;
  }

  /**
   * Takes the training batches.
   *
   * @param unbroken whether the next batch follows on from them
   */
  void train(List<double[][]> batches, boolean unbroken, List<ScaleScan> finer) {
    for (double[][] batch : batches) {
      double[][] whole = gather(batch);
      if (whole != null) {
        sample.add(whole);
      }
    }
    if (sample.size() >= (unbroken ? TRAINING : FEWEST_FITTED)) {
      survey(unbroken, finer);
    } else if (!unbroken) {
      sleep(adapt ? 0 : -1);
    }
    if (!unbroken) {
      filled = 0;
      Arrays.fill(sums, 0);
      Arrays.fill(counts, 0);
    }
  }

  boolean betweenBatches() {
    return filled == 0;
  }

  void sleep(int batches) {
    sample.clear();
    asleep = batches;
  }

  /** Takes one of the finest batches, and returns whether its scan has scored a batch. */
  boolean add(double[][] batch, List<ScaleScan> finer) {
    if (asleep != 0) {
      asleep -= asleep > 0 ? 1 : 0;
      return false;
    }
    double[][] whole = gather(batch);
    if (whole == null) {
      return false;
    }
    ScaleScan running = scan;
    if (running == null) {
      sample.add(whole);
      if (sample.size() >= TRAINING) {
        survey(true, finer);
      }
      return false;
    }
    running.add(whole);
    boolean grown = !running.variables.promote(TRAINING + 10).isEmpty();
    if (grown || (adapt && running.variables.batches % REST == 0)) {
      running.extend(gains(running, finer));
    }
    return true;
  }

  private void survey(boolean unbroken, List<ScaleScan> finer) {
    ScaleScan trial = maker.get();
    trial.train(trial.variables.train(sample, sums.length), gains(trial, finer));
    if (trial.followed.all.isEmpty()) {
      sleep(adapt ? REST * ROWS[scale] : -1);
    } else {
      trial.begin(unbroken);
      scan = trial;
      sample.clear();
    }
  }

  private static BiPredicate<Variable, Variable> gains(ScaleScan coarse, List<ScaleScan> finer) {
    List<Variable> finest = finer.get(0).variables.all;
    return (a, b) -> {
      double size = Math.abs(coarse.followed.past(a, b).r());
      if (size < WEAKEST_DRAWN || Math.max(a.column, b.column) >= finest.size()) {
        return false;
      }
      // Lines that a historian drew distort every scale, so such pairs are watched at all.
      return finest.get(a.column).drawn
          || finest.get(b.column).drawn
          || (size >= WEAKEST
              && finer.stream()
                  .allMatch(
                      it -> size - it.usualSize(a.column, b.column) > coarse.tuning.coarseGain));
    };
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < sums.length).toArray();
    sums = Columns.select(sums, known);
    counts = Arrays.stream(known).map(j -> counts[j]).toArray();
    Arrays.setAll(means, t -> Columns.select(means[t], known));
    sample.forEach(batch -> Arrays.setAll(batch, t -> Columns.select(batch[t], known)));
    if (scan != null) {
      scan.select(kept);
    }
  }

  /** Writes all but its scan. */
  void save(StoredOutput out) throws IOException {
    out.writeInts(new int[] {asleep, filled, sums.length});
    out.writeDoubles(sums);
    out.writeInts(counts);
    for (double[] row : means) {
      out.writeInt(row.length);
      out.writeDoubles(row);
    }
    BatchSample.writeBatches(out, sample);
  }

  void restore(StoredInput in, int p) throws IOException {
    asleep = in.readInt();
    filled = in.readCount(ROWS[scale] - 1);
    sums = in.readDoubles(in.readCount(p));
    counts = in.readInts(sums.length);
    for (int t = 0; t < n; t++) {
      means[t] = in.readDoubles(in.readCount(p));
    }
    sample.addAll(BatchSample.readBatches(in, n, p));
  }
}
