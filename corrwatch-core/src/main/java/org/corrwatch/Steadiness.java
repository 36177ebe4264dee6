package org.corrwatch;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Sample;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Monitor;

/** Looks for a plain change inside the training rows, which would otherwise pass for normal. */
final class Steadiness {
  /** A third of the training is a poor baseline, so only overwhelming evidence counts. */
  private static final double THRESHOLD = 25;

  /** Training is judged on its start, so that a long one costs no more. */
  private static final int MOST_BATCHES = 100;

  /** With more, the check would hold up the start by seconds. */
  private static final int MOST_VARIABLES = 1000;

  private Steadiness() {}

  /** Scans the later training batches against the first third, and words what it finds. */
  static Optional<String> check(Sample sample, Columns columns, Workers workers) {
    List<double[][]> training = sample.batches();
    int p = columns.variables().size();
    int n = training.get(0).length;
    int end = Math.min(training.size(), MOST_BATCHES);
    boolean unbroken = sample.offered() == training.size();
    if (!unbroken || end / 3 < Settings.MIN_TRAINING_BATCHES || p > MOST_VARIABLES) {
      return Optional.empty();
    }
    Monitors scans =
        new Monitors(Detector.builder().batchSize(n).threshold(THRESHOLD).settings(), workers);
    Monitor monitor = Normal.learned(scans, training.subList(0, end / 3), p).monitor();
    for (int batch = end / 3; batch < end; batch++) {
      if (monitor.examine(training.get(batch), new BitSet()).statistic() > THRESHOLD) {
        Change change = monitor.explain(new BitSet());
        return Optional.of(
            "The training rows are not all alike: the correlations of "
                + Columns.list(columns.named(change.variables()))
                + " changed around row "
                + ((batch + 1L - change.batches()) * n + 1)
                + ", and that now counts as normal. If it is not, train on calmer rows.");
      }
    }
    return Optional.empty();
  }
}
