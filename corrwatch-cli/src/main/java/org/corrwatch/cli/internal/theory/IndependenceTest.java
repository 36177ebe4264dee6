package org.corrwatch.cli.internal.theory;

import org.corrwatch.coherence.Coherence;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.coherence.NullLaw;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.sequential.RateEstimate;
import org.jspecify.annotations.Nullable;

/** Tests whether variables are independent: in each batch, and in all of them together. */
public final class IndependenceTest {
  /** The test of one batch, whose {@code y} is exponential with rate 1 under independence. */
  public record Result(Coherence coherence, double y) {
    /** Returns the chance of so high a coherence under independence. */
    public double pValue() {
      return -Math.expm1(-y);
    }
  }

  private final int n;
  private final int k;
  private final CoherenceSearch search;
  private long batches;
  private double sum;
  private double least = Double.POSITIVE_INFINITY;

  /** Prepares for batches of {@code n} rows and {@code p} variables. */
  public IndependenceTest(int n, int p, int k, Workers workers) {
    this.n = n;
    this.k = k;
    this.search = CoherenceSearch.of(n, p, k, workers);
  }

  /** Tests a batch, or returns null if it has fewer than k + 1 usable variables. */
  public @Nullable Result add(double[][] rows) {
    Coherence coherence = search.find(rows);
    if (coherence.usable() <= k) {
      return null;
    }
    double y = Math.exp(NullLaw.of(n, coherence.usable(), k).logY(coherence.complement()));
    batches++;
    sum += y;
    least = Math.min(least, y);
    return new Result(coherence, y);
  }

  /** Returns how many batches were tested. */
  public long batches() {
    return batches;
  }

  /** Returns the test of all batches, which is best when they are all alike. */
  public RateEstimate together() {
    return new RateEstimate(batches, sum);
  }

  /** Returns the chance that any batch would be as coherent as the most coherent one. */
  public double anyBatchPValue() {
    return -Math.expm1(-least * (double) batches);
  }
}
