package org.corrwatch.flink.internal.rows;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/**
 * The rules by which readings become rows. Times are in milliseconds.
 *
 * @param step how long a row of samples is, or 0 for one exact time
 * @param offset how long after the epoch the counting of steps begins
 * @param lateness how far a sample may be behind its stream's newest, or −1 to leave that to the
 *     watermark alone
 * @param expiry the event time after which a silent stream is forgotten, or 0 for never
 * @param maxVariables the most variables of one stream
 * @param maxStreams the most streams of one task slot
 * @param batchSize the rows in a batch
 * @param wide whether the rows go to the wide operator
 */
public record RowRules(
    long step,
    long offset,
    long lateness,
    long expiry,
    int maxVariables,
    int maxStreams,
    int batchSize,
    boolean wide)
    implements Serializable {
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");

  /** Returns whether the other methods can take this time. */
  static boolean inRange(Instant time) {
    return !time.isBefore(EARLIEST) && !time.isAfter(LATEST);
  }

  /** Returns the time of the row that a sample belongs to. */
  Instant rowOf(Instant time) {
    return step == 0 ? time : Instant.ofEpochMilli(stepOf(time) * step + offset);
  }

  boolean sameRow(Instant a, Instant b) {
    return a.equals(b) || (step > 0 && inRange(a) && inRange(b) && stepOf(a) == stepOf(b));
  }

  private long stepOf(Instant time) {
    return Math.floorDiv(time.toEpochMilli() - offset, step);
  }

  /** Returns the watermark at which a row has all of its samples. */
  long closing(Instant row) {
    return row.toEpochMilli() + Math.max(step - 1, 0);
  }

  /** Spells a time as the options take it. */
  static String spell(long millis) {
    return millis < 1000
        ? millis + "ms"
        : Duration.ofMillis(millis).toString().substring(2).toLowerCase(Locale.ROOT);
  }
}
