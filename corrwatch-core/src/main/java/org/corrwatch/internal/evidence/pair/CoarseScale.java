package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.RowMeans;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The bands on means of several rows, for the pairs that show much more there than at finer scales.
 * Where there are none it sleeps, and only looks again now and then.
 */
final class CoarseScale {
  /** The rows in a mean, by scale. */
  static final int[] ROWS = {1, 4, 16};

  /** Its batches that it learns from, and the fewest of a fitted baseline. */
  static final int TRAINING = 30;

  static final int FEWEST_FITTED = 20;

  /** Batches at this scale between two looks for pairs. */
  private static final int REST = 200;

  /** The least |r| of a pair here, and by how much that must pass its |r| at finer scales. */
  private static final double WEAKEST = 0.4;

  private static final double GAIN = 0.25;

  /** Lines that a historian drew weaken every link, and leave no other scale to see it at. */
  private static final double WEAKEST_DRAWN = 0.3;

  final RowMeans means;
  @Nullable ScaleScan scan;

  final int scale;
  private final ScaleScan finest;
  private final Workers workers;
  private BatchSample sample = new BatchSample();

  /** How many of the finest batches it still sleeps; below 0 for good. */
  private int asleep;

  CoarseScale(int scale, ScaleScan finest, Workers workers) {
    this.scale = scale;
    this.finest = finest;
    this.workers = workers;
    means = new RowMeans(ROWS[scale], finest.moves.n);
  }

  /**
   * Takes the training batches.
   *
   * @param unbroken whether the next batch follows on from them
   */
  void train(List<double[][]> batches, boolean unbroken, List<ScaleScan> finer) {
    batches.forEach(batch -> means.add(batch).forEach(sample::add));
    if (sample.offered() >= (unbroken ? TRAINING : FEWEST_FITTED)) {
      start(unbroken, finer);
    }
    if (!unbroken) {
      sleep(finest.adapt || scan != null ? asleep : -1);
    }
  }

  private void sleep(int batches) {
    sample = new BatchSample();
    means.restart();
    asleep = batches;
  }

  /** Takes one of the finest batches, and returns whether its scan has scored a batch. */
  boolean add(double[][] batch, List<ScaleScan> finer) {
    if (asleep != 0) {
      asleep -= asleep > 0 ? 1 : 0;
      return false;
    }
    List<double[][]> whole = means.add(batch);
    ScaleScan running = scan;
    if (running == null) {
      whole.forEach(sample::add);
      if (sample.offered() >= TRAINING) {
        start(true, finer);
      }
    }
    if (running == null || whole.isEmpty()) {
      return false;
    }
    running.moves.add(whole.get(0), finest.adapt);
    running.score();
    boolean grown = !running.moves.promote(TRAINING + 10).isEmpty();
    if (grown || (finest.adapt && running.moves.batches() % REST == 0)) {
      running.moves.findPartners();
      running.extend(gains(running, finer));
    }
    return true;
  }

  private ScaleScan newScan() {
    return new ScaleScan(
        scale, new Moves(finest.moves.n, workers), finest.k, finest.adapt, workers);
  }

  /** Returns a scan of some batches of means, whose bands are not learned yet. */
  ScaleScan survey(List<double[][]> batches, List<ScaleScan> finer) {
    ScaleScan trial = newScan();
    trial.moves.train(batches, means.means().variables());
    trial.survey(gains(trial, finer));
    return trial;
  }

  private void start(boolean unbroken, List<ScaleScan> finer) {
    ScaleScan trial = survey(sample.batches(), finer);
    if (trial.followed.all.isEmpty()) {
      sleep(finest.adapt ? REST * ROWS[scale] : -1);
    } else {
      trial.train();
      trial.begin(unbroken);
      scan = trial;
      sample = new BatchSample();
    }
  }

  private BiPredicate<Variable, Variable> gains(ScaleScan coarse, List<ScaleScan> finer) {
    List<Variable> fine = finest.moves.all;
    return (a, b) -> {
      double size = Math.abs(coarse.moves.past(a, b).r());
      if (size < WEAKEST_DRAWN || Math.max(a.column, b.column) >= fine.size()) {
        return false;
      }
      // Lines that a historian drew distort every scale, so such pairs are watched at all.
      return fine.get(a.column).drawn
          || fine.get(b.column).drawn
          || (size >= WEAKEST
              && finer.stream().allMatch(it -> size - it.usualSize(a.column, b.column) > GAIN));
    };
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < means.means().variables()).toArray();
    means.select(kept);
    sample.batches().forEach(batch -> Arrays.setAll(batch, t -> Columns.select(batch[t], known)));
    if (scan != null) {
      scan.select(kept);
    }
  }

  void keep(Section section) {
    asleep = section.keep("asleep", asleep);
    means.keep(section);
    sample.keep(section.section("sample"));
    if (section.keep("scanning", scan != null)) {
      scan = scan != null ? scan : newScan();
      scan.keep(section);
    }
  }
}
