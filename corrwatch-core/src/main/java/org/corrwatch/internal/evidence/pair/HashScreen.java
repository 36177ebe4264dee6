package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.SignHash;

/** Points out the pairs that are strong in the latest rows, when a table of all would not fit. */
record HashScreen(List<Variable> variables, WindowLengths spans, Workers workers)
    implements PairScreen {
  private static final int ROWS = 64;
  private static final double LEAST = 0.62;

  /** Each batch has new planes, and so a new chance at a pair of this |r|. */
  private static final double SOUGHT = 0.8;

  private static final double MISS = 0.25;

  /** Enough that a variable's old partners do not hide a new one. */
  private static final int PARTNERS = 6;

  @Override
  public List<Suspect> look(long end, boolean adapt, BiPredicate<Variable, Variable> followed) {
    int length = Math.max(1, ROWS / spans.n);
    MoveVectors excerpts = new MoveVectors(variables, spans.n, false, end - length, end, 0.6);
    int[][] partners = new SignHash(excerpts, end, workers).closest(PARTNERS, LEAST, SOUGHT, MISS);
    List<Suspect> suspects = new ArrayList<>();
    for (int j = 0; j < partners.length; j++) {
      for (int partner : partners[j]) {
        Variable a = variables.get(j);
        Variable b = variables.get(partner);
        if (partner > j && !followed.test(a, b)) {
          suspects.add(
              new Suspect(a, b, Math.abs(new PairHistory(a, b, false, end - length, end).r())));
        }
      }
    }
    return suspects;
  }
}
