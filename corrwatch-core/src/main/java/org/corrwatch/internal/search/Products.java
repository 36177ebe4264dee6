package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TableKernel.DEPTH;
import static org.corrwatch.internal.kernel.TableKernel.PANEL;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.concurrent.atomic.AtomicInteger;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.KernelChoice;
import org.corrwatch.internal.kernel.ScalarTableKernel;
import org.corrwatch.internal.kernel.TableKernel;

/**
 * Every pair's correlation to within about 0.01, a row at a time, with the same bits on any kernel
 * and any threads.
 */
public final class Products {
  private static final KernelChoice<TableKernel> KERNELS =
      new KernelChoice<>(TableKernel.class, "VectorTableKernel", new ScalarTableKernel());

  /** The scalar kernel does so many multiplications in the time that others take for one. */
  private static final int BRISK = 40;

  /** Adding this leaves the nearest integer in the low bits of a float. */
  static final float ROUNDING = 3 << 22;

  /** Takes rows from several threads. */
  public interface Sink {
    /** Takes a vector's products with at least those before it, to be read by {@link #of}. */
    void take(int task, int row, int[] sums, TableKernel kernel);
  }

  /** By vector, −1, or 0 if it is all 0 in the latest sweep. */
  public final int[] live;

  private final int p;
  private final int[][] packed;
  private final float[] inverseLengths;
  private final Workers crew;

  /** By task. */
  private final int[][][] sums;

  /** Makes one for p vectors of some dimension. */
  public Products(int p, int dimension, Workers workers) {
    this.p = p;
    live = new int[(p + PANEL - 1) / PANEL * PANEL];
    packed = new int[(dimension + DEPTH - 1) / DEPTH * DEPTH][live.length];
    inverseLengths = new float[p];
    crew = work() < 4_000_000 ? Workers.single() : workers;
    sums = new int[crew.threads()][ROWS / 2][live.length];
  }

  private long work() {
    return (long) p * p / 2 * packed.length;
  }

  /** Returns how many tasks there are. Each takes its rows on one thread. */
  public int tasks() {
    return sums.length;
  }

  /** Returns how far to shift a sum to have a row's product in its upper half. */
  public static int half(int row) {
    return row % 2 == 0 ? 16 : 0;
  }

  /** Returns a row's correlation in a sum, times {@link TableKernel#ONE}. */
  public static int of(int sum, int row) {
    return sum << half(row) >> 16;
  }

  /** Rounds what fits a short, faster than a cast does. */
  public static int nearest(float value) {
    return (short) Float.floatToRawIntBits(value + ROUNDING);
  }

  /** Returns 1 over a vector's length in the latest sweep, which rounding has changed a little. */
  float inverseLength(int vector) {
    return inverseLengths[vector];
  }

  public void sweep(Vectors vectors, Sink sink) {
    crew.forEach(live.length / PANEL, panel -> pack(vectors, panel * PANEL));
    TableKernel kernel = KERNELS.forWork(work() / BRISK);
    AtomicInteger left = new AtomicInteger((p + ROWS - 1) / ROWS);
    crew.forEach(
        tasks(),
        task -> {
          int[] twins = new int[packed.length * ROWS / 2];
          for (int strip = left.decrementAndGet(); strip >= 0; strip = left.decrementAndGet()) {
            int first = strip * ROWS;
            pairUp(first, twins);
            kernel.products(packed, twins, first + ROWS, sums[task]);
            for (int row = first; row < Math.min(p, first + ROWS); row++) {
              sink.take(task, row, sums[task][(row - first) / 2], kernel);
            }
          }
        });
  }

  private void pairUp(int first, int[] twins) {
    for (int t = 0, at = 0; t < packed.length; t++) {
      for (int row = first; row < first + ROWS; row += 2) {
        twins[at++] = packed[t][row] + (packed[t][row + 1] << 16);
      }
    }
  }

  private void pack(Vectors vectors, int first) {
    float[] vector = new float[vectors.dimension()];
    for (int j = first; j < Math.min(p, first + PANEL); j++) {
      vectors.copy(j, vector);
      float squares = Vectors.squares(vector);
      live[j] = squares > 0 ? -1 : 0;
      float scale = squares > 0 ? TableKernel.LENGTH / (float) Math.sqrt(squares) : 0;
      int whole = 0;
      for (int t = 0; t < vector.length; t++) {
        int value = nearest(vector[t] * scale);
        packed[t][j] = value;
        whole += value * value;
      }
      inverseLengths[j] = 1 / (float) Math.sqrt(whole);
    }
  }
}
