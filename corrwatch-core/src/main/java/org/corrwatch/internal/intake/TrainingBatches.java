package org.corrwatch.internal.intake;

import org.corrwatch.internal.state.Section;

/** Gathers the training batches. Those in which next to nothing moves can be passed over. */
public final class TrainingBatches {
  /** Idle batches in a row before a notice. */
  private static final int PATIENCE = 5;

  public final BatchSample sample = new BatchSample();

  /** The most variables that have moved in one batch. */
  private int busiest;

  /** Idle batches in a row. Once they have been told of, the count stays. */
  private int idle;

  /** Takes a batch unless it is idle, and returns whether it is time to say that training waits. */
  public boolean addIfLive(double[][] batch) {
    int moving = 0;
    for (int j = 0; j < batch[0].length; j++) {
      moving += moves(batch, j) ? 1 : 0;
    }
    busiest = Math.max(busiest, moving);
    if (moving > busiest / 5) {
      sample.add(batch);
      idle = idle >= PATIENCE ? PATIENCE + 1 : 0;
      return false;
    }
    idle = Math.min(idle + 1, PATIENCE + 1);
    return idle == PATIENCE;
  }

  /** Returns whether a column has more than one value in a batch. */
  public static boolean moves(double[][] batch, int column) {
    double first = Double.NaN;
    for (double[] row : batch) {
      if (Double.isFinite(row[column])) {
        if (row[column] != first && !Double.isNaN(first)) {
          return true;
        }
        first = row[column];
      }
    }
    return false;
  }

  public void keep(Section section) {
    sample.keep(section);
    busiest = section.keep("busiest", busiest);
    idle = section.keep("idle", idle);
  }
}
