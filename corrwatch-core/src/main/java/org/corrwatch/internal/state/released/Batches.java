package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** Lists of batches, each of n rows by at most p variables. */
final class Batches {
  static final int MOST_ROWS = 10_000;

  private Batches() {}

  /** Reads raw batches, each of which gives its own width. */
  static List<double[][]> read(StoredInput in, int n, int p) throws IOException {
    List<double[][]> batches = new ArrayList<>();
    for (int left = in.readCount(4000); left > 0; left--) {
      int width = in.readCount(p);
      double[][] batch = new double[n][];
      for (int t = 0; t < n; t++) {
        batch[t] = in.readDoubles(width);
      }
      batches.add(batch);
    }
    return batches;
  }

  /** Reads batches of moves, with NaN for a variable in a batch that did not count for it. */
  static List<double[][]> readMoves(StoredInput in, int n, int p) throws IOException {
    List<double[][]> batches = new ArrayList<>();
    for (int left = in.readCount(4000); left > 0; left--) {
      float[] moves = in.readFloats(Math.multiplyExact(n, p));
      float[] doubt = in.readFloats(p);
      in.readFloats(n); // the rows' weights
      double[][] batch = new double[n][p];
      for (int cell = 0; cell < moves.length; cell++) {
        batch[cell / p][cell % p] = doubt[cell % p] < 1 ? moves[cell] : Double.NaN;
      }
      batches.add(batch);
    }
    return batches;
  }

  /** Writes the sample that was kept of so many batches, by halving it as often as needed. */
  static void write(Section sample, List<double[][]> batches, long offered) {
    long share = (offered - 1) / Math.max(1, batches.size());
    sample.keep("offered", offered);
    sample.keep("stride", Math.max(1, 2 * Long.highestOneBit(Math.max(0, share))));
    sample.keep("batches", batches.size());
    batches.forEach(batch -> sample.keep("batch", batch));
  }
}
