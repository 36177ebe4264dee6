package org.corrwatch.internal.evidence.pair;

import static org.corrwatch.internal.kernel.TableKernel.ONE;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.TableKernel;
import org.corrwatch.internal.moves.MoveVectors;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.search.Products;
import org.corrwatch.internal.search.Strip;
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

  /** The fading mean moves 2⁻² of the way to each look, and is as exact as a plain one of 7. */
  private static final int RECENT_POWER = 2;

  private static final int RECENT_LOOKS = (2 << RECENT_POWER) - 1;

  /** The usual correlation moves 2⁻⁴ of the way to that mean, once in so many looks. */
  private static final int USUAL_POWER = 4;

  private static final int LESSON_LOOKS = 8;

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

  /** By strip and place, each pair's usual correlation and its fading mean. */
  private final short[][] usual;

  private final short[][] recent;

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
    usual = new short[(variables.size() + ROWS - 1) / ROWS][];
    recent = new short[usual.length][];
    Arrays.setAll(usual, strip -> new short[Strip.size(strip * ROWS)]);
    Arrays.setAll(recent, strip -> usual[strip].clone());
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
    new Products(variables.size(), past.dimension(), workers)
        .of(past)
        .sweep(
            (task, strip) -> {
              int k = strip.first() / ROWS;
              System.arraycopy(strip.r, 0, usual[k], 0, usual[k].length);
              System.arraycopy(strip.r, 0, recent[k], 0, usual[k].length);
            });
  }

  @Override
  public List<Suspect> look(long end, boolean adapt, BiPredicate<Variable, Variable> followed) {
    if (end % length != 0) {
      return List.of();
    }
    products.of(new MoveVectors(variables, spans.n, false, end - length, end, 0.6));
    int[] idle = IntStream.range(0, variables.size()).filter(products::blank).toArray();
    boolean learns = adapt && end / length % LESSON_LOOKS == 0;
    @Nullable Suspect[] suspects = new Suspect[variables.size()];
    products.sweep(
        (task, strip) -> {
          int k = strip.first() / ROWS;
          passOver(idle, strip);
          TableKernel.follow(recent[k], strip.r, RECENT_POWER);
          if (learns) {
            TableKernel.follow(usual[k], recent[k], USUAL_POWER);
          }
          point(strip, strip.r, latestLimit, latestError, followed, suspects);
          point(strip, recent[k], recentLimit, recentError, followed, suspects);
        });
    List<Suspect> found = new ArrayList<>();
    for (Suspect suspect : suspects) {
      if (suspect != null) {
        found.add(suspect);
      }
    }
    return found;
  }

  /** Takes the pairs of idle variables to be as usual. */
  private void passOver(int[] idle, Strip strip) {
    int first = strip.first();
    short[] known = usual[first / ROWS];
    for (int row = first; row < first + ROWS && idle.length > 0; row++) {
      boolean all = Arrays.binarySearch(idle, row) >= 0;
      int start = Strip.place(row, 0);
      for (int k = 0; all ? k < row : k < idle.length && idle[k] < row; k++) {
        int place = start + 2 * (all ? k : idle[k]);
        strip.r[place] = known[place];
      }
    }
  }

  /** Gives each row the furthest of its pairs that pass a limit and are not followed. */
  private void point(
      Strip strip,
      short[] r,
      int limit,
      float error,
      BiPredicate<Variable, Variable> followed,
      @Nullable Suspect[] byRow) {
    short[] known = usual[strip.first() / ROWS];
    TableKernel.mark(r, known, limit, strip.spare);
    for (int place = TableKernel.next(strip.spare, 0, known.length);
        place < known.length;
        place = TableKernel.next(strip.spare, place + 1, known.length)) {
      int row = strip.row(place);
      int column = strip.column(place);
      if (column < row && row < byRow.length && !products.blank(row) && !products.blank(column)) {
        float score = Math.abs(z(r[place]) - z(known[place])) / error;
        Suspect furthest = byRow[row];
        if ((furthest == null || score > furthest.score())
            && !followed.test(variables.get(column), variables.get(row))) {
          byRow[row] = new Suspect(variables.get(column), variables.get(row), score);
        }
      }
    }
  }

  private static float z(int r) {
    return WindowLengths.z((float) r / ONE);
  }

  @Override
  public void letGo(FollowedPair pair) {
    Integer a = places.get(pair.a);
    Integer b = places.get(pair.b);
    if (a != null && b != null) {
      int row = Math.max(a, b);
      int place = Strip.place(row, Math.min(a, b));
      usual[row / ROWS][place] = (short) Math.round(pair.usual * ONE);
      recent[row / ROWS][place] = usual[row / ROWS][place];
    }
  }

  /** A stored cell holds the usual correlation in its upper half, and the fading mean below. */
  @Override
  public void keep(Section section) {
    for (int row = 0; row < variables.size(); row++) {
      int[] cells = new int[(row + ROWS - 1) / ROWS * ROWS];
      short[] upper = usual[row / ROWS];
      short[] lower = recent[row / ROWS];
      int start = Strip.place(row, 0);
      for (int j = 0; j < row; j++) {
        cells[j] = (upper[start + 2 * j] << 16) + lower[start + 2 * j];
      }
      cells = section.keep("cells", cells);
      for (int j = 0; j < row && section.loading(); j++) {
        lower[start + 2 * j] = (short) cells[j];
        upper[start + 2 * j] = (short) ((cells[j] - (short) cells[j]) >> 16);
      }
    }
  }
}
