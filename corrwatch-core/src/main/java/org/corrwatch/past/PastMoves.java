package org.corrwatch.past;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.search.Vectors;

/** The detector's moves of rows that are all at hand. Rows are counted from 0. */
final class PastMoves {
  static final int BATCH = 10;

  /** The rows that have moves. Batches are counted back from the end. */
  final int start;

  final int end;
  final int variables;

  private final Moves moves;

  PastMoves(double[][] rows, int end, Workers workers) {
    this.end = end;
    start = end % BATCH;
    variables = rows[0].length;
    List<double[][]> batches = new ArrayList<>();
    for (int first = start; first < end; first += BATCH) {
      batches.add(Arrays.copyOfRange(rows, first, first + BATCH));
    }
    moves = new Moves(BATCH, workers);
    moves.train(batches, variables);
  }

  /** Returns a variable's moves from row {@link #start} on, with 0 where it has none. */
  float[] of(int variable) {
    return moves.all.get(variable).history.moves;
  }

  /** Returns the moves in some rows. A variable that lacks many of them has no vector. */
  Vectors window(int from, int to) {
    return new Vectors() {
      @Override
      public int count() {
        return variables;
      }

      @Override
      public int dimension() {
        return to - from;
      }

      @Override
      public void copy(int variable, float[] into) {
        System.arraycopy(of(variable), from - start, into, 0, to - from);
        int known = 0;
        for (float move : into) {
          known += move != 0 ? 1 : 0;
        }
        if (known < 0.6 * into.length) {
          Arrays.fill(into, 0);
        }
      }
    };
  }
}
