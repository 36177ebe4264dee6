package org.corrwatch.internal.engine;

import java.io.IOException;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Gathers the training batches. Those in which next to nothing moves can be passed over. */
final class TrainingBatches {
  /** Idle batches in a row before a notice. */
  private static final int PATIENCE = 5;

  BatchSample sample = new BatchSample();

  /** The most variables that have moved in one batch. */
  private int busiest;

  /** Idle batches in a row. Once they have been told of, the count stays. */
  private int idle;

  /** Takes a batch unless it is idle, and returns whether it is time to say that training waits. */
  boolean addIfLive(double[][] batch) {
    int moving = 0;
    for (int j = 0; j < batch[0].length; j++) {
      moving += Activity.moves(batch, j, 1) ? 1 : 0;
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

  void save(StoredOutput out) throws IOException {
    sample.write(out);
    out.writeInt(busiest);
    out.writeInt(idle);
  }

  void restore(StoredInput in, int n, int p) throws IOException {
    sample = BatchSample.read(in, n, p);
    if (in.version() > 1) {
      busiest = in.readInt();
      idle = in.readInt();
    }
  }
}
