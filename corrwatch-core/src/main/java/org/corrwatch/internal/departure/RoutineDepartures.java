package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Knows a scheduled job: the third departure of the same variables at even intervals. */
final class RoutineDepartures {
  private static final int KEPT = 32;
  private static final int LEAST_INTERVAL = 100;

  /** What a departure is to those before it. */
  enum Standing {
    NEW,
    BECOMES_ROUTINE,
    ROUTINE
  }

  private record Past(long row, List<String> variables) {}

  private final List<Past> past = new ArrayList<>();

  /** Takes the next departure, by its first row and its variables. */
  Standing add(long row, List<String> variables) {
    List<Past> same = past.stream().filter(p -> p.variables.contains(variables.get(0))).toList();
    int run = 1;
    for (Past last : same) {
      long interval = row - last.row;
      int length = 2;
      while (length <= K.routine
          && interval >= LEAST_INTERVAL
          && has(same, row - length * interval, length * (2 + interval / 200))) {
        length++;
      }
      run = Math.max(run, length);
    }
    Standing standing =
        K.routine == 0 || run < K.routine
            ? Standing.NEW
            : run == K.routine ? Standing.BECOMES_ROUTINE : Standing.ROUTINE;
    if (past.size() == KEPT) {
      past.remove(0);
    }
    past.add(new Past(row, variables));
    return standing;
  }

  private static boolean has(List<Past> departures, long row, long within) {
    return departures.stream().anyMatch(one -> Math.abs(one.row - row) <= within);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(past.size());
    for (Past one : past) {
      out.writeLong(one.row);
      out.writeTexts(one.variables);
    }
  }

  void read(StoredInput in) throws IOException {
    for (int left = in.readCount(KEPT); left > 0; left--) {
      past.add(new Past(in.readLong(), in.readTexts(Short.MAX_VALUE)));
    }
  }
}
