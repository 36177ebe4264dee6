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
 * The usual time from one row to the next, judged from the first rows. It is a mean, so that
 * weekends count towards a year of trading days, but it leaves out gaps far longer than the rest.
 */
public final class Pace {
  private static final int STEPS = 250;
  private static final double GAP = 10;

  private final double[] steps = new double[STEPS];
  private int count;
  private @Nullable Instant last;

  /** Takes the next row's time. */
  public void add(@Nullable Instant time) {
    if (count == STEPS || time == null) {
      return;
    }
    if (last != null && !time.isBefore(last)) {
      steps[count++] = Words.seconds(Duration.between(last, time));
    }
    last = time;
  }

  /** Returns the time that a row stands for, or null until two times have differed. */
  public @Nullable Duration interval() {
    double[] moved = Arrays.stream(steps, 0, count).filter(step -> step > 0).sorted().toArray();
    if (moved.length == 0) {
      return null;
    }
    double longest = GAP * moved[(moved.length - 1) / 2];
    double mean =
        Arrays.stream(steps, 0, count).filter(step -> step <= longest).average().orElseThrow();
    return Duration.ofSeconds((long) mean, Math.round(mean % 1 * 1e9));
  }

  /** Writes the steps seen so far. */
  public void save(DataOutput out) throws IOException {
    out.writeInt(count);
    for (int i = 0; i < count; i++) {
      out.writeDouble(steps[i]);
    }
  }

  /** Reads what {@link #save} wrote after a row at {@code last}. */
  public static Pace restore(DataInput in, @Nullable Instant last) throws IOException {
    Pace pace = new Pace();
    pace.last = last;
    pace.count = in.readInt();
    if (pace.count < 0 || pace.count > STEPS) {
      throw new StoredDataException("it is damaged");
    }
    for (int i = 0; i < pace.count; i++) {
      pace.steps[i] = in.readDouble();
    }
    return pace;
  }
}
