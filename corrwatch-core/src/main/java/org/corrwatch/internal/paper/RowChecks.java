package org.corrwatch.internal.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.TrainingBatches;
import org.corrwatch.internal.state.Section;

/** Says when raw rows do not suit the independent baseline, and when variables stand still. */
final class RowChecks {
  /** Still batches before a notice. Later a variable needs twice its longest silence so far. */
  private static final int PATIENCE = 5;

  /** Batches between two notices, so that many fitful variables do not fill the output. */
  private static final int PAUSE = 20;

  private final Assumptions assumptions = new Assumptions();
  private int[] silence = {};
  private int[] longestSilence = {};
  private BitSet told = new BitSet();
  private int pause;

  void add(Scene scene, double[][] batch) {
    int[] still = newlyStill(scene, batch).stream().toArray();
    if (still.length > 0) {
      String names = scene.columns().list(Arrays.stream(still));
      String message = "Stuck or missing, and left out until moving again: " + names + ".";
      scene.tell(scene.timeline().notice("stuck", message));
    }
    List<String> breaches = assumptions.add(batch);
    if (!breaches.isEmpty()) {
      String message =
          "The independent baseline does not suit these rows: "
              + Columns.list(breaches)
              + ". Expect false alarms, or learn a baseline instead.";
      scene.tell(scene.timeline().notice("assumption", message));
    }
  }

  private BitSet newlyStill(Scene scene, double[][] batch) {
    int p = batch[0].length;
    if (silence.length < p) {
      silence = Arrays.copyOf(silence, p);
      longestSilence = Arrays.copyOf(longestSilence, p);
    }
    BitSet stopped = new BitSet();
    for (int j = 0; j < p; j++) {
      if (TrainingBatches.moves(batch, j)) {
        longestSilence[j] = Math.max(longestSilence[j], silence[j]);
        silence[j] = 0;
        told.clear(j);
      } else if (!scene.excused(j) && ++silence[j] >= Math.max(PATIENCE, 2 * longestSilence[j])) {
        stopped.set(j, pause == 0 && !told.get(j));
      }
    }
    told.or(stopped);
    pause = stopped.isEmpty() ? Math.max(0, pause - 1) : PAUSE;
    return stopped;
  }

  /** Keeps only the variables with these rising numbers. */
  void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < silence.length).toArray();
    silence = Arrays.stream(known).map(j -> silence[j]).toArray();
    longestSilence = Arrays.stream(known).map(j -> longestSilence[j]).toArray();
    told = Columns.select(told, kept);
  }

  void keep(Section section) {
    silence = section.keep("silence", silence);
    longestSilence = section.keep("longest silence", longestSilence);
    told = section.keep("told", told);
    pause = section.keep("pause", pause);
    assumptions.keep(section);
  }
}
