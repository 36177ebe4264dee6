package org.corrwatch.io.internal.layout.times;

import java.time.Instant;
import java.time.ZoneOffset;

/**
 * Counts the midnights in times that have no date, and the new years in dates that have no year.
 */
public final class Rollover {
  private static final long HOUR = 3600;

  private final TimeColumn.Lack lack;
  private final int direction;
  private long last = Long.MIN_VALUE;
  private int turns;

  public Rollover(TimeColumn.Lack lack, boolean newestFirst) {
    this.lack = lack;
    this.direction = newestFirst ? -1 : 1;
  }

  /** Returns one for a series that begins where this one stands. */
  public Rollover branch() {
    Rollover branch = new Rollover(lack, direction < 0);
    branch.last = last;
    branch.turns = turns;
    return branch;
  }

  /** Returns the next row's time, given what its cells say. */
  public Instant next(Instant read) {
    if (lack == TimeColumn.Lack.NOTHING || lack == TimeColumn.Lack.START) {
      return read;
    }
    // A shorter step back is a clock that was set, or a row that came late.
    long least = lack == TimeColumn.Lack.DATE ? 2 * HOUR : 60 * 24 * HOUR;
    if (last != Long.MIN_VALUE && direction * (last - read.getEpochSecond()) > least) {
      turns += direction;
    }
    last = read.getEpochSecond();
    return lack == TimeColumn.Lack.DATE
        ? read.plusSeconds(24 * HOUR * turns)
        : read.atOffset(ZoneOffset.UTC).plusYears(turns).toInstant();
  }
}
