package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The reduced form, for more pairs than can all be followed. Each variable is scored, over every
 * window, with its closest partners in the last few batches. The broad score comes from a panel: a
 * sample of the variables.
 */
final class Candidates implements Search {
  private static final int BLOCK = 256;
  private static final int PANEL = 512;

  private final History history;
  private final int k;
  private final Workers workers;
  private final Neighbours neighbours;
  private final int[] members;
  private final AllPairs panel;
  private long batches;

  /** The latest batch's closest partners, once they have been looked for. */
  private int @Nullable [][] nominees;

  Candidates(int p, Windows windows, int k, Workers workers) {
    this.history = new History(windows.batchSize, p, windows.longest(), History.SINGLY);
    this.k = k;
    this.workers = workers;
    this.neighbours = new Neighbours(k, workers);
    this.members = members(p);
    this.panel = new AllPairs(PANEL, windows, 1, workers);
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
  public List<ScanScores> scan(Windows windows, BitSet excluded, boolean everyVariable) {
    int[][] closest = nominees();
    WindowScores readings = new WindowScores(history, windows.lengths, excluded);
    List<ScanScores> scores = new ArrayList<>();
    for (int window = 0; window < windows.count(); window++) {
      scores.add(new ScanScores(windows.length(window), k, readings.scales(window)));
    }
    workers.forEach(
        (history.p + BLOCK - 1) / BLOCK,
        block -> {
          for (int j = block * BLOCK; j < Math.min(history.p, (block + 1) * BLOCK); j++) {
            for (int partner : closest[j]) {
              float[] pair = readings.of(j, partner);
              for (int window = 0; window < pair.length; window++) {
                ScalarWindowKernel.insert(scores.get(window).largest, j, pair[window]);
              }
            }
          }
        });
    List<ScanScores> sampled = panel.scan(windows, inPanel(excluded), false);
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
      nominees = neighbours.closest(recent, batches);
    }
    return nominees;
  }

  @Override
  public void forget(BitSet variables) {
    history.forget(variables);
    panel.forget(inPanel(variables));
  }

  /**
   * Returns one variable from each of equal ranges: not every so-manyth, as columns have cycles.
   */
  private static int[] members(int p) {
    SplittableRandom random = new SplittableRandom(p);
    int[] members = new int[PANEL];
    Arrays.setAll(members, m -> (int) ((long) m * p / PANEL) + random.nextInt(p / PANEL));
    return members;
  }

  private BitSet inPanel(BitSet variables) {
    BitSet among = new BitSet();
    for (int m = 0; m < members.length; m++) {
      among.set(m, variables.get(members[m]));
    }
    return among;
  }

  @Override
  public void keep(Section section) {
    batches = section.keep("seen", batches);
    history.keep(section);
    for (int back = history.size() - 1; back >= 0 && section.loading(); back--) {
      panel.add(history.get(back).select(members));
    }
  }
}
