package org.corrwatch.io.internal.text;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.corrwatch.StoredDataException;
import org.jspecify.annotations.Nullable;

/**
 * How rows and time relate. The {@linkplain #step step} is what lies between two neighbouring rows,
 * as a rule. The {@linkplain #interval interval} is the calendar's time for each row, so closed
 * hours and weekends count in it.
 */
public final class Pace {
  private static final int FIRST_STEPS = 250;
  private static final double WEEK = 7 * 86_400;

  /** A gap of more than a week, and of this many intervals, is a hole in the record. */
  private static final double HOLE = 10;

  private final double[] firstSteps = new double[FIRST_STEPS];
  private int kept;
  private @Nullable Instant last;
  private long steps;
  private double seconds;

  // The same two when the last whole week ended, which the day of the week does not sway.
  private long weeksSteps;
  private double weeksSeconds;

  /** Takes the next row's time. */
  public void add(@Nullable Instant time) {
    if (time != null && last != null && !time.isBefore(last)) {
      add(Words.seconds(Duration.between(last, time)));
    }
    last = time == null ? last : time;
  }

  private void add(double step) {
    if (kept < FIRST_STEPS) {
      firstSteps[kept++] = step;
    }
    if (step > WEEK && seconds > 0 && step > HOLE * seconds / steps) {
      return;
    }
    steps++;
    seconds += step;
    if (Math.floor(seconds / WEEK) > Math.floor(weeksSeconds / WEEK)) {
      weeksSteps = steps;
      weeksSeconds = seconds;
    }
  }

  /** Returns the mean time that a row stands for, or null until two times have differed. */
  public @Nullable Duration interval() {
    return seconds == 0
        ? null
        : duration(weeksSteps > 0 ? weeksSeconds / weeksSteps : seconds / steps);
  }

  /** Returns the usual time between neighbouring rows, or null until two times have differed. */
  public @Nullable Duration step() {
    double[] sorted = Arrays.stream(firstSteps, 0, kept).sorted().toArray();
    // Where rows share their times, only the mean says how fast they come.
    return kept == 0 || sorted[kept / 4] == 0 ? interval() : duration(sorted[(kept - 1) / 2]);
  }

  private static Duration duration(double seconds) {
    return Duration.ofSeconds((long) seconds, Math.round(seconds % 1 * 1e9));
  }

  /** Writes what is known so far. */
  public void save(DataOutput out) throws IOException {
    out.writeInt(kept);
    for (int i = 0; i < kept; i++) {
      out.writeDouble(firstSteps[i]);
    }
    out.writeLong(steps);
    out.writeDouble(seconds);
    out.writeLong(weeksSteps);
    out.writeDouble(weeksSeconds);
  }

  /**
   * Reads what {@link #save} wrote after a row at {@code last}.
   *
   * @param totals false for the first form, which had only the first steps
   */
  public static Pace restore(DataInput in, @Nullable Instant last, boolean totals)
      throws IOException {
    Pace pace = new Pace();
    pace.last = last;
    int kept = in.readInt();
    if (kept < 0 || kept > FIRST_STEPS) {
      throw new StoredDataException("it is damaged");
    }
    for (int i = 0; i < kept; i++) {
      pace.add(readSeconds(in));
    }
    if (totals) {
      pace.steps = in.readLong();
      pace.seconds = readSeconds(in);
      pace.weeksSteps = in.readLong();
      pace.weeksSeconds = readSeconds(in);
      if (pace.steps < (pace.seconds > 0 ? 1 : 0)) {
        throw new StoredDataException("it is damaged");
      }
    }
    return pace;
  }

  private static double readSeconds(DataInput in) throws IOException {
    double seconds = in.readDouble();
    if (!(seconds >= 0 && seconds < 1e18)) {
      throw new StoredDataException("it is damaged");
    }
    return seconds;
  }
}
