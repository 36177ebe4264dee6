package org.corrwatch.flink;

import java.io.Serializable;
import java.time.Instant;

/**
 * The rules by which readings become rows.
 *
 * @param step the milliseconds that a row of samples spans, or 0 for one exact time
 * @param offset the milliseconds after the epoch from which steps are counted
 * @param expiry the milliseconds of event time after which a silent key is forgotten, or 0
 * @param maxVariables the most variables of one key
 * @param firstRows how many rows are held back to see which variables a key has
 * @param forgetRows how often the variables that no row has named since are dropped, or 0 for never
 */
record Assembly(
    long step, long offset, long expiry, int maxVariables, int firstRows, int forgetRows)
    implements Serializable {
  /** Returns the time of the row that a sample belongs to. */
  Instant rowOf(Instant time) {
    return step == 0
        ? time
        : Instant.ofEpochMilli(Math.floorDiv(time.toEpochMilli() - offset, step) * step + offset);
  }

  /** Returns the watermark at which a row has all of its samples. */
  long closing(Instant row) {
    return row.toEpochMilli() + Math.max(step - 1, 0);
  }

  /** Returns the watermark at which a key ends: at the latest, when the input does. */
  long ending(long lastSeen) {
    return expiry == 0 || lastSeen > Long.MAX_VALUE - expiry ? Long.MAX_VALUE : lastSeen + expiry;
  }
}
