package org.corrwatch.internal.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.Event;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Counts rows, and remembers when the latest batches began so that an onset can be dated. */
public final class Timeline {
  /** A gap is this many mean steps long, and three times the longest step before it. */
  private static final int GAP = 20;

  private final int n;
  private final List<@Nullable Instant> beginnings = new ArrayList<>();
  private long rows;
  private @Nullable Instant time;
  private double meanStep;
  private double longestStep;

  public Timeline(int n) {
    this.n = n;
  }

  public long rows() {
    return rows;
  }

  public long batches() {
    return rows / n;
  }

  public @Nullable Instant time() {
    return time;
  }

  /**
   * Counts a row, and returns about how many rows' time passed before it if that is a gap, or 0.
   */
  public long add(@Nullable Instant next) {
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
  public void addBatch(@Nullable Instant first, @Nullable Instant last) {
    beginnings.add(first);
    rows += n;
    time = last;
  }

  /** Returns when the latest so many batches began. */
  public @Nullable Instant firstTimeOf(int batches) {
    return batches <= beginnings.size() ? beginnings.get(beginnings.size() - batches) : null;
  }

  /** Forgets when all but the latest so many batches began. */
  public void remember(int batches) {
    beginnings.subList(0, Math.max(0, beginnings.size() - batches)).clear();
  }

  /** Returns the mean seconds from row to row, gaps apart. */
  public double step() {
    return meanStep;
  }

  /** Words some seconds in the largest unit of which they make two, such as "24 hours". */
  public static String words(double seconds) {
    double[] sizes = {86_400, 3600, 60, 1};
    String[] units = {"days", "hours", "minutes", "seconds"};
    int unit = 0;
    while (unit < sizes.length - 1 && seconds < 1.95 * sizes[unit]) {
      unit++;
    }
    double count = seconds / sizes[unit];
    return (count < 1.95
            ? String.format(Locale.ROOT, "%.2g", count)
            : Long.toString(Math.round(count)))
        + " "
        + units[unit];
  }

  public Event.Notice notice(String kind, String message) {
    return new Event.Notice(rows, time, kind, message);
  }

  public void keep(Section section) {
    rows = section.keep("rows", rows);
    meanStep = section.keep("mean step", meanStep);
    longestStep = section.keep("longest step", longestStep);
    time = section.keepTime("time", time);
    for (int k = 0, count = section.keepCount("batches", beginnings.size()); k < count; k++) {
      if (section.loading()) {
        beginnings.add(null);
      }
      beginnings.set(k, section.keepTime("beginning", beginnings.get(k)));
    }
  }
}
