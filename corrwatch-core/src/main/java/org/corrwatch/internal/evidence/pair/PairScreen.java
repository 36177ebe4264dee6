package org.corrwatch.internal.evidence.pair;

import java.util.List;
import java.util.function.BiPredicate;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.state.Section;

/** Points out, among more pairs than can be followed, the few that may have changed. */
interface PairScreen {
  /** Two variables, and how far they seem from normal. */
  record Suspect(Variable a, Variable b, float score) {}

  /**
   * Looks at the batches before the one numbered {@code end}, if it is time to, for pairs that are
   * not followed.
   */
  List<Suspect> look(long end, boolean adapt, BiPredicate<Variable, Variable> followed);

  /** Learns that a pair is no longer followed. */
  default void letGo(FollowedPair pair) {}

  default void keep(Section section) {}
}
