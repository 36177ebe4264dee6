package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.corrwatch.sequential.StoppingRule;

/** The paper's detector: one Y a batch, and a stopping rule that watches its rate J. */
public final class RuleMonitor implements Monitor {
  /** Keeps the statistic finite when two variables are exact copies. */
  private static final double LEAST_Y = 1e-300;

  /** Batches remembered for blame: at least the first while evidence is 0, at most the second. */
  private static final int LEAST_REACH = 32;

  private static final int MOST_REACH = 10_000;

  /** The log likelihood ratio in favour of J = 1 that ends a held change. */
  private static final double RECOVERED = 5;

  private final int p;
  private final ExtremeSource source;
  private final StoppingRule rule;
  private final double threshold;
  private final Deque<Extreme> recent = new ArrayDeque<>();

  public RuleMonitor(int p, ExtremeSource source, StoppingRule rule, double threshold) {
    this.p = p;
    this.source = source;
    this.rule = rule;
    this.threshold = threshold;
  }

  @Override
  public double threshold() {
    return threshold;
  }

  @Override
  public String form() {
    return source.form();
  }

  @Override
  public Evidence examine(double[][] batch, BitSet held) {
    source.advance(batch);
    return examine(source.extreme(held));
  }

  /** Takes a batch of independent variables whose coherence was computed elsewhere. */
  public Evidence examine(Coherence coherence) {
    return examine(((CoherenceSource) source).extreme(coherence));
  }

  private Evidence examine(Extreme extreme) {
    boolean measured = !extreme.links().isEmpty();
    double statistic = measured ? rule.add(Math.max(extreme.y(), LEAST_Y)) : 0;
    recent.addLast(extreme);
    while (recent.size() > (measured && statistic == 0 ? LEAST_REACH : MOST_REACH)) {
      recent.removeFirst();
    }
    return new Evidence(extreme, statistic);
  }

  @Override
  public Change explain(BitSet held) {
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
    return Tally.of(since).change(batches, rule.estimate(), p, held);
  }

  /** A CUSUM for the way back, from the estimated J to 1, with the held variables included. */
  @Override
  public double recovery(Change change, double progress, BitSet others) {
    Extreme extreme = source.extreme(others);
    if (extreme.links().isEmpty()) {
      return progress;
    }
    // A moderate J: the estimate at an alarm is too extreme, and one batch should not decide.
    double j = Math.min(Math.max(change.j(), 0.2), 5);
    double step = Math.min((j - 1) * extreme.y() - Math.log(j), RECOVERED / 3);
    return Math.max(0, progress + step / RECOVERED);
  }

  @Override
  public void recall(double[][] batch) {
    source.advance(batch);
  }

  @Override
  public boolean continues(Change fresh, Change held) {
    return false;
  }

  @Override
  public void reset() {
    source.reset();
    setAside(new BitSet());
  }

  /** Y belongs to no one variable, so all of the evidence goes. */
  @Override
  public void setAside(BitSet variables) {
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
  public void save(StoredOutput out) throws IOException {
    source.save(out);
    rule.save(out);
    out.writeInt(recent.size());
    for (Extreme extreme : recent) {
      out.writeDouble(extreme.v());
      out.writeDouble(extreme.y());
      Link.write(out, extreme.links());
    }
  }

  @Override
  public void restore(StoredInput in) throws IOException {
    source.restore(in);
    rule.restore(in);
    for (int left = in.readCount(MOST_REACH); left > 0; left--) {
      recent.addLast(new Extreme(in.readDouble(), in.readDouble(), Link.read(in, p)));
    }
  }
}
