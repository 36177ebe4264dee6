package org.corrwatch.internal.paper;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.coherence.NullLaw;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.Section;
import org.corrwatch.sequential.StoppingRule;
import org.jspecify.annotations.Nullable;

/** The paper's detector: one Y a batch, and a stopping rule that watches its rate J. */
final class RuleMonitor implements Monitor {
  /** Keeps the statistic finite when two variables are exact copies. */
  static final double LEAST_Y = 1e-300;

  /** Batches remembered for blame: at least the first while evidence is 0, at most the second. */
  private static final int LEAST_REACH = 32;

  private static final int MOST_REACH = 10_000;

  /** The log likelihood ratio in favour of J = 1 that ends a held change. */
  private static final double RECOVERED = 5;

  private final int n;
  private final int p;
  private final int k;
  private final Workers workers;
  private final StoppingRule rule;
  private final double threshold;
  private final Deque<Extreme> recent = new ArrayDeque<>();

  private double[][] batch = {};
  private @Nullable CoherenceSearch search;
  private @Nullable NullLaw law;
  private int lawVariables;

  RuleMonitor(Settings settings, int p, Workers workers) {
    this.n = settings.batchSize();
    this.p = p;
    this.k = settings.k();
    this.workers = workers;
    rule = StoppingRules.of(settings);
    threshold = StoppingRules.threshold(settings);
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  public String form() {
    return "full";
  }

  @Override
  public Reading examine(double[][] batch, BitSet held) {
    this.batch = batch;
    return examine(extreme(held));
  }

  /** Takes a batch of independent variables whose coherence was computed elsewhere. */
  Reading examine(Coherence coherence) {
    return examine(extreme(coherence));
  }

  private Extreme extreme(BitSet excluded) {
    if (search == null) { // its buffers are not needed when V is computed elsewhere
      search = CoherenceSearch.of(n, p, k, workers);
    }
    return extreme(search.find(batch, excluded));
  }

  /** Applies the law, for as many variables as were usable, to a batch's coherence. */
  private Extreme extreme(Coherence coherence) {
    if (coherence.variable() < 0) {
      return Extreme.NONE;
    }
    if (law == null || lawVariables != coherence.usable()) {
      lawVariables = coherence.usable();
      law = NullLaw.of(n, lawVariables, k);
    }
    List<Link> links = new ArrayList<>();
    for (Coherence.Partner partner : coherence.partners()) {
      links.add(new Link(coherence.variable(), partner.variable(), partner.correlation()));
    }
    return new Extreme(coherence.value(), Math.exp(law.logY(coherence.complement())), links);
  }

  private Reading examine(Extreme extreme) {
    boolean measured = !extreme.links().isEmpty();
    double statistic = measured ? rule.add(Math.max(extreme.y(), LEAST_Y)) : 0;
    recent.addLast(extreme);
    while (recent.size() > (measured && statistic == 0 ? LEAST_REACH : MOST_REACH)) {
      recent.removeFirst();
    }
    return new Reading(extreme, statistic);
  }

  @Override
  public Cause explain(BitSet held) {
    List<Extreme> since = new ArrayList<>();
    int batches = 0;
    for (var older = recent.descendingIterator();
        older.hasNext() && since.size() < rule.sinceChange();
        batches++) {
      Extreme extreme = older.next();
      if (!extreme.links().isEmpty()) {
        since.add(extreme);
      }
    }
    return Tally.of(since).cause(batches, rule.estimate(), p, held);
  }

  /** A CUSUM for the way back, from the estimated J to 1, with the held variables included. */
  @Override
  public double recovery(Cause cause, double progress, BitSet others) {
    Extreme extreme = extreme(others);
    if (extreme.links().isEmpty()) {
      return progress;
    }
    // A moderate J: the estimate at an alarm is too extreme, and one batch should not decide.
    double j = Math.min(Math.max(cause.j(), 0.2), 5);
    double step = Math.min((j - 1) * extreme.y() - Math.log(j), RECOVERED / 3);
    return Math.max(0, progress + step / RECOVERED);
  }

  @Override
  public boolean continues(Cause fresh, Cause held) {
    return false;
  }

  @Override
  public void reset() {
    spend();
  }

  /** Y belongs to no one variable, so all of the evidence goes. */
  @Override
  public void spend() {
    rule.reset();
    recent.clear();
  }

  /** Variables that were held have had no part in the evidence. */
  @Override
  public void forget(BitSet variables) {}

  @Override
  public int reach() {
    return recent.size();
  }

  @Override
  public void keep(Section section) {
    StoppingRules.keep(section, rule);
    List<Extreme> stored = new ArrayList<>(recent);
    recent.clear();
    for (int b = 0, count = section.keepCount("batches", stored.size()); b < count; b++) {
      Extreme extreme = section.loading() ? Extreme.NONE : stored.get(b);
      recent.add(
          new Extreme(
              section.keep("v", extreme.v()),
              section.keep("y", extreme.y()),
              Link.keep(section, extreme.links())));
    }
  }
}
