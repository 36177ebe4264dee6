package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * The law of deviations from learned norms: that of Gaussian rows, scaled to fit the scores of
 * batches that the norms had not seen.
 *
 * @param n rows in a batch
 * @param inflation what a pair's variance is multiplied by
 * @param hubs how often one variable has k high scores
 * @param broad the broad score of each window; the last stands for longer ones too
 * @param variables how many variables the broad scores were taken over
 */
record LearnedNull(int n, double inflation, HubNull hubs, List<Moments> broad, double variables)
    implements NullDistribution {
  /** The quantile that is matched: not so far out that one incident in training would set it. */
  private static final double TAIL = 0.3;

  private static final double TAIL_Y = -Math.log1p(-TAIL);

  /** Norms from all of the training give a mean score this much off those from a part of it. */
  private static final double TRANSFER_ERROR = 0.03;

  /** In real data a pair can do anything for a few rows, so a shorter window has no peak. */
  private static final double LEAST_FREEDOM = 15;

  /** Nor has it a broad score, unless its pairs together have this much: one would set the mean. */
  private static final double LEAST_BROAD_FREEDOM = 400;

  /** Norms err towards too much variance, by about this much on rows that fit the theory. */
  private static final double LEAST_INFLATION = 0.85;

  record Moments(int batches, double mean, double deviation) {}

  static LearnedNull fit(List<List<HeldOut>> byWindow, int n, int k, HubNull hubs) {
    List<Moments> broad = new ArrayList<>();
    double deviation = 0;
    for (List<HeldOut> window : byWindow) {
      double mean = window.stream().mapToDouble(HeldOut::broad).average().orElse(0);
      double squares = window.stream().mapToDouble(s -> Math.pow(s.broad() - mean, 2)).sum();
      // Long windows overlap and are few, so they may add to the spread but not take from it.
      deviation = Math.max(deviation, Math.sqrt(squares / Math.max(1, window.size() - 1)));
      if (!window.isEmpty()) {
        broad.add(new Moments(window.get(0).batches(), mean, deviation));
      }
    }
    double variables = byWindow.get(0).stream().mapToInt(HeldOut::variables).average().orElse(0);
    List<HeldOut> longer =
        byWindow.stream()
            .flatMap(List::stream)
            .filter(seen -> seen.batches() > 1 && seen.variables() > k)
            .toList();
    if (longer.isEmpty()) {
      return new LearnedNull(n, 1, hubs, broad, variables);
    }
    double inflation = inflation(longer, n);
    HubNull matched = k == 1 ? hubs : matched(hubs, longer, n, inflation);
    return new LearnedNull(n, inflation, matched, broad, variables);
  }

  /** Compares an upper quantile of the strongest pairs with where the Gaussian law puts it. */
  private static double inflation(List<HeldOut> windows, int n) {
    Map<List<Integer>, Double> expected = new HashMap<>();
    ToDoubleFunction<HeldOut> ratio =
        seen ->
            seen.strongest()
                / expected.computeIfAbsent(
                    List.of(seen.batches(), seen.variables()), key -> level(seen, n));
    return Math.max(LEAST_INFLATION, quantile(windows, ratio, 1 - TAIL));
  }

  /** Returns the law with the factor that puts the same quantile of the peaks where it was seen. */
  private static HubNull matched(HubNull hubs, List<HeldOut> windows, int n, double inflation) {
    ToDoubleFunction<HeldOut> logY =
        seen ->
            hubs.logCount(
                seen.variables(), logGaussianTail(n, seen.batches(), seen.peak() / inflation));
    return new HubNull(hubs.accidents(), Math.log(TAIL_Y) - quantile(windows, logY, TAIL));
  }

  private static double quantile(
      List<HeldOut> windows, ToDoubleFunction<HeldOut> of, double share) {
    return windows.stream()
        .mapToDouble(of)
        .sorted()
        .toArray()[(int) (share * (windows.size() - 1))];
  }

  /** Returns the score that some pair of such a window exceeds with the chance {@link #TAIL}. */
  private static double level(HeldOut like, int n) {
    double logTail = ScanThreshold.logPairLevel(like.variables(), 1, TAIL_Y);
    double r = CoherenceLaw.criticalCorrelation(Windows.freedom(n, like.batches()) + 1, logTail);
    double z = Math.log((1 + r) / (1 - r)) / 2;
    return z * z / 2 / Windows.variance(n, like.batches());
  }

  @Override
  public double logY(Scores scores) {
    return Windows.freedom(n, scores.batches) < LEAST_FREEDOM
        ? 0
        : NullDistribution.super.logY(scores);
  }

  @Override
  public double logPairTail(int batches, double score) {
    return logGaussianTail(n, batches, score / inflation);
  }

  /**
   * Reads a score as a Fisher z of Gaussian rows. Its tails are much heavier than the normal
   * approximation in short windows, which with millions of pairs is where the peaks lie.
   */
  private static double logGaussianTail(int n, int batches, double score) {
    double z = Math.sqrt(2 * score * Windows.variance(n, batches));
    double complement = 2 / (Math.exp(2 * z) + 1); // 1 − tanh z
    return CoherenceLaw.logPairTail(Windows.freedom(n, batches) + 1, complement);
  }

  /**
   * Independent pairs would give a small, nearly Gaussian spread. What was seen beyond it comes
   * from pairs that move together, at worst all as one: a chi-squared variable with one degree of
   * freedom.
   */
  @Override
  public double logBroadTail(Scores scores) {
    double p = scores.broadVariables;
    double pairs = p * (p - 1) / 2;
    if (pairs * Windows.freedom(n, scores.batches) < LEAST_BROAD_FREEDOM) {
      return 0;
    }
    Moments normal = broad.get(0);
    for (Moments moments : broad) {
      normal = moments.batches <= scores.batches ? moments : normal;
    }
    double mean = Math.max(normal.mean, 0.5); // half a squared standard score
    double apart = 2 * mean * mean / pairs;
    // The bounded z keeps the usual scores of strong pairs small, but not their rare ones.
    double deviation = normal.deviation * mean / Math.max(normal.mean, mean / 4);
    double seen = deviation * deviation * Math.max(1, variables / p);
    double together = Math.max(0, seen - apart);
    double variance = apart + together + Math.pow(TRANSFER_ERROR * mean, 2);
    double third = Math.pow(2 * apart, 1.5) / Math.sqrt(pairs) + Math.pow(2 * together, 1.5);
    return NullDistribution.logSkewedTail(
        (scores.broad - mean) / Math.sqrt(variance), third / Math.pow(variance, 1.5));
  }

  void write(StoredOutput out, int k) throws IOException {
    out.writeDouble(inflation);
    hubs.write(out, k);
    out.writeDouble(variables);
    out.writeInt(broad.size());
    for (Moments moments : broad) {
      out.writeInt(moments.batches);
      out.writeDouble(moments.mean);
      out.writeDouble(moments.deviation);
    }
  }

  static LearnedNull read(StoredInput in, int n, int k) throws IOException {
    double inflation = in.readDouble();
    HubNull hubs = HubNull.read(in, k);
    double variables = in.readDouble();
    List<Moments> broad = new ArrayList<>();
    for (int left = in.readCount(1000); left > 0; left--) {
      broad.add(new Moments(in.readInt(), in.readDouble(), in.readDouble()));
    }
    StoredInput.require(!broad.isEmpty(), "it holds no calibration");
    return new LearnedNull(n, inflation, hubs, broad, variables);
  }
}
