package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.AlarmEvidence;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Evidence with a learned baseline, for as long as the variables are not independent. */
final class StandIn {
  private final Scene scene;
  private final Supplier<AlarmEvidence> maker;
  private @Nullable AlarmEvidence evidence;

  /** Whether it stays, as one from an earlier release's relearning does. */
  private boolean forGood;

  /** The row up to which nothing is learned. */
  private long spoiled;

  StandIn(Scene scene, Supplier<AlarmEvidence> maker) {
    this.scene = scene;
    this.maker = maker;
  }

  /** Returns the evidence, or null unless it is at work. */
  @Nullable AlarmEvidence evidence() {
    return evidence;
  }

  /** Notes that the rows so far hold a change that has ended, and must not be learned. */
  void spoil() {
    spoiled = scene.timeline().rows();
  }

  /** Returns whether it is at work, or could learn from the rows since this one. */
  boolean canLearnFrom(long row) {
    return evidence != null
        || (scene.batch() != null && batchesSince(row) >= Settings.MIN_TRAINING_BATCHES);
  }

  private int batchesSince(long row) {
    RowHistory rows = scene.rows();
    long first = Math.max(Math.max(row, spoiled + 1), rows.first());
    boolean kept = rows.last() == scene.timeline().rows();
    return kept ? (int) ((rows.last() - first + 1) / scene.settings().batchSize()) : 0;
  }

  /** Sets to work, unless it is, with the rows since this one for normal. */
  void learnFrom(long row) {
    if (evidence != null) {
      return;
    }
    int n = scene.settings().batchSize();
    int p = scene.names().size();
    List<double[][]> batches = new ArrayList<>();
    for (int back = batchesSince(row); back > 0; back--) {
      double[][] batch = new double[n][p];
      for (int t = 0; t < n; t++) {
        long at = scene.rows().last() - (long) back * n + 1 + t;
        Arrays.setAll(batch[t], j -> scene.rows().at(j, at));
      }
      batches.add(batch);
    }
    evidence = maker.get();
    evidence.train(new Training(batches, p, true));
  }

  /** Stops its work, unless it still holds a change of its own. */
  void dismiss() {
    if (evidence != null && !forGood && !evidence.holding()) {
      evidence = null;
    }
  }

  void keep(Section section) {
    forGood = section.keep("learned for good", forGood);
    spoiled = section.keep("spoiled", spoiled);
    if (section.loading() ? section.has("stand-in") : evidence != null) {
      evidence = evidence != null ? evidence : maker.get();
      evidence.keep(section.section("stand-in"));
    }
  }
}
