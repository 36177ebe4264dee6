package org.corrwatch.internal.paper;

import static org.corrwatch.internal.kernel.WindowKernel.AREA;
import static org.corrwatch.internal.kernel.WindowKernel.SIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.WindowKernel;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.corrwatch.internal.state.Section;

/**
 * Scores every pair in every window, in one pass over each tile. A task owns one strip's results
 * and adds to them in a fixed order, so the number of threads changes nothing.
 */
final class AllPairs implements Search {
  /** Below this many products a batch, handing work to other threads costs more than it saves. */
  private static final long WORTH_SHARING = 4_000_000;

  private final History history;
  private final int k;
  private final Workers workers;

  AllPairs(int p, Windows windows, int k, Workers workers) {
    this.history = new History(windows.batchSize, p, windows.longest(), History.TILED);
    this.k = k;
    long products = (long) p * p / 2 * windows.longest() * windows.batchSize;
    this.workers = products < WORTH_SHARING ? Workers.single() : workers;
  }

  @Override
  public String form() {
    return "full";
  }

  @Override
  public History history() {
    return history;
  }

  @Override
  public void add(Prepared batch) {
    history.add(batch);
  }

  @Override
  public List<ScanScores> scan(Windows windows, BitSet excluded, boolean everyVariable) {
    Pass pass = new Pass(windows, excluded, everyVariable || k > 1);
    int strips = history.strips.length;
    workers.forEach(strips, task -> pass.strip(strips - 1 - task));
    for (int window = 0; window < windows.count(); window++) {
      ScanScores scores = pass.scores.get(window);
      double total = 0;
      for (float part : pass.totals[window]) {
        total += part;
      }
      double pairs = scores.variables * (scores.variables - 1.0) / (pass.bothWays ? 1 : 2);
      scores.broad = pairs > 0 ? total / pairs : 0;
      scores.broadVariables = scores.variables;
    }
    return pass.scores;
  }

  private final class Pass {
    final int[] lengths;
    final boolean bothWays;
    final Scales[] scales;
    final int[] starts;
    final WindowKernel kernel;
    final List<ScanScores> scores = new ArrayList<>();
    final float[][] totals;

    Pass(Windows windows, BitSet excluded, boolean bothWays) {
      this.lengths = windows.lengths;
      this.bothWays = bothWays;
      this.scales = history.scales(lengths, excluded);
      this.starts = history.starts(windows.longest());
      this.kernel = history.kernelFor(starts.length);
      this.totals = new float[lengths.length][history.padded()];
      for (int window = 0; window < lengths.length; window++) {
        scores.add(new ScanScores(lengths[window], k, scales[window]));
      }
    }

    void strip(int second) {
      float[][] strips = history.strips;
      float[] tile = new float[lengths.length * AREA];
      for (int first = 0; first < (bothWays ? strips.length : second + 1); first++) {
        kernel.products(strips[first], strips[second], starts, history.n, lengths, tile);
        for (int window = 0; window < lengths.length; window++) {
          kernel.squares(tile, window, scales[window], first * SIDE, second * SIDE);
          if (first == second) {
            dropRepeats(tile, window);
          }
          kernel.reduce(tile, window, second * SIDE, scores.get(window).largest, totals[window]);
        }
      }
    }

    /** Drops each variable with itself and, when pairs count one way only, the other way. */
    private void dropRepeats(float[] tile, int window) {
      for (int i = 0; i < SIDE; i++) {
        int row = window * AREA + i * SIDE;
        Arrays.fill(tile, bothWays ? row + i : row, row + i + 1, 0);
      }
    }
  }

  @Override
  public void forget(BitSet variables) {
    history.forget(variables);
  }

  @Override
  public void keep(Section section) {
    history.keep(section);
  }
}
