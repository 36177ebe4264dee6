package org.corrwatch.internal.monitor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.coherence.NullLaw;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** The paper's V and Y, for variables that are independent in normal times. */
public final class CoherenceSource implements ExtremeSource {
  private final int n;
  private final int p;
  private final int k;
  private final Workers workers;
  private double[][] batch = {};
  private @Nullable CoherenceSearch search;
  private @Nullable NullLaw law;
  private int lawVariables;

  public CoherenceSource(int n, int p, int k, Workers workers) {
    this.n = n;
    this.p = p;
    this.k = k;
    this.workers = workers;
  }

  @Override
  public String form() {
    return "full";
  }

  @Override
  public void advance(double[][] batch) {
    this.batch = batch;
  }

  @Override
  public Extreme extreme(BitSet excluded) {
    if (search == null) { // its buffers are not needed when V is computed elsewhere
      search = CoherenceSearch.of(n, p, k, workers);
    }
    return extreme(search.find(batch, excluded));
  }

  /** Applies the law, for as many variables as were usable, to a batch's coherence. */
  Extreme extreme(Coherence coherence) {
    if (coherence.variable() < 0) {
      return Extreme.NONE;
    }
    if (law == null || lawVariables != coherence.usable()) {
      lawVariables = coherence.usable();
      law = NullLaw.of(n, lawVariables, k);
    }
    List<Link> links = new ArrayList<>();
    for (Coherence.Partner partner : coherence.partners()) {
      links.add(new Link(coherence.variable(), partner.variable(), 0, partner.correlation()));
    }
    return new Extreme(coherence.value(), Math.exp(law.logY(coherence.complement())), links);
  }

  @Override
  public void reset() {}

  @Override
  public void save(StoredOutput out) {}

  @Override
  public void restore(StoredInput in) {}
}
