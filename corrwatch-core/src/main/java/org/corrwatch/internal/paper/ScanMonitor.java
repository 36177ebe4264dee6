package org.corrwatch.internal.paper;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The scan of independent variables: the least likely of two scores over nested windows. */
final class ScanMonitor implements Monitor {
  /** The log likelihood ratio in favour of the old correlations that ends a held change. */
  private static final double RECOVERED = 7;

  /** No change ends on the word of fewer batches. */
  private static final int LEAST_RECOVERY = 4;

  /** A change is assumed this much of the size seen at its alarm, which chance has helped. */
  private static final double BELIEVED = 0.6;

  /** The log chance of a pair between two changes below which they are taken for one. */
  private static final double CONNECTED = Math.log(1e-3);

  private static final int FOREMOST = 3;

  final int p;
  final int k;
  final IndependentNull law;
  private final Windows windows;
  private final Workers workers;
  private final double threshold;
  private Centring centring;
  private Search search;
  private @Nullable ScanOutcome verdict;

  ScanMonitor(Settings settings, int p, Workers workers) {
    this.p = p;
    this.k = settings.k();
    this.workers = workers;
    law = new IndependentNull(settings.batchSize());
    windows = Windows.all(settings.batchSize());
    Double given = settings.threshold();
    threshold = given != null ? given : ScanThreshold.of(windows, p, k, settings.arl());
    reset();
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  public String form() {
    return search.form();
  }

  @Override
  public Reading examine(double[][] batch, BitSet held) {
    search.add(centring.prepare(batch));
    ScanOutcome latest = verdict(Integer.MAX_VALUE, held);
    verdict = latest;
    return new Reading(extreme(latest.peakWindow(), latest.logY(), held), latest.statistic());
  }

  /** Weighs the windows that are full and at most so long. */
  ScanOutcome verdict(int longest, BitSet excluded) {
    return ScanOutcome.of(
        search.scan(windows.within(Math.min(longest, reach())), excluded, false), law);
  }

  /** Scores every variable over one window. */
  ScanScores scanEveryVariable(int batches, BitSet excluded) {
    return search.scan(Windows.only(windows.batchSize, batches), excluded, true).get(0);
  }

  WindowScores readings(BitSet excluded, int... lengths) {
    return new WindowScores(search.history(), lengths, excluded);
  }

  /** Returns the variable behind a window's peak, with its k partners. */
  private Extreme extreme(ScanScores scores, double logY, BitSet excluded) {
    if (scores.variables <= k || scores.peak() == 0) {
      return Extreme.NONE;
    }
    List<Link> links =
        readings(excluded, scores.batches).pairsOf(scores.best()).stream()
            .limit(k)
            .map(pair -> link(pair.a(), pair.b(), scores.batches))
            .toList();
    return new Extreme(Math.abs(links.get(k - 1).r()), Math.exp(logY), links);
  }

  /** Returns a pair with its correlation in the latest batches. */
  Link link(int a, int b, int batches) {
    return new Link(a, b, search.history().correlation(a, b, batches));
  }

  @Override
  public Cause explain(BitSet held) {
    return ScanBlame.of(this, Objects.requireNonNull(verdict), threshold, held);
  }

  @Override
  public double recovery(Cause cause, double progress, BitSet others) {
    if (cause.broad()) {
      // Its foremost pairs owe much to chance, so the scores themselves must fall, in windows long
      // enough to show the change clearly if it were still there.
      int longest = Math.max(8, 3 * cause.batches());
      double statistic = verdict(longest, others).statistic();
      return statistic < threshold / 2 ? progress + 1.0 / LEAST_RECOVERY : 0;
    }
    // A CUSUM for the way back, on the average of its pairs, which are far from independent.
    float[] trust = readings(new BitSet(), 1).scales(0).trust;
    double variance = Windows.variance(windows.batchSize, 1);
    double step = 0;
    for (Link link : cause.links()) {
      double shift = BELIEVED * z(link.r());
      double now = z(link(link.a(), link.b(), 1).r());
      step += trust[link.a()] * trust[link.b()] * shift * (shift / 2 - now) / variance;
    }
    step /= Math.max(1, cause.links().size()) * RECOVERED;
    return Math.max(0, progress + Math.min(step, 1.0 / LEAST_RECOVERY));
  }

  /** The [3/2] Padé approximant of Fisher's z. It stays below 11/6, so no one batch is decisive. */
  private static double z(double r) {
    return r * (15 - 4 * r * r) / (15 - 9 * r * r);
  }

  @Override
  public boolean continues(Cause fresh, Cause held) {
    if (fresh.broad()) {
      return false;
    }
    WindowScores readings = readings(new BitSet(), fresh.batches());
    for (int newer : foremost(fresh.variables())) {
      if (held.variables().contains(newer)) {
        return true;
      }
      for (int older : foremost(held.variables())) {
        double score = readings.of(newer, older)[0];
        if (law.logPairTail(fresh.batches(), score) < CONNECTED) {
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
    centring = new Centring(p);
    search =
        Screening.followsAllPairs(p)
            ? new AllPairs(p, windows, k, workers)
            : new Candidates(p, windows, k, workers);
  }

  /** The windows keep its variables, to see whether the change spreads or ends. */
  @Override
  public void spend() {}

  @Override
  public void forget(BitSet variables) {
    search.forget(variables);
  }

  @Override
  public int reach() {
    return search.history().size();
  }

  @Override
  public void keep(Section section) {
    centring.keep(section);
    search.keep(section);
  }
}
