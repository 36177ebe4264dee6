package org.corrwatch.internal.paper;

import java.util.BitSet;
import java.util.List;
import org.corrwatch.internal.state.Section;

/** Scores pairs over the latest batches. */
sealed interface Search permits AllPairs, Candidates {
  /** Returns the name by which users know this way of following pairs. */
  String form();

  History history();

  void add(Prepared batch);

  /**
   * Scores each of some windows, which the batches so far must fill.
   *
   * @param everyVariable whether each variable needs its own score, and not only the best of them
   */
  List<ScanScores> scan(Windows windows, BitSet excluded, boolean everyVariable);

  /** Makes these variables missing in every batch so far. */
  void forget(BitSet variables);

  void keep(Section section);
}
