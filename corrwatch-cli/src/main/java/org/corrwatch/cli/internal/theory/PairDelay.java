package org.corrwatch.cli.internal.theory;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.coherence.NullLaw;
import org.corrwatch.internal.paper.ScanThreshold;
import org.corrwatch.internal.paper.Screening;
import org.corrwatch.internal.paper.Windows;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.sequential.StoppingRule;

/**
 * How many batches pass until an alarm when one pair among p independent Gaussian variables is
 * correlated from the first batch on. Only that pair is simulated, and the other pairs enter
 * through their law, so the cost depends on neither n nor p.
 */
public final class PairDelay {
  private static final int MOST_BATCHES = 300_000;
  private static final int MOST_RUNS = 4000;

  private final int n;
  private final int p;
  private final double rho;
  private final SplittableRandom random = new SplittableRandom(1);
  private final ContinuousSampler first;
  private final ContinuousSampler residual;

  /** The centred sums of squares and products of the pair over some rows. */
  private record Moments(double xx, double xy, double yy) {
    static final Moments NONE = new Moments(0, 0, 0);

    Moments plus(Moments other) {
      return new Moments(xx + other.xx, xy + other.xy, yy + other.yy);
    }

    /** Returns |r|. */
    double size() {
      return Math.abs(xy) / Math.sqrt(xx * yy);
    }
  }

  /** Prepares for batches of {@code n} rows and {@code p} variables. */
  public PairDelay(int n, int p, double rho) {
    if (!(Math.abs(rho) <= 1)) {
      throw new IllegalArgumentException("rho must be from -1 to 1, not " + rho);
    }
    if (p < 2) {
      throw new IllegalArgumentException("variables must be at least 2, not " + p);
    }
    this.n = n;
    this.p = p;
    this.rho = rho;
    SplitMix64 uniform = new SplitMix64(2L);
    first = AhrensDieterMarsagliaTsangGammaSampler.of(uniform, (n - 1) / 2.0, 2);
    residual = AhrensDieterMarsagliaTsangGammaSampler.of(uniform, (n - 2) / 2.0, 2);
  }

  /** Returns the delay of a rule that watches the paper's Y. */
  public RunLength byRule(StoppingRule rule, double threshold) {
    NullLaw law = NullLaw.of(n, p, 1);
    double othersShare = 1 - 2 / (p * (p - 1.0));
    double hidden = law.criticalValue(1 - 1e-6);
    return runs(
        rule::reset,
        () -> {
          double r = draw().size();
          double y = random.nextExponential() / othersShare;
          return rule.add(r > hidden ? Math.min(y, Math.exp(law.logY(1 - r))) : y) > threshold;
        });
  }

  /** Returns the delay of the scan with the independent baseline. */
  public RunLength byScan(double arl) {
    Scan scan = new Scan(arl);
    return runs(() -> scan.batches = 0, () -> scan.add(draw()) || random.nextDouble() * arl < 1);
  }

  private final class Scan {
    private final Windows windows = Windows.all(n);
    private final Moments[] latest = new Moments[windows.longest()];
    private final double[] critical;
    private int batches;

    Scan(double arl) {
      critical = ScanThreshold.criticalCorrelations(windows, p, arl);
    }

    boolean add(Moments batch) {
      latest[batches++ % latest.length] = batch;
      Moments sum = Moments.NONE;
      int back = 0;
      for (int w = 0; w < windows.count() && windows.length(w) <= batches; w++) {
        while (back < windows.length(w)) {
          sum = sum.plus(earlier(back++));
        }
        if (sum.size() > critical[w]) {
          return Screening.followsAllPairs(p) || nominated();
        }
      }
      return false;
    }

    /** In the reduced form a pair is scored only while one is the other's closest partner. */
    private boolean nominated() {
      int groups = (p - 1) / Screening.GROUP + 1;
      if (random.nextInt(groups) > 0) {
        return false;
      }
      int screened = Math.min(batches, Screening.BATCHES);
      Moments sum = Moments.NONE;
      for (int back = 0; back < screened; back++) {
        sum = sum.plus(earlier(back));
      }
      double rows = Math.min(Screening.MOST_ROWS, screened * (n - 1) + 1);
      double rival = Math.exp(CoherenceLaw.logPairTail(rows, 1 - sum.size()));
      double beaten = -Math.expm1(-rival * p / groups);
      return random.nextDouble() > beaten * beaten;
    }

    private Moments earlier(int back) {
      return latest[(batches - 1 - back) % latest.length];
    }
  }

  /** Bartlett's decomposition of a 2 × 2 Wishart matrix. */
  private Moments draw() {
    double xx = first.sample();
    double rest = 1 - rho * rho;
    double along = rho * Math.sqrt(xx) + Math.sqrt(rest) * random.nextGaussian();
    return new Moments(xx, Math.sqrt(xx) * along, along * along + rest * residual.sample());
  }

  private static RunLength runs(Runnable reset, BooleanSupplier alarms) {
    DoubleStream.Builder lengths = DoubleStream.builder();
    int runs = 0;
    int length = 0;
    reset.run();
    for (int batch = 0; batch < MOST_BATCHES && runs < MOST_RUNS; batch++) {
      length++;
      if (alarms.getAsBoolean()) {
        lengths.add(length);
        runs++;
        length = 0;
        reset.run();
      }
    }
    return runs < 2
        ? new RunLength((double) MOST_BATCHES / runs, Double.POSITIVE_INFINITY, runs)
        : PaperExperiment.summarise(lengths.build().toArray());
  }
}
