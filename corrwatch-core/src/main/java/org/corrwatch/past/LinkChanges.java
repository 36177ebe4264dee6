package org.corrwatch.past;

import static org.corrwatch.past.PastMoves.BATCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScreenKernel;
import org.corrwatch.internal.search.Vectors;
import org.corrwatch.internal.search.WindowProducts;
import org.corrwatch.past.Difference.Figures;

/**
 * The two questions that are asked of each variable's links. A pair's usual correlation is its mean
 * over the windows of all moments, and distances from it are in Fisher's z.
 */
final class LinkChanges {
  static final int FEWEST_ROWS = 2 * BATCH;

  private static final int PARTNERS = 3;

  /** Each moment costs a search of all pairs, so wide tables get fewer: as many as this buys. */
  private static final double MULTIPLICATIONS = 4e9;

  private static final int FEWEST_MOMENTS = 12;
  private static final int MOST_MOMENTS = 60;

  /** How far its links with its closest partners moved, together. */
  final Comparison closest;

  /** How far its link with any other variable moved. */
  final Comparison any;

  private final PlainSteps plain;
  private final int variables;
  private final MomentGrid moments;
  private final double error;

  /** By variable, the partners behind those two at the asked moment, furthest moved first. */
  private final int[][] closestMoved;

  private final int[] anyMoved;

  LinkChanges(double[][] rows, int asked, int rowsAfter, Workers workers, DoubleConsumer progress) {
    int window = rowsAfter / BATCH * BATCH;
    plain = new PlainSteps(rows);
    variables = rows[0].length;
    PastMoves moves = new PastMoves(rows, asked + window, workers);
    int p = variables;
    double affordable = Math.min(MOST_MOMENTS, MULTIPLICATIONS / p / p / window);
    moments = new MomentGrid(asked, window, 0, (int) Math.max(FEWEST_MOMENTS, affordable), BATCH);
    error = 1 / Math.sqrt(window * (BATCH - 1.0) / BATCH);
    closest = new Comparison(moments, p, Comparison.LIGHT);
    any = new Comparison(moments, p, Comparison.LIGHT);
    closestMoved = new int[p][];
    anyMoved = new int[p];
    List<Vectors> windows =
        IntStream.range(0, moments.count)
            .mapToObj(m -> moves.window(moments.row(m), moments.row(m) + window))
            .toList();
    WindowProducts.sweep(windows, workers, progress, this::compare);
    closest.finish();
    any.finish();
  }

  private void compare(int variable, float[][] products, ScreenKernel kernel) {
    float[] usual = PairSuspects.meanCorrelations(products);
    int[] partners = closest(usual);
    // The furthest of so many pairs is nearly always past this, and the kernel skips the others.
    float limit = (float) StrictMath.tanh(error * Math.sqrt(StrictMath.log(variables - 1)));
    double[] together = new double[products.length];
    double[] alone = new double[products.length];
    for (int m = 0; m < products.length; m++) {
      double sum = 0;
      int known = 0;
      for (int partner : partners) {
        double moved = moved(products[m], usual, partner);
        sum += Double.isNaN(moved) ? 0 : moved;
        known += Double.isNaN(moved) ? 0 : 1;
      }
      together[m] = Math.abs(sum) / Math.sqrt(known);
      float[] furthest = {0};
      int partner = kernel.compare(products[m], usual, limit, furthest);
      alone[m] =
          known == 0 ? Double.NaN : PairTracks.fisher(Math.min(1, Math.max(limit, furthest[0])));
      anyMoved[variable] = m == 0 ? partner : anyMoved[variable];
    }
    closest.put(variable, together, error, 0);
    any.put(variable, alone, error, 0);
    closestMoved[variable] = movedMost(partners, products[0], usual);
  }

  private static int[] closest(float[] usual) {
    int[] partners = new int[PARTNERS + 1];
    float[] strengths = new float[PARTNERS + 1];
    int count = 0;
    for (int j = 0; j < usual.length; j++) {
      float strength = Math.abs(usual[j]);
      if (strength > strengths[PARTNERS - 1]) {
        int place = count;
        for (; place > 0 && strengths[place - 1] < strength; place--) {
          partners[place] = partners[place - 1];
          strengths[place] = strengths[place - 1];
        }
        partners[place] = j;
        strengths[place] = strength;
        count = Math.min(PARTNERS, count + 1);
      }
    }
    return Arrays.copyOf(partners, count);
  }

  /** Returns how much stronger a link is than usual. */
  private static double moved(float[] products, float[] usual, int partner) {
    double now = PairTracks.fisher(products[partner] * ScreenKernel.UNIT);
    return Math.signum(usual[partner]) * (now - PairTracks.fisher(usual[partner]));
  }

  private static int[] movedMost(int[] partners, float[] products, float[] usual) {
    List<Integer> most = new ArrayList<>();
    double furthest = 0;
    for (int partner : partners) {
      double distance = Math.abs(moved(products, usual, partner));
      if (distance >= furthest) {
        furthest = distance;
        most.add(0, partner);
      } else if (!Double.isNaN(distance)) {
        most.add(partner);
      }
    }
    double least = furthest / 2;
    most.removeIf(partner -> Math.abs(moved(products, usual, partner)) < least);
    return most.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Returns the variables behind an answer, or none. Of a link's two ends, the one whose other
   * links moved more is to blame and comes first.
   */
  List<Integer> variables(Comparison question, int variable) {
    int[] partners = question.equals(any) ? new int[] {anyMoved[variable]} : closestMoved[variable];
    if (partners.length == 0 || partners[0] < 0) {
      return List.of();
    }
    int other = partners[0];
    int first = closest.score(other) > closest.score(variable) ? other : variable;
    IntStream pair = IntStream.of(first, variable, other);
    boolean leftOthers =
        Arrays.stream(closestMoved[first]).anyMatch(j -> j == variable || j == other);
    return (leftOthers ? IntStream.concat(pair, Arrays.stream(closestMoved[first])) : pair)
        .distinct()
        .boxed()
        .toList();
  }

  /** Returns a pair's correlation in the ten windows before the moment, and after it. */
  Figures figures(int a, int b) {
    int asked = moments.row(0);
    return new Figures(
        plain.correlation(a, b, Math.max(0, asked - 10 * moments.window), asked),
        plain.correlation(a, b, asked, asked + moments.window),
        Double.NaN);
  }
}
