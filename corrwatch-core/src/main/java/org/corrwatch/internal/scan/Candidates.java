package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * The reduced form, for more pairs than can all be followed. Each variable is scored, over every
 * window, with its closest partners in the last few batches and in training. The broad score comes
 * from a panel.
 */
final class Candidates implements Search {
  private static final int BLOCK = 256;

  private final History history;
  private final int k;
  private final @Nullable MomentSource norms;
  private final Workers workers;
  private final Neighbours neighbours;
  private final int[] members;
  private final AllPairs panel;
  private long batches;

  /** The latest batch's closest partners, once they have been looked for. */
  private int @Nullable [][] nominees;

  /** Without norms, the variables are taken to be independent. */
  Candidates(int p, Windows windows, int k, @Nullable MomentSource norms, Workers workers) {
    this.history = new History(windows.batchSize, p, windows.longest(), History.SINGLY);
    this.k = k;
    this.norms = norms;
    this.workers = workers;
    this.neighbours = new Neighbours(k, workers);
    this.members = Panel.members(p);
    this.panel =
        new AllPairs(Panel.SIZE, windows, 1, norms == null ? null : norms.panel(), workers);
  }

  @Override
  public String form() {
    return "candidates";
  }

  @Override
  public History history() {
    return history;
  }

  @Override
  public void add(Prepared batch) {
    history.add(batch);
    panel.add(batch.select(members));
    batches++;
    nominees = null;
  }

  @Override
  public List<Scores> scan(Windows windows, BitSet excluded, boolean everyVariable) {
    int[][] closest = nominees();
    WindowScores readings = new WindowScores(history, norms, windows.lengths, excluded);
    List<Scores> scores = new ArrayList<>();
    for (int window = 0; window < windows.count(); window++) {
      scores.add(new Scores(windows.length(window), k, readings.scales(window)));
    }
    workers.forEach(
        (history.p + BLOCK - 1) / BLOCK,
        block -> {
          for (int j = block * BLOCK; j < Math.min(history.p, (block + 1) * BLOCK); j++) {
            for (int partner : norms == null ? closest[j] : union(closest[j], norms.partners(j))) {
              WindowScore[] pair = readings.of(j, partner);
              for (int window = 0; window < pair.length; window++) {
                ScalarWindowKernel.insert(scores.get(window).largest, j, pair[window].score());
              }
            }
          }
        });
    List<Scores> sampled = panel.scan(windows, Panel.select(excluded, members), false);
    for (int window = 0; window < windows.count(); window++) {
      scores.get(window).broad = sampled.get(window).broad;
      scores.get(window).broadVariables = sampled.get(window).broadVariables;
    }
    return scores;
  }

  private int[][] nominees() {
    if (nominees == null) {
      List<Prepared> recent = new ArrayList<>();
      for (int back = 0; back < Math.min(Screening.BATCHES, history.size()); back++) {
        recent.add(history.get(back));
      }
      nominees = neighbours.closestApartFromFactors(recent, batches);
    }
    return nominees;
  }

  private static int[] union(int[] some, int[] others) {
    return IntStream.concat(Arrays.stream(some), Arrays.stream(others)).distinct().toArray();
  }

  @Override
  public void forget(BitSet variables) {
    history.forget(variables);
    panel.forget(Panel.select(variables, members));
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    out.writeLong(batches);
    history.save(out);
  }

  @Override
  public void restore(StoredInput in) throws IOException {
    batches = in.readLong();
    history.restore(in);
    for (int back = history.size() - 1; back >= 0; back--) {
      panel.add(history.get(back).select(members));
    }
  }
}
