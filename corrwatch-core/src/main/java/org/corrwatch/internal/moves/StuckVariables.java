package org.corrwatch.internal.moves;

import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.internal.state.Section;

/** Finds the lively variables that have stood still for long enough to say so. */
final class StuckVariables {
  /** Still batches before a notice. Later a variable needs twice its longest silence so far. */
  private static final int PATIENCE = 5;

  /** Batches between two notices, so that many fitful variables do not fill the output. */
  private static final int PAUSE = 20;

  private int pause;

  static boolean stuck(Variable variable) {
    return variable.silence >= PATIENCE;
  }

  /** Takes the variables after a batch, and returns the columns of those to tell of. */
  IntStream add(List<Variable> variables) {
    IntStream.Builder stopped = IntStream.builder();
    boolean any = false;
    for (Variable variable : variables) {
      if ((variable.live & 1) != 0 || !variable.watched() || !variable.filter.lively) {
        variable.longestSilence = Math.max(variable.longestSilence, variable.silence);
        variable.silence = 0;
        variable.silenceTold = false;
      } else if (++variable.silence >= Math.max(PATIENCE, 2 * variable.longestSilence)
          && pause == 0
          && !variable.silenceTold) {
        variable.silenceTold = true;
        any = true;
        stopped.add(variable.column);
      }
    }
    pause = any ? PAUSE : Math.max(0, pause - 1);
    return stopped.build();
  }

  void keep(Section section) {
    pause = section.keep("pause", pause);
  }
}
