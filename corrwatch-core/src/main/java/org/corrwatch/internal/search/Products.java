package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.ScreenKernel.PANEL;
import static org.corrwatch.internal.kernel.ScreenKernel.ROWS;

import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.KernelChoice;
import org.corrwatch.internal.kernel.ScalarScreenKernel;
import org.corrwatch.internal.kernel.ScreenKernel;

/** Every pair's product, a row at a time, with the same bits on any kernel and any threads. */
public final class Products {
  static final KernelChoice<ScreenKernel> KERNELS =
      new KernelChoice<>(ScreenKernel.class, "VectorScreenKernel", new ScalarScreenKernel());

  /** Tasks enough to keep the threads even. */
  private static final int TASKS = 8;

  /** Adding this leaves a float no bits for a fraction. */
  private static final float ROUNDING = 3 << 22;

  /** Takes rows from several threads. */
  public interface Sink {
    /** Takes a vector's products with at least those before it; NaN where one is all 0. */
    void take(int task, int row, float[] products, ScreenKernel kernel);
  }

  private float[] packed = {};

  /** Returns how many tasks there are. Each takes its rows on one thread. */
  public static int tasks(Workers workers) {
    return workers.threads() == 1 ? 1 : TASKS * workers.threads();
  }

  public void sweep(Vectors vectors, Workers workers, Sink sink) {
    int p = vectors.count();
    int dimension = vectors.dimension();
    int panels = (p + PANEL - 1) / PANEL;
    if (packed.length < panels * PANEL * dimension) {
      packed = new float[panels * PANEL * dimension];
    }
    long work = (long) p * p / 2 * dimension;
    Workers crew = work < 4_000_000 ? Workers.single() : workers;
    int tasks = tasks(crew);
    crew.forEach(panels, panel -> pack(vectors, panel, packed));
    ScreenKernel kernel = KERNELS.forWork(work);
    crew.forEach(
        tasks,
        task -> {
          float[][] products = new float[ROWS][panels * PANEL];
          for (int first = task * ROWS; first < p; first += tasks * ROWS) {
            kernel.products(packed, dimension, first, first / PANEL + 1, products);
            for (int row = first; row < Math.min(p, first + ROWS); row++) {
              sink.take(task, row, products[row - first], kernel);
            }
          }
        });
  }

  static void pack(Vectors vectors, int panel, float[] packed) {
    int dimension = vectors.dimension();
    float[] vector = new float[dimension];
    for (int j = panel * PANEL; j < Math.min(vectors.count(), (panel + 1) * PANEL); j++) {
      vectors.copy(j, vector);
      float squares = 0;
      for (float value : vector) {
        squares += value * value;
      }
      float scale = squares > 0 ? ScreenKernel.LENGTH / (float) Math.sqrt(squares) : Float.NaN;
      int at = panel * PANEL * dimension + j % PANEL;
      for (int t = 0; t < dimension; t++) {
        packed[at + t * PANEL] = vector[t] * scale + ROUNDING - ROUNDING;
      }
    }
  }
}
