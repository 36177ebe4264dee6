package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/**
 * The past rows as they are to be learned from. A fault that lasted is left out, or its like would
 * pass unseen. The rows before an accepted step are moved by it, so that they still serve.
 */
final class Lessons {
  /** Some rows of a variable, which count as raised by so much, or by NaN as missing. */
  private static final class Amendment {
    int owner;
    int variable;
    long first;
    long last;
    double raise;

    void keep(Section section) {
      owner = section.keep("owner", owner);
      variable = section.keep("variable", variable);
      first = section.keep("first", first);
      last = section.keep("last", last);
      raise = section.keep("raise", raise);
    }
  }

  private final Scene scene;
  private final List<Amendment> amendments = new ArrayList<>();

  /** The variables that are in a fault now, each with its first row there. */
  private final Map<Integer, Long> suspended = new TreeMap<>();

  Lessons(Scene scene) {
    this.scene = scene;
  }

  RowHistory rows() {
    return scene.rows();
  }

  /** Leaves out a variable's rows, on behalf of a fault. */
  void leaveOut(int owner, int variable, long first, long last) {
    raise(owner, variable, first, last, Double.NaN);
  }

  void raise(int owner, int variable, long first, long last, double by) {

    Amendment amendment = new Amendment();
    amendment.owner = owner;
    amendment.variable = variable;
    amendment.first = first;
    amendment.last = last;
    amendment.raise = by;
    amendments.add(amendment);
  }

  /** Leaves out a variable's rows from one on, until it is resumed. */
  void suspend(int variable, long first) {
    suspended.merge(variable, first, Math::min);
  }

  void resume(int variable) {
    suspended.remove(variable);
  }

  /** Takes back all that was done on behalf of a fault. */
  void undo(int owner) {
    amendments.removeIf(amendment -> amendment.owner == owner);
  }

  boolean amends(int variable) {
    return amendments.stream().anyMatch(amendment -> amendment.variable == variable);
  }

  /** Takes back all that was done to a variable's rows. */
  void restore(int variable) {
    amendments.removeIf(amendment -> amendment.variable == variable);
  }

  /** Returns all the rows that are kept, oldest first. They are not to be changed. */
  double[][] read() {
    RowHistory rows = rows();
    double[][] read = new double[(int) (rows.last() - rows.first() + 1)][];
    Arrays.setAll(read, i -> rows.row(rows.first() + i));
    amendments.removeIf(old -> old.last < rows.first());
    amendments.forEach(one -> amend(read, one.variable, one.first, one.last, one.raise));
    suspended.forEach((variable, first) -> amend(read, variable, first, rows.last(), Double.NaN));
    return read;
  }

  private void amend(double[][] read, int variable, long first, long last, double raise) {
    RowHistory rows = rows();
    for (long t = Math.max(first, rows.first()); t <= Math.min(last, rows.last()); t++) {
      int i = (int) (t - rows.first());
      if (variable < read[i].length) {
        read[i] = read[i] == rows.row(t) ? read[i].clone() : read[i];
        read[i][variable] += raise;
      }
    }
  }

  void select(int[] kept) {
    amendments.forEach(one -> one.variable = Arrays.binarySearch(kept, one.variable));
    amendments.removeIf(one -> one.variable < 0);
    Map<Integer, Long> old = Map.copyOf(suspended);
    suspended.clear();
    old.forEach((variable, first) -> suspended.put(Arrays.binarySearch(kept, variable), first));
    suspended.keySet().removeIf(variable -> variable < 0);
  }

  void keep(Section section) {
    section.keep("amendments", amendments, Amendment::new, Amendment::keep);
    int[] variables =
        section.keep("suspended", suspended.keySet().stream().mapToInt(j -> j).toArray());
    long[] firsts = section.keep("since", suspended.values().stream().mapToLong(t -> t).toArray());
    for (int k = 0; k < variables.length; k++) {
      suspended.put(variables[k], firsts[k]);
    }
  }
}
