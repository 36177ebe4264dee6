package org.corrwatch.internal.search;

import static org.corrwatch.internal.kernel.ScreenKernel.PANEL;
import static org.corrwatch.internal.kernel.ScreenKernel.ROWS;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.KernelChoice;
import org.corrwatch.internal.kernel.ScalarScreenKernel;
import org.corrwatch.internal.kernel.ScreenKernel;

/**
 * Every pair's product in each of several windows, one variable at a time, so that windows can be
 * compared with no matrix of all pairs. The bits are the same on any kernel and threads.
 */
public final class WindowProducts {
  private static final KernelChoice<ScreenKernel> KERNELS =
      new KernelChoice<>(ScreenKernel.class, "VectorScreenKernel", new ScalarScreenKernel());

  /** Takes variables from several threads. */
  public interface Sink {
    /**
     * Takes a variable's products with all others, by window, and may overwrite them. They are NaN
     * for the variable itself, for a vector that is all 0, and past the last variable.
     */
    void take(int variable, float[][] products, ScreenKernel kernel);
  }

  private WindowProducts() {}

  /** Hands each variable to the sink, and tells {@code progress} the share that is done. */
  public static void sweep(
      List<Vectors> windows, Workers workers, DoubleConsumer progress, Sink sink) {
    int p = windows.get(0).count();
    int panels = (p + PANEL - 1) / PANEL;
    float[][] packed = new float[windows.size()][];
    workers.forEach(
        packed.length,
        w -> {
          packed[w] = new float[Math.multiplyExact(panels * PANEL, windows.get(w).dimension())];
          for (int panel = 0; panel < panels; panel++) {
            pack(windows.get(w), panel, packed[w]);
          }
        });
    long dimensions = windows.stream().mapToLong(Vectors::dimension).sum();
    ScreenKernel kernel = KERNELS.forWork(dimensions * p * p);
    AtomicInteger next = new AtomicInteger();
    Thread caller = Thread.currentThread();
    workers.forEach(
        workers.threads(),
        thread -> {
          float[][][] strip = new float[packed.length][ROWS][panels * PANEL];
          for (int first = next.getAndAdd(ROWS); first < p; first = next.getAndAdd(ROWS)) {
            for (int w = 0; w < packed.length; w++) {
              kernel.products(packed[w], windows.get(w).dimension(), first, panels, strip[w]);
            }
            for (int variable = first; variable < Math.min(p, first + ROWS); variable++) {
              sink.take(variable, rowOf(strip, variable, p), kernel);
            }
            if (caller.equals(Thread.currentThread())) {
              progress.accept((double) first / p);
            }
          }
        });
  }

  private static void pack(Vectors vectors, int panel, float[] packed) {
    int dimension = vectors.dimension();
    float[] vector = new float[dimension];
    for (int j = panel * PANEL; j < Math.min(vectors.count(), (panel + 1) * PANEL); j++) {
      vectors.copy(j, vector);
      float squares = Vectors.squares(vector);
      float scale = squares > 0 ? ScreenKernel.LENGTH / (float) Math.sqrt(squares) : Float.NaN;
      int at = panel * PANEL * dimension + j % PANEL;
      for (int t = 0; t < dimension; t++) {
        packed[at + t * PANEL] = vector[t] * scale + Products.ROUNDING - Products.ROUNDING;
      }
    }
  }

  private static float[][] rowOf(float[][][] strip, int variable, int p) {
    float[][] products = new float[strip.length][];
    for (int w = 0; w < strip.length; w++) {
      products[w] = strip[w][variable % ROWS];
      products[w][variable] = Float.NaN;
      Arrays.fill(products[w], p, products[w].length, Float.NaN);
    }
    return products;
  }
}
