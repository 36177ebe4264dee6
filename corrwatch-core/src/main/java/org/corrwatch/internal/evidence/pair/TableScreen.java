package org.corrwatch.internal.evidence.pair;

import static org.corrwatch.internal.kernel.TableKernel.ONE;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.TableKernel;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.Products;
import org.corrwatch.internal.search.Vectors;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Compares every pair with its usual correlation, every few batches: in those batches, and in a
 * fading mean of them. Its limit is far below an alarm's, so a change is pointed out before it
 * could alarm.
 */
final class TableScreen implements PairScreen {
  private static final int LOOK_ROWS = 30;

  /** The fading mean is as exact as a plain one of so many looks. */
  private static final int RECENT_LOOKS = (2 << TableKernel.RECENT_SHIFT) - 1;

  /** Chance points out one pair in each of the two for every so many variables. */
  private static final int VARIABLES_A_SUSPECT = 32;

  private final List<Variable> variables;
  private final IdentityHashMap<Variable, Integer> places = new IdentityHashMap<>();
  private final WindowLengths spans;
  private final Workers workers;
  private final Products products;

  /** The batches of a look, and the standard errors of z in it and in the fading mean. */
  private final int length;

  private final float latestError;
  private final float recentError;
  private final int latestLimit;
  private final int recentLimit;

  /** Each variable's pairs with those before it, as the kernel has them. */
  private final int[][] cells;

  /** By task. */
  private final int[][] far;

  TableScreen(List<Variable> variables, WindowLengths spans, Workers workers) {
    this.variables = variables;
    this.spans = spans;
    this.workers = workers;
    variables.forEach(variable -> places.put(variable, places.size()));
    length = (LOOK_ROWS + spans.n - 1) / spans.n;
    latestError = error(1);
    recentError = error(RECENT_LOOKS);
    latestLimit = limit(latestError);
    recentLimit = limit(recentError);
    products = new Products(variables.size(), length * spans.n, workers);
    far = new int[products.tasks()][products.live.length];
    cells = new int[variables.size()][];
    Arrays.setAll(cells, row -> new int[(row + ROWS - 1) / ROWS * ROWS]);
  }

  /** The usual correlation has an error too, as it is first taken from 50 batches. */
  private float error(int looks) {
    return (float) Math.sqrt(spans.variance(length) * (1.0 / looks + length / 50.0));
  }

  private int limit(float error) {
    double errors = Math.sqrt(2) * InverseErfc.value(2.0 / VARIABLES_A_SUSPECT / variables.size());
    return (int) Math.ceil(TableKernel.LENGTH * StrictMath.tanh(errors * error));
  }

  void learn(Vectors past) {
    new Products(cells.length, past.dimension(), workers)
        .sweep(
            past,
            (task, row, sums, kernel) -> {
              for (int j = 0; j < cells[row].length; j++) {
                cells[row][j] = cell(Products.of(sums[j], row));
              }
            });
  }

  private static int cell(int r) {
    return (r << 16) + r;
  }

  @Override
  public List<Suspect> look(long end, boolean adapt, BiPredicate<Variable, Variable> followed) {
    if (end % length != 0) {
      return List.of();
    }
    var look = new TableKernel.Look(products.live, adapt ? -1 : 0, latestLimit, recentLimit);
    @Nullable Suspect[] suspects = new Suspect[cells.length];
    products.sweep(
        new MoveVectors(variables, spans.n, false, end - length, end, 0.6),
        (task, row, sums, kernel) -> {
          if (products.live[row] != 0
              && kernel.compare(sums, Products.half(row), cells[row], look, far[task])) {
            suspects[row] = furthest(row, sums, far[task], followed);
          }
        });
    List<Suspect> found = new ArrayList<>();
    for (Suspect suspect : suspects) {
      if (suspect != null) {
        found.add(suspect);
      }
    }
    return found;
  }

  /** Returns the furthest of the marked pairs of a row that is not followed. */
  private @Nullable Suspect furthest(
      int row, int[] sums, int[] marks, BiPredicate<Variable, Variable> followed) {
    Suspect furthest = null;
    for (int j = 0; j < row; j++) {
      if (marks[j] != 0 && products.live[j] != 0) {
        float usual = z(cells[row][j] >> 16);
        float score =
            Math.max(
                Math.abs(z(Products.of(sums[j], row)) - usual) / latestError,
                Math.abs(z((short) cells[row][j]) - usual) / recentError);
        if ((furthest == null || score > furthest.score())
            && !followed.test(variables.get(j), variables.get(row))) {
          furthest = new Suspect(variables.get(j), variables.get(row), score);
        }
      }
    }
    return furthest;
  }

  private static float z(int r) {
    return WindowLengths.z((float) r / ONE);
  }

  @Override
  public void letGo(FollowedPair pair) {
    Integer a = places.get(pair.a);
    Integer b = places.get(pair.b);
    if (a != null && b != null) {
      cells[Math.max(a, b)][Math.min(a, b)] = cell(Math.round(pair.usual * ONE));
    }
  }

  @Override
  public void keep(Section section) {
    Arrays.setAll(cells, row -> section.keep("cells", cells[row]));
  }
}
