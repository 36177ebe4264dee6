package org.corrwatch.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Intake;
import org.corrwatch.internal.intake.TrainingBatches;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Gathers a training, from the first rows or from a fitted baseline, as the evidence studies. */
final class Schooling {
  private final Scene scene;
  private final Roster evidence;
  private final TrainingBatches gathered = new TrainingBatches();

  Schooling(Scene scene, Roster evidence) {
    this.scene = scene;
    this.evidence = evidence;
  }

  /** Puts a fitted baseline's rows, of the first variables, before the first row. */
  Training recall(FittedRows fitted) {
    Intake intake = scene.intake();
    BatchSample sample = fitted.sample();
    intake.rewind(1 - (long) sample.batches().size() * scene.settings().batchSize());
    List<double[][]> batches = new ArrayList<>();
    for (double[][] raw : sample.batches()) {
      double[][] batch = new double[raw.length][];
      for (int t = 0; t < batch.length; t++) {
        batch[t] = intake.recall(raw[t], t == 0 && !sample.followsOn(batches.size()));
        evidence.study();
      }
      batches.add(batch);
    }
    return new Training(batches, fitted.variables().size(), false);
  }

  /**
   * Takes the latest row and the batch that it completes, if any. Returns a training once whole.
   */
  Optional<Training> study(double @Nullable [][] batch) {
    evidence.study();
    if (batch == null || 2 * scene.intake().skippedInBatch() > batch.length) {
      return Optional.empty();
    }
    if (gathered.addIfLive(batch)) {
      String text = "Next to nothing moves, so the training waits for live rows.";
      scene.tell(scene.timeline().notice("training", text));
    }
    BatchSample sample = gathered.sample;
    boolean unbroken = sample.offered() == sample.batches().size();
    return sample.offered() * batch.length >= scene.settings().trainingRows()
        ? Optional.of(new Training(sample.batches(), batch[0].length, unbroken))
        : Optional.empty();
  }

  /** Keeps only the variables in these rising columns. */
  void select(int[] kept) {
    gathered.sample.batches().forEach(it -> Arrays.setAll(it, t -> Columns.select(it[t], kept)));
  }

  void keep(Section section) {
    gathered.keep(section);
  }
}
