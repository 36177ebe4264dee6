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
  /** Part of the training is a poor baseline, so it takes about twice the usual evidence. */
  private static final double THRESHOLD = 18;

  /** Training is judged on its start, so that a long one costs no more. */
  private static final int MOST_BATCHES = 100;

  /** With more, the check would hold up the start by seconds. */
  private static final int MOST_VARIABLES = 1000;

  private Steadiness() {}

  /** Scans the training against its first third and its first half, and words what it finds. */
  static Optional<String> check(Sample sample, Columns columns, Workers workers) {
    List<double[][]> training = sample.batches();
    boolean unbroken = sample.offered() == training.size();
    if (!unbroken || columns.variables().size() > MOST_VARIABLES) {
      return Optional.empty();
    }
    List<double[][]> judged = training.subList(0, Math.min(training.size(), MOST_BATCHES));
    return scan(judged, judged.size() / 3, columns, workers)
        .or(() -> scan(judged, judged.size() / 2, columns, workers));
  }

  private static Optional<String> scan(
      List<double[][]> batches, int split, Columns columns, Workers workers) {
    if (split < Settings.MIN_TRAINING_BATCHES) {
      return Optional.empty();
    }
    int n = batches.get(0).length;
    Monitors scans =
        new Monitors(Detector.builder().batchSize(n).threshold(THRESHOLD).settings(), workers);
    Monitor monitor =
        Normal.learned(scans, batches.subList(0, split), columns.variables().size()).monitor();
    for (int batch = split; batch < batches.size(); batch++) {
      if (monitor.examine(batches.get(batch), new BitSet()).statistic() > THRESHOLD) {
        Change change = monitor.explain(new BitSet());
        long calmRows = Math.max(split, batch + 1L - change.batches()) * n;
        return Optional.of(
            "The training rows are not all alike: the correlations of "
                + Columns.list(columns.named(change.variables()))
                + " changed around row "
                + (calmRows + 1)
                + ", and that now counts as normal. If it is not, end the training before it"
                + " (--train "
                + calmRows
                + ").");
      }
    }
    return Optional.empty();
  }
}
