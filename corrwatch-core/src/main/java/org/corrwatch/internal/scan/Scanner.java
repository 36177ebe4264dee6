package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Centring;
import org.corrwatch.internal.baseline.Innovations;
import org.corrwatch.internal.baseline.Preparation;
import org.corrwatch.internal.monitor.Extreme;
import org.corrwatch.internal.monitor.Link;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Raw batches in, scores out: a preparation, a search and a law that belong together. */
final class Scanner {
  final int p;
  final int k;
  final Windows windows;
  final NullDistribution law;
  private final @Nullable FixedModel model;
  private final Workers workers;
  private Preparation preparation;
  private Search search;

  Scanner(int n, int p, int k, Workers workers) {
    this(p, k, Windows.all(n), new IndependentNull(n, HubNull.independent(k)), null, workers);
  }

  Scanner(FixedModel model, Workers workers) {
    this(model.profile.variables(), model.k, model.windows, model.law, model, workers);
  }

  private Scanner(
      int p,
      int k,
      Windows windows,
      NullDistribution law,
      @Nullable FixedModel model,
      Workers workers) {
    this.p = p;
    this.k = k;
    this.windows = windows;
    this.law = law;
    this.model = model;
    this.workers = workers;
    reset();
  }

  void reset() {
    if (model != null) {
      preparation = new Innovations(model.profile, windows.batchSize);
      search = model.norms.search(windows, k, workers);
    } else {
      preparation = new Centring(p);
      search =
          Screening.followsAllPairs(p)
              ? new AllPairs(p, windows, k, null, workers)
              : new Candidates(p, windows, k, null, workers);
    }
  }

  String form() {
    return search.form();
  }

  void add(double[][] batch) {
    search.add(preparation.prepare(batch));
  }

  /** Returns how many batches can be looked back on. */
  int batches() {
    return search.history().size();
  }

  /** Scores the windows that are full and at most so long. */
  List<Scores> scan(int longest, BitSet excluded) {
    return search.scan(windows.within(Math.min(longest, batches())), excluded, false);
  }

  /** Scores every variable over one window. */
  Scores scanEveryVariable(int batches, BitSet excluded) {
    return search.scan(Windows.only(windows.batchSize, batches), excluded, true).get(0);
  }

  WindowScores readings(BitSet excluded, int... lengths) {
    return new WindowScores(
        search.history(), model == null ? null : model.norms, lengths, excluded);
  }

  /** Returns a variable's pairs over the first window of some readings, largest score first. */
  List<WindowScore> pairsOf(int variable, WindowScores readings) {
    List<WindowScore> pairs = new ArrayList<>();
    for (int partner = 0; partner < p; partner++) {
      if (partner != variable && readings.scales(0).trust[partner] > 0) {
        pairs.add(readings.of(variable, partner)[0]);
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.score()));
    return pairs;
  }

  /** Returns the variable behind a window's peak, with its k partners. */
  Extreme extreme(Scores scores, double logY, BitSet excluded) {
    if (scores.variables <= k || scores.peak() == 0) {
      return Extreme.NONE;
    }
    List<Link> links = new ArrayList<>();
    for (WindowScore pair :
        pairsOf(scores.best(), readings(excluded, scores.batches)).subList(0, k)) {
      links.add(link(pair.a(), pair.b(), scores.batches));
    }
    return new Extreme(Math.abs(links.get(k - 1).after()), Math.exp(logY), links);
  }

  /** Returns a pair with its normal correlation and the one in the latest batches. */
  Link link(int a, int b, int batches) {
    double before = model == null ? 0 : model.norms.plainCorrelation(a, b);
    return new Link(a, b, before, search.history().plainCorrelation(a, b, batches));
  }

  void forget(BitSet variables) {
    search.forget(variables);
  }

  void save(StoredOutput out) throws IOException {
    preparation.save(out);
    search.save(out);
  }

  void restore(StoredInput in) throws IOException {
    preparation.restore(in);
    search.restore(in);
  }
}
