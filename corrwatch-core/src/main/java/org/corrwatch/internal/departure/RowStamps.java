package org.corrwatch.internal.departure;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/** The numbers and times of the history's latest rows, and the usual time between rows. */
final class RowStamps {
  /** How far back an onset can be placed. */
  static final int KEPT = 64;

  /** A pause of so many usual steps is a gap. A long weekend in daily prices is not. */
  private static final double GAP = 6;

  private final long[] numbers = new long[KEPT];
  private final @Nullable Instant[] times = new Instant[KEPT];
  private @Nullable Instant last;
  private double usualSeconds;

  /** Takes the next row's time, and returns whether a gap lies before it. */
  boolean followsGap(@Nullable Instant time) {
    Instant before = last;
    last = time;
    if (time == null || before == null || !time.isAfter(before)) {
      return false;
    }
    Duration pause = Duration.between(before, time);
    double seconds = pause.getSeconds() + 1e-9 * pause.getNano();
    // Steps of a tenth up or down settle at the median.
    usualSeconds =
        usualSeconds == 0
            ? seconds
            : seconds > usualSeconds ? usualSeconds * 1.1 : usualSeconds / 1.1;
    return seconds > GAP * usualSeconds;
  }

  void put(long row, long number, @Nullable Instant time) {
    numbers[(int) (row % KEPT)] = number;
    times[(int) (row % KEPT)] = time;
  }

  /** Returns the row's number in the input, or 0 if it came from a baseline. */
  long number(long row) {
    return numbers[(int) (row % KEPT)];
  }

  @Nullable Instant time(long row) {
    return times[(int) (row % KEPT)];
  }

  void write(StoredOutput out) throws IOException {
    for (int i = 0; i < KEPT; i++) {
      out.writeLong(numbers[i]);
      out.writeTime(times[i]);
    }
    out.writeTime(last);
    out.writeDouble(usualSeconds);
  }

  void read(StoredInput in) throws IOException {
    for (int i = 0; i < KEPT; i++) {
      numbers[i] = in.readLong();
      times[i] = in.readTime();
    }
    last = in.readTime();
    usualSeconds = in.readDouble();
  }
}
