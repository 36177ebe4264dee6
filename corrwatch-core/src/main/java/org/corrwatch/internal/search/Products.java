package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.TableKernel.DEPTH;
import static org.corrwatch.internal.kernel.TableKernel.ROWS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.TableKernel;

/**
 * Every pair's correlation to within about 0.01, a strip at a time, with the same bits on any
 * threads.
 */
public final class Products {
  /** Adding this leaves the nearest integer in the low bits of a float. */
  static final float ROUNDING = 3 << 22;

  /** Vectors that a task packs. */
  private static final int PANEL = 64;

  /** Takes strips from several threads. */
  public interface Sink {
    void take(int task, Strip strip);
  }

  private final int p;
  private final int[][] packed;
  private final int[] squares;
  private final Workers crew;

  /** By task. */
  private final Strip[] strips;

  /** Makes one for p vectors of some dimension. */
  public Products(int p, int dimension, Workers workers) {
    this.p = p;
    int width = (p + ROWS - 1) / ROWS * ROWS;
    packed = new int[(dimension + DEPTH - 1) / DEPTH * DEPTH][width];
    squares = new int[p];
    crew = (long) p * p / 2 * dimension < 4_000_000 ? Workers.single() : workers;
    strips = new Strip[crew.threads()];
    Arrays.setAll(strips, task -> new Strip(width));
  }

  /** Returns how many tasks there are. Each takes its strips on one thread. */
  public int tasks() {
    return strips.length;
  }

  /** Rounds what fits a short, faster than a cast does. */
  public static int nearest(float value) {
    return (short) Float.floatToRawIntBits(value + ROUNDING);
  }

  /** Returns whether a vector was all 0 in the latest sweep. */
  public boolean blank(int vector) {
    return squares[vector] == 0;
  }

  /** Returns 1 over a vector's length in the latest sweep, which rounding has changed a little. */
  float inverseLength(int vector) {
    return 1 / (float) Math.sqrt(squares[vector]);
  }

  /** Takes the vectors of the next sweep. */
  public Products of(Vectors vectors) {
    crew.forEach((p + PANEL - 1) / PANEL, panel -> pack(vectors, panel * PANEL));
    return this;
  }

  public void sweep(Sink sink) {
    AtomicInteger left = new AtomicInteger((p + ROWS - 1) / ROWS);
    crew.forEach(
        tasks(),
        task -> {
          for (int k = left.decrementAndGet(); k >= 0; k = left.decrementAndGet()) {
            strips[task].fill(packed, k * ROWS);
            sink.take(task, strips[task]);
          }
        });
  }

  private void pack(Vectors vectors, int first) {
    float[] vector = new float[vectors.dimension()];
    for (int j = first; j < Math.min(p, first + PANEL); j++) {
      vectors.copy(j, vector);
      pack(vector, j);
    }
  }

  private void pack(float[] vector, int j) {
    float length = (float) Math.sqrt(Vectors.squares(vector));
    float scale = length > 0 ? TableKernel.LENGTH / length : 0;
    int whole = 0;
    for (int t = 0; t < vector.length; t++) {
      int value = nearest(vector[t] * scale);
      packed[t][j] = value;
      whole += value * value;
    }
    squares[j] = whole;
  }
}
