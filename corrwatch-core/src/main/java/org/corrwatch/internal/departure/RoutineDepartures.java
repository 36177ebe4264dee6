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

  private record Past(long row, List<String> variables, boolean routine) {}

  private final List<Past> past = new ArrayList<>();

  /** Takes the next departure, by its first row and its variables. */
  Standing add(long row, List<String> variables) {
    List<Past> same = past.stream().filter(p -> p.variables.contains(variables.get(0))).toList();
    Standing standing = Standing.NEW;
    for (Past second : same) {
      long interval = row - second.row;
      for (Past first : same) {
        long miss = Math.abs(second.row - first.row - interval);
        if (K.routine > 0
            && interval >= LEAST_INTERVAL
            && miss <= 2 + interval / 100
            && standing != Standing.ROUTINE) {
          standing = second.routine ? Standing.ROUTINE : Standing.BECOMES_ROUTINE;
        }
      }
    }
    if (past.size() == KEPT) {
      past.remove(0);
    }
    past.add(new Past(row, variables, standing != Standing.NEW));
    return standing;
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(past.size());
    for (Past one : past) {
      out.writeLong(one.row);
      out.writeTexts(one.variables);
      out.writeBoolean(one.routine);
    }
  }

  void read(StoredInput in) throws IOException {
    for (int left = in.readCount(KEPT); left > 0; left--) {
      past.add(new Past(in.readLong(), in.readTexts(Short.MAX_VALUE), in.readBoolean()));
    }
  }
}
