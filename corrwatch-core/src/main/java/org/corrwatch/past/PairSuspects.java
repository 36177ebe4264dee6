package org.corrwatch.past;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScreenKernel;
import org.corrwatch.internal.search.Vectors;
import org.corrwatch.internal.search.WindowProducts;

/**
 * Chooses the pairs that are worth following through a history, where all would be too many. The
 * launcher names this class, so that its loops over all pairs are optimised in short jobs too.
 */
final class PairSuspects {
  /** Pairs enough to show a broad change. */
  static final int SAMPLE = 300;

  private static final int MOST_WINDOWS = 64;
  private static final int SHORTEST_WINDOW = 30;

  /** Two columns, the lower first. */
  record Ends(int a, int b) {
    static Ends of(int one, int other) {
      return new Ends(Math.min(one, other), Math.max(one, other));
    }
  }

  private PairSuspects() {}

  /** Returns all pairs of these columns, or if they are many, a fixed random sample. */
  static List<Ends> sample(int[] columns) {
    int p = columns.length;
    if (p * (p - 1L) / 2 <= SAMPLE) {
      List<Ends> all = new ArrayList<>();
      for (int b = 1; b < p; b++) {
        for (int a = 0; a < b; a++) {
          all.add(Ends.of(columns[a], columns[b]));
        }
      }
      return all;
    }
    Random random = new Random(1);
    return IntStream.iterate(0, k -> k + 1)
        .mapToObj(k -> Ends.of(columns[random.nextInt(p)], columns[random.nextInt(p)]))
        .filter(pair -> pair.a != pair.b)
        .distinct()
        .limit(SAMPLE)
        .toList();
  }

  /** Returns for each variable the link of which some stretch differs most from the rest. */
  static List<Ends> unsteady(PastMoves moves, Workers workers, DoubleConsumer progress) {
    long rows = (long) moves.end - moves.start;
    int count = (int) Math.min(MOST_WINDOWS, rows / SHORTEST_WINDOW);
    List<Vectors> windows = new ArrayList<>();
    for (int w = 0; w < count; w++) {
      int from = moves.start + (int) (rows * w / count);
      windows.add(moves.window(from, moves.start + (int) (rows * (w + 1) / count)));
    }
    int[] partners = new int[moves.variables];
    WindowProducts.sweep(
        windows,
        workers,
        progress,
        (variable, products, kernel) -> partners[variable] = leastSteady(products, rows / count));
    return pairs(partners);
  }

  /** Returns for each variable the link that differs most between two stretches that meet. */
  static List<Ends> changed(PastMoves moves, int from, int cut, int to, Workers workers) {
    int[] partners = new int[moves.variables];
    WindowProducts.sweep(
        List.of(moves.window(from, cut), moves.window(cut, to)),
        workers,
        share -> {},
        (variable, products, kernel) -> {
          float[] before = meanCorrelations(new float[][] {products[0]});
          partners[variable] = kernel.compare(products[1], before, 0, new float[1]);
        });
    return pairs(partners);
  }

  private static List<Ends> pairs(int[] partners) {
    return IntStream.range(0, partners.length)
        .filter(variable -> partners[variable] >= 0)
        .mapToObj(variable -> Ends.of(variable, partners[variable]))
        .distinct()
        .toList();
  }

  /** Returns each pair's mean correlation over the windows in which it has one. */
  static float[] meanCorrelations(float[][] products) {
    float[] means = new float[products[0].length];
    for (float[] window : products) {
      add(window, ScreenKernel.UNIT / products.length, means);
    }
    for (int j = 0; j < means.length; j++) {
      if (Float.isNaN(means[j])) {
        float sum = 0;
        int known = 0;
        for (float[] window : products) {
          sum += Float.isNaN(window[j]) ? 0 : window[j];
          known += Float.isNaN(window[j]) ? 0 : 1;
        }
        means[j] = sum * ScreenKernel.UNIT / known;
      }
    }
    return means;
  }

  private static void add(float[] values, float factor, float[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * values[j];
    }
  }

  /**
   * Holds runs of 1, 2, 4, ... windows against each pair's mean, in the pair's own noise from one
   * window to the next. The products become running sums of the distances from that mean.
   */
  private static int leastSteady(float[][] products, long rowsEach) {
    float[] means = meanCorrelations(products);
    float[] noise = new float[means.length];
    float[] last = new float[means.length];
    float[][] sums = new float[products.length + 1][];
    sums[0] = new float[means.length];
    for (int w = 0; w < products.length; w++) {
      accumulate(products[w], means, sums[w], last, noise);
      sums[w + 1] = products[w];
    }
    float[] largest = new float[means.length];
    int count = products.length;
    for (int run = 1; 2 * run <= count; run *= 2) {
      for (int first = 0; first < count - run / 2; first += Math.max(1, run / 2)) {
        int length = Math.min(run, count - first);
        keepLargest(
            sums[first], sums[first + length], (float) count / length / (count - length), largest);
      }
    }
    int partner = -1;
    float most = 0;
    for (int j = 0; j < means.length; j++) {
      float room = 1.01f - means[j] * means[j];
      float score = largest[j] / Math.max(noise[j] / (2 * count), room * room / rowsEach);
      partner = score > most ? j : partner;
      most = score > most ? score : most;
    }
    return partner;
  }

  private static void accumulate(
      float[] products, float[] means, float[] sums, float[] last, float[] noise) {
    for (int j = 0; j < means.length; j++) {
      float away = Float.isNaN(products[j]) ? 0 : products[j] * ScreenKernel.UNIT - means[j];
      noise[j] += (away - last[j]) * (away - last[j]);
      last[j] = away;
      products[j] = sums[j] + away;
    }
  }

  private static void keepLargest(float[] from, float[] to, float weight, float[] largest) {
    for (int j = 0; j < largest.length; j++) {
      largest[j] = Math.max(largest[j], (to[j] - from[j]) * (to[j] - from[j]) * weight);
    }
  }
}
