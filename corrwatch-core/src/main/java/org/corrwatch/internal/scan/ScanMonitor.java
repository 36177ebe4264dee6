package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Evidence;
import org.corrwatch.internal.monitor.Link;
import org.corrwatch.internal.monitor.Monitor;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** The default method: the least likely of two scores over nested windows. */
public final class ScanMonitor implements Monitor {
  /** The log likelihood ratio in favour of the old correlations that ends a held change. */
  private static final double RECOVERED = 7;

  /** No change ends on the word of fewer batches. */
  private static final int LEAST_RECOVERY = 4;

  /** A change is assumed this much of the size seen at its alarm, which chance has helped. */
  private static final double BELIEVED = 0.6;

  /** The log chance of a pair between two changes below which they are taken for one. */
  private static final double CONNECTED = Math.log(1e-3);

  private static final int FOREMOST = 3;

  private final Scanner scanner;
  private final double threshold;
  private @Nullable Verdict verdict;

  private ScanMonitor(Scanner scanner, ToDoubleFunction<Windows> threshold) {
    this.scanner = scanner;
    this.threshold = threshold.applyAsDouble(scanner.windows);
  }

  public static ScanMonitor independent(
      int n, int p, int k, ToDoubleFunction<Windows> threshold, Workers workers) {
    return new ScanMonitor(new Scanner(n, p, k, workers), threshold);
  }

  public static ScanMonitor learned(
      FixedModel model, ToDoubleFunction<Windows> threshold, Workers workers) {
    return new ScanMonitor(new Scanner(model, workers), threshold);
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  public String form() {
    return scanner.form();
  }

  @Override
  public Evidence examine(double[][] batch, BitSet held) {
    scanner.add(batch);
    Verdict latest = Verdict.of(scanner.scan(Integer.MAX_VALUE, held), scanner.law);
    verdict = latest;
    return new Evidence(
        scanner.extreme(latest.peakWindow(), latest.logY(), held), latest.statistic());
  }

  @Override
  public void recall(double[][] batch) {
    scanner.add(batch);
  }

  @Override
  public Change explain(BitSet held) {
    return Blame.of(scanner, Objects.requireNonNull(verdict), threshold, held);
  }

  @Override
  public double recovery(Change change, double progress, BitSet others) {
    if (change.broad()) {
      // Its foremost pairs owe much to chance, so the scores themselves must fall, in windows long
      // enough to show the change clearly if it were still there.
      int longest = Math.max(8, 3 * change.batches());
      double statistic = Verdict.of(scanner.scan(longest, others), scanner.law).statistic();
      return statistic < threshold / 2 ? progress + 1.0 / LEAST_RECOVERY : 0;
    }
    // A CUSUM for the way back, on the average of its pairs, which are far from independent.
    WindowScores latest = scanner.readings(new BitSet(), 1);
    double step = 0;
    for (Link link : change.links()) {
      WindowScore pair = latest.of(link.a(), link.b())[0];
      double before = z(link.before());
      double shift = BELIEVED * (z(link.after()) - before);
      double now = z(scanner.link(link.a(), link.b(), 1).after());
      double variance = pair.norm().variance(scanner.windows.batchSize, 1);
      step += pair.trust() * shift * (shift / 2 - (now - before)) / variance;
    }
    step /= Math.max(1, change.links().size()) * RECOVERED;
    return Math.max(0, progress + Math.min(step, 1.0 / LEAST_RECOVERY));
  }

  private static double z(double r) {
    return ScalarWindowKernel.boundedZ((float) r);
  }

  @Override
  public boolean continues(Change fresh, Change held) {
    if (fresh.broad()) {
      return false;
    }
    WindowScores readings = scanner.readings(new BitSet(), fresh.batches());
    for (int newer : foremost(fresh.variables())) {
      if (held.variables().contains(newer)) {
        return true;
      }
      for (int older : foremost(held.variables())) {
        double score = readings.of(newer, older)[0].score();
        if (scanner.law.logPairTail(fresh.batches(), score) < CONNECTED) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Integer> foremost(List<Integer> variables) {
    return variables.subList(0, Math.min(FOREMOST, variables.size()));
  }

  @Override
  public void reset() {
    scanner.reset();
  }

  /** The windows keep them, to see whether the change spreads or ends. */
  @Override
  public void setAside(BitSet variables) {}

  @Override
  public void forget(BitSet variables) {
    scanner.forget(variables);
  }

  @Override
  public int reach() {
    return scanner.batches();
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    scanner.save(out);
  }

  @Override
  public void restore(StoredInput in) throws IOException {
    scanner.restore(in);
  }
}
