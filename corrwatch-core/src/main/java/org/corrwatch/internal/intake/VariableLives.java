package org.corrwatch.internal.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.internal.state.Section;

/** Tells of series that come and go, and says when those that went are to be forgotten. */
final class VariableLives {
  /** An absent series is kept for as long as it was there, within these numbers of batches. */
  private static final int LEAST_KEPT = 10;

  private static final int MOST_KEPT = 100;

  /** Forgetting costs a search for partners, so it is done for several at once. */
  private static final int SWEEP = 10;

  /** Changes that follow one another are told together, after so many batches without any. */
  private static final int CALM = 3;

  /** In steady churn they are told at least this often. */
  private static final int MOST_UNTOLD = 50;

  /** For each variable, the batch in which it came, and the last in which it had a column. */
  private long[] came = {};

  private long[] seen = {};
  private final Set<String> gone = new LinkedHashSet<>();
  private final Set<String> fresh = new LinkedHashSet<>();
  private long lastChange = -MOST_UNTOLD;
  private long lastTold = -MOST_UNTOLD;

  /** Notes a change of columns, and returns a notice of it unless it is one of a run. */
  Optional<String> change(List<String> went, List<String> arrived, long batch, boolean learns) {
    if (went.isEmpty() && arrived.isEmpty()) {
      return Optional.empty();
    }
    gone.addAll(went);
    fresh.addAll(arrived);
    boolean first = batch - lastChange > CALM;
    lastChange = batch;
    return first ? tell(batch, learns) : Optional.empty();
  }

  /** Returns a notice of a run of changes that has ended, or has gone on for long. */
  Optional<String> untold(long batch, boolean learns) {
    boolean due = batch - lastChange > CALM || batch - lastTold >= MOST_UNTOLD;
    return due && !(gone.isEmpty() && fresh.isEmpty()) ? tell(batch, learns) : Optional.empty();
  }

  private Optional<String> tell(long batch, boolean learns) {
    List<String> sentences = new ArrayList<>();
    if (!gone.isEmpty()) {
      sentences.add("No longer in the input: " + Columns.list(List.copyOf(gone)) + ".");
    }
    if (!fresh.isEmpty()) {
      String fate = learns ? ", and watched once learned: " : ": ";
      sentences.add("New in the input" + fate + Columns.list(List.copyOf(fresh)) + ".");
    }
    gone.clear();
    fresh.clear();
    lastTold = batch;
    return Optional.of(String.join(" ", sentences));
  }

  /**
   * Takes the columns after a batch, and returns the variables to keep if some are to be forgotten.
   *
   * @param lasting so many of the first variables are never forgotten
   */
  Optional<int[]> survivors(Columns columns, long batch, int lasting) {
    int p = columns.variables().size();
    if (came.length < p) {
      int had = came.length;
      came = Arrays.copyOf(came, p);
      seen = Arrays.copyOf(seen, p);
      Arrays.fill(came, had, p, batch);
      Arrays.fill(seen, had, p, batch);
    }
    for (int j = 0; j < p; j++) {
      seen[j] = columns.present(j) ? batch : seen[j];
    }
    if (batch % SWEEP != 0 || p == columns.width()) {
      return Optional.empty();
    }
    int[] kept =
        IntStream.range(0, p)
            .filter(
                j ->
                    j < lasting
                        || batch - seen[j]
                            < Math.max(LEAST_KEPT, Math.min(MOST_KEPT, seen[j] - came[j])))
            .toArray();
    return kept.length < p && kept.length >= 2 ? Optional.of(kept) : Optional.empty();
  }

  /** Keeps only the variables with these rising numbers. */
  void select(int[] kept) {
    came = Arrays.stream(kept).filter(j -> j < seen.length).mapToLong(j -> came[j]).toArray();
    seen = Arrays.stream(kept).filter(j -> j < seen.length).mapToLong(j -> seen[j]).toArray();
  }

  void keep(Section section) {
    came = section.keep("came", came);
    seen = section.keep("seen", seen);
    lastChange = section.keep("last change", lastChange);
    lastTold = section.keep("last told", lastTold);
    gone.addAll(section.keep("gone", List.copyOf(gone)));
    fresh.addAll(section.keep("fresh", List.copyOf(fresh)));
  }
}
