package org.corrwatch.internal.engine;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.corrwatch.internal.baseline.Profile;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Finds the variables that have stopped moving, and those that have begun to. */
final class Activity {
  /** Still batches before a notice. Later a variable needs twice its longest silence so far. */
  private static final int PATIENCE = 5;

  /** Batches between two notices, so that many fitful variables do not fill the output. */
  private static final int PAUSE = 20;

  /** The share of rows on which a variable that was sluggish in training must now move. */
  private static final double AWAKE = 0.8;

  /** Batches in a row in which a variable was still (below 0) or unexpectedly awake (above 0). */
  private int[] runs = {};

  private int[] longestSilence = {};
  private BitSet told = new BitSet();
  private int pause;

  /** Takes a batch and returns the variables that have now been still for long enough to say so. */
  BitSet add(double[][] batch, @Nullable Profile profile) {
    int p = batch[0].length;
    if (runs.length < p) {
      runs = Arrays.copyOf(runs, p);
      longestSilence = Arrays.copyOf(longestSilence, p);
    }
    BitSet stopped = new BitSet();
    for (int j = 0; j < p; j++) {
      boolean unlearned = profile != null && (j >= profile.variables() || !profile.moved(j));
      if (profile != null && (unlearned || profile.sluggish(j))) {
        int enough = unlearned ? 1 : (int) (AWAKE * (batch.length - 1));
        runs[j] = moves(batch, j, enough) ? Math.max(0, runs[j]) + 1 : 0;
      } else if (moves(batch, j, 1) || (profile != null && !profile.lively(j))) {
        longestSilence[j] = Math.max(longestSilence[j], -runs[j]);
        runs[j] = 0;
        told.clear(j);
      } else {
        runs[j] = Math.min(0, runs[j]) - 1;
        stopped.set(
            j, pause == 0 && !told.get(j) && -runs[j] >= Math.max(PATIENCE, 2 * longestSilence[j]));
      }
    }
    told.or(stopped);
    pause = stopped.isEmpty() ? Math.max(0, pause - 1) : PAUSE;
    return stopped;
  }

  static boolean moves(double[][] batch, int j, int enough) {
    double last = batch[0][j];
    for (int t = 1, moves = 0; t < batch.length; t++) {
      double value = batch[t][j];
      if (Double.isFinite(value)) {
        if (Double.isFinite(last) && value != last && ++moves >= enough) {
          return true;
        }
        last = value;
      }
    }
    return false;
  }

  /** Returns the variables that the baseline knows as still or not at all, and that keep moving. */
  BitSet awakeFor(int batches) {
    BitSet awake = new BitSet();
    for (int j = 0; j < runs.length; j++) {
      if (runs[j] >= batches) {
        awake.set(j);
      }
    }
    return awake;
  }

  /** Counts these variables' batches from 0 again. */
  void restart(BitSet variables) {
    variables.stream().filter(j -> j < runs.length).forEach(j -> runs[j] = 0);
  }

  /** Keeps only the variables with these numbers. */
  void select(int[] kept) {
    runs = Arrays.stream(kept).map(j -> j < runs.length ? runs[j] : 0).toArray();
    longestSilence =
        Arrays.stream(kept).map(j -> j < longestSilence.length ? longestSilence[j] : 0).toArray();
    told = Columns.select(told, kept);
  }

  void save(StoredOutput out) throws IOException {
    out.writeInt(runs.length);
    out.writeInts(runs);
    out.writeInts(longestSilence);
    out.writeSet(told);
    out.writeInt(pause);
  }

  void restore(StoredInput in, int p) throws IOException {
    runs = in.readInts(in.readCount(p));
    longestSilence = in.readInts(runs.length);
    told = in.readSet(p);
    pause = in.readInt();
  }
}
