package org.corrwatch.flink.internal.rows;

import java.util.HashMap;
import java.util.Map;
import org.corrwatch.flink.Row;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a stream's samples seldom meet in a row, as when each is stamped at its own
 * millisecond, so that no correlation can be seen. The sign is that even the busiest series is
 * absent from many rows, which is not so where some series are merely slower than others.
 */
final class StepAdvice {
  /** A verdict comes once the busiest series has been in so many rows. */
  private static final int TURNS = 20;

  /** Samples that fall into two rows each time give a half. */
  private static final double LEAST_SHARE = 0.6;

  private static final int MOST_SERIES = 10_000;

  private final Map<String, Integer> turns = new HashMap<>();
  private long began;
  private int rows;
  private boolean decided;

  /** Takes a row that was made of samples, and returns the advice if now is the time for it. */
  @Nullable String add(Row row) {
    if (decided) {
      return null;
    }
    long time = row.time().toEpochMilli();
    began = rows++ == 0 ? time : began;
    int most = 0;
    for (String name : row.variables()) {
      if (turns.size() < MOST_SERIES || turns.containsKey(name)) {
        most = Math.max(most, turns.merge(name, 1, Integer::sum));
      }
    }
    if (most < TURNS) {
      return null;
    }
    decided = true;
    turns.clear();
    if (TURNS >= LEAST_SHARE * rows) {
      return null;
    }
    long period = Math.max(1, (time - began) / (TURNS - 1));
    String step = RowRules.spell(period < 950 ? period : Math.round(period / 1000.0) * 1000);
    return "These samples seldom share a row, so their correlations cannot be seen. Each series"
        + " comes about every "
        + step
        + ": start the job afresh with a step of "
        + step
        + ", and a step-offset if they fall on both sides of its multiples.";
  }
}
