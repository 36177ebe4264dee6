package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.ROUTINE;
import static org.corrwatch.internal.departure.DepartureConstants.SAME_SIZE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * Knows a scheduled job: departures that keep coming at even intervals, with variables in common
 * and of about the same size. A run of a known job may pass unseen.
 */
final class RoutineDepartures {
  private static final int KEPT = 64;
  private static final int LEAST_INTERVAL = 100;

  /** Runs of a known job in a row that may pass unseen. */
  private static final int MOST_UNSEEN = 7;

  /** What a departure is to those before it. */
  enum Standing {
    NEW,
    BECOMES_ROUTINE,
    KNOWN
  }

  /** A departure's first row, variables and size, and its job's interval or 0. */
  private record Past(long row, List<String> variables, double size, long interval) {}

  private final List<Past> past = new ArrayList<>();

  /** Takes the next departure, with the size of its residual. */
  Standing add(long row, List<String> variables, double size) {
    List<Past> same = new ArrayList<>(past);
    same.removeIf(one -> Collections.disjoint(one.variables, variables));
    same.removeIf(one -> size > SAME_SIZE * one.size);
    Collections.reverse(same);
    Past job = same.stream().filter(one -> isDue(one, row)).findFirst().orElse(null);
    same.removeIf(one -> one.size > SAME_SIZE * size);
    Past now =
        job == null
            ? new Past(row, variables, size, interval(same, row))
            : new Past(row, variables, job.size, job.interval);
    if (past.size() == KEPT) {
      past.remove(0);
    }
    past.add(now);
    return job != null
        ? Standing.KNOWN
        : now.interval > 0 ? Standing.BECOMES_ROUTINE : Standing.NEW;
  }

  /** Returns whether a variable was part of a departure that began in these rows. */
  boolean hasDeparted(String variable, long from, long to) {
    return past.stream()
        .anyMatch(it -> it.row >= from && it.row < to && it.variables.contains(variable));
  }

  private static boolean isDue(Past one, long row) {
    long runs = one.interval == 0 ? 0 : Math.round((double) (row - one.row) / one.interval);
    return runs >= 1
        && runs <= MOST_UNSEEN + 1
        && Math.abs(row - one.row - runs * one.interval) <= slack(one.interval, runs);
  }

  /** Returns the interval at which enough of these came before a row, or 0. */
  private static long interval(List<Past> same, long row) {
    for (Past last : same) {
      long interval = row - last.row;
      int run = 2;
      while (run < ROUTINE && has(same, row - run * interval, slack(interval, run))) {
        run++;
      }
      if (run == ROUTINE && interval >= LEAST_INTERVAL) {
        return interval;
      }
    }
    return 0;
  }

  private static long slack(long interval, long runs) {
    return (runs + 1) * (2 + interval / 500);
  }

  private static boolean has(List<Past> departures, long row, long within) {
    return departures.stream().anyMatch(one -> Math.abs(one.row - row) <= within);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(past.size());
    for (Past one : past) {
      out.writeLong(one.row);
      out.writeTexts(one.variables);
      out.writeDouble(one.size);
      out.writeLong(one.interval);
    }
  }

  void read(StoredInput in) throws IOException {
    for (int left = in.readCount(KEPT); left > 0; left--) {
      past.add(
          new Past(in.readLong(), in.readTexts(Short.MAX_VALUE), in.readDouble(), in.readLong()));
    }
  }
}
