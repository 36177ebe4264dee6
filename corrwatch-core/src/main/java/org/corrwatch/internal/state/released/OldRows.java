package org.corrwatch.internal.state.released;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The latest rows that a document holds, which end with the last that the detector took. */
final class OldRows {
  private static final int MOST = 4096;

  private final List<double[]> rows = new ArrayList<>();
  private final List<@Nullable Instant> times = new ArrayList<>();
  private final BitSet afterGap = new BitSet();

  void add(double[] row, @Nullable Instant time) {
    rows.add(row.clone()); // the unfinished batch and the training may hold it too
    times.add(time);
  }

  /** Notes that the next row does not follow on from the last. */
  void gap() {
    afterGap.set(rows.size());
  }

  void write(Section history, int variables, long last) {
    int count = Math.min(rows.size(), MOST);
    history.keep("variables", variables);
    history.keep("first", last - count + 1);
    history.keep("last", last);
    for (int t = rows.size() - count; t < rows.size(); t++) {
      history.keep("row", rows.get(t));
      history.keepTime("time", times.get(t));
      history.keep("after gap", t == 0 || afterGap.get(t));
    }
  }
}
