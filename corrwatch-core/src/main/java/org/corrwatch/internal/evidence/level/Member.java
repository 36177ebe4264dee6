package org.corrwatch.internal.evidence.level;

import org.corrwatch.internal.state.Section;

/** A variable's part in a {@link Fault}. It is held from when it is disturbed until it is calm. */
final class Member {
  int variable;

  /** Whether it has passed a limit, and is not just held for a partner's sake. */
  boolean named;

  boolean held;

  /** The row in which it was last taken hold of, and the last in which it was not calm. */
  long since;

  long loud;

  /** Each view's largest peak while it was held. */
  double[] peaks = new double[View.ALL.size()];

  void keep(Section section) {
    variable = section.keep("variable", variable);
    named = section.keep("named", named);
    held = section.keep("held", held);
    since = section.keep("since", since);
    loud = section.keep("loud", loud);
    peaks = section.keep("peaks", peaks);
  }
}
