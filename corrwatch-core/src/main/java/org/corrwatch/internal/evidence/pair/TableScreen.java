package org.corrwatch.internal.evidence.pair;

import static org.corrwatch.internal.kernel.ScreenKernel.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScreenKernel;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.Products;
import org.corrwatch.internal.search.Vectors;
import org.corrwatch.internal.state.Section;

/**
 * Compares every pair with its usual correlation, in two windows and only every few batches. Its
 * limit is far below an alarm's, so a change is pointed out before it could alarm.
 */
final class TableScreen implements PairScreen {
  private static final int SHORT_ROWS = 30;
  private static final int LONG = 12;

  /** Chance points out one pair in a look for every so many variables. */
  private static final int VARIABLES_A_SUSPECT = 32;

  private final List<Variable> variables;
  private final IdentityHashMap<Variable, Integer> places = new IdentityHashMap<>();
  private final WindowLengths spans;
  private final Workers workers;
  private final Products products = new Products();
  private final double limit;

  /** The usual r of each variable with those before it; NaN for a pair that is followed. */
  private float[][] usual;

  TableScreen(List<Variable> variables, WindowLengths spans, Workers workers) {
    this.variables = variables;
    this.spans = spans;
    this.workers = workers;
    variables.forEach(variable -> places.put(variable, places.size()));
    limit = Math.sqrt(2) * InverseErfc.value(2.0 / VARIABLES_A_SUSPECT / variables.size());
    usual = new float[variables.size()][];
    for (int row = 0; row < usual.length; row++) {
      usual[row] = new float[(row + PANEL - 1) / PANEL * PANEL];
      Arrays.fill(usual[row], Float.NaN);
    }
  }

  void learn(Vectors past) {
    new Products()
        .sweep(
            past,
            workers,
            (task, row, sums, kernel) -> {
              for (int j = 0; j < row; j++) {
                usual[row][j] = Float.isNaN(sums[j]) ? 0 : sums[j] * ScreenKernel.UNIT;
              }
            });
  }

  @Override
  public List<Suspect> look(long end, boolean adapt) {
    List<Suspect> suspects = new ArrayList<>();
    int brief = (SHORT_ROWS + spans.n - 1) / spans.n;
    if (end % brief == 0) {
      look(end, brief, 0, suspects);
    }
    if (end % (LONG / 2) == 1) {
      look(end, LONG, adapt ? LONG / 2f / Moves.MEMORY : 0, suspects);
    }
    return suspects;
  }

  private void look(long end, int length, float rate, List<Suspect> suspects) {
    MoveVectors excerpts = new MoveVectors(variables, spans.n, false, end - length, end, 0.6);
    double error = Math.sqrt(spans.variance(excerpts.dimension() / (double) spans.n));
    float tanh = (float) StrictMath.tanh(limit * error * Math.sqrt(1 + length / 50.0));
    int[] partners = new int[usual.length];
    float[][] furthest = new float[usual.length][1];
    products.sweep(
        excerpts,
        workers,
        (task, row, sums, kernel) ->
            partners[row] = kernel.compare(sums, usual[row], tanh, rate, furthest[row]));
    for (int row = 0; row < usual.length; row++) {
      if (partners[row] >= 0) {
        float score = (float) (WindowLengths.z(Math.min(1, furthest[row][0])) / error);
        suspects.add(new Suspect(variables.get(partners[row]), variables.get(row), score));
      }
    }
  }

  @Override
  public void follow(FollowedPair pair) {
    set(pair, Float.NaN);
  }

  @Override
  public void letGo(FollowedPair pair) {
    set(pair, pair.usual);
  }

  private void set(FollowedPair pair, float r) {
    Integer a = places.get(pair.a);
    Integer b = places.get(pair.b);
    if (a != null && b != null) {
      usual[Math.max(a, b)][Math.min(a, b)] = r;
    }
  }

  @Override
  public void keep(Section section) {
    usual = section.keep("table", usual);
  }
}
