package org.corrwatch;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Counts rows, and remembers when the latest batches began so that an onset can be dated. */
final class Timeline {
  /** A gap is this many mean steps long, and three times the longest step before it. */
  private static final int GAP = 20;

  private final int n;
  private final List<@Nullable Instant> beginnings = new ArrayList<>();
  private long rows;
  private @Nullable Instant time;
  private double meanStep;
  private double longestStep;

  Timeline(int n) {
    this.n = n;
  }

  long rows() {
    return rows;
  }

  long batches() {
    return rows / n;
  }

  @Nullable Instant time() {
    return time;
  }

  /**
   * Counts a row, and returns about how many rows' time passed before it if that is a gap, or 0.
   */
  long add(@Nullable Instant next) {
    if (rows++ % n == 0) {
      beginnings.add(next);
    }
    long gap = 0;
    if (time != null && next != null) {
      Duration passed = Duration.between(time, next);
      double step = Math.max(0, passed.getSeconds() + passed.getNano() / 1e9);
      if (rows > GAP && meanStep > 0 && step > GAP * meanStep && step > 3 * longestStep) {
        gap = Math.round(step / meanStep);
      } else {
        meanStep += (step - meanStep) / (double) (rows - 1);
      }
      longestStep = Math.max(longestStep, step);
    }
    time = next;
    return gap;
  }

  /** Counts a whole batch of which only the first and last times are known. */
  void addBatch(@Nullable Instant first, @Nullable Instant last) {
    beginnings.add(first);
    rows += n;
    time = last;
  }

  /** Returns when the latest so many batches began. */
  @Nullable Instant firstTimeOf(int batches) {
    return batches <= beginnings.size() ? beginnings.get(beginnings.size() - batches) : null;
  }

  /** Forgets when all but the latest so many batches began. */
  void keep(int batches) {
    beginnings.subList(0, Math.max(0, beginnings.size() - batches)).clear();
  }

  Event.Notice notice(String message) {
    return new Event.Notice(rows, time, message);
  }

  void save(StoredOutput out) throws IOException {
    out.writeLong(rows);
    out.writeTime(time);
    out.writeDouble(meanStep);
    out.writeDouble(longestStep);
    out.writeInt(beginnings.size());
    for (Instant beginning : beginnings) {
      out.writeTime(beginning);
    }
  }

  void restore(StoredInput in) throws IOException {
    rows = in.readLong();
    StoredInput.require(rows >= 0, "a count is out of range");
    time = in.readTime();
    meanStep = in.readDouble();
    longestStep = in.readDouble();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      beginnings.add(in.readTime());
    }
  }
}
