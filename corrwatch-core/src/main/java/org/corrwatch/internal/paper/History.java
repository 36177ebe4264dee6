package org.corrwatch.internal.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.corrwatch.internal.kernel.KernelChoice;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.corrwatch.internal.state.Section;

/** The latest prepared batches, in a ring. A batch is addressed by how far back it lies. */
final class History {
  /** The layout for tiles of pairs, and the layout for one pair at a time. */
  static final int TILED = WindowKernel.SIDE;

  static final int SINGLY = 1;

  private static final KernelChoice<WindowKernel> KERNELS =
      new KernelChoice<>(WindowKernel.class, "VectorWindowKernel", new ScalarWindowKernel());

  final int n;
  final int p;

  /** Each strip holds {@link #lanes} variables, row after row. */
  final float[][] strips;

  private final int lanes;
  private final float[][] energy;
  private final float[][] missing;
  private int newest = -1;
  private int size;

  History(int n, int p, int capacity, int lanes) {
    this.n = n;
    this.p = p;
    this.lanes = lanes;
    this.strips = new float[(p + lanes - 1) / lanes][capacity * n * lanes];
    this.energy = new float[capacity][p];
    this.missing = new float[capacity][p];
  }

  int size() {
    return size;
  }

  /** Returns p, rounded up to whole strips. */
  int padded() {
    return strips.length * lanes;
  }

  /** Returns the kernel for multiplying all pairs over so many batches. */
  WindowKernel kernelFor(int batches) {
    return KERNELS.forWork((long) batches * n * padded() * padded());
  }

  void add(Prepared batch) {
    newest = (newest + 1) % energy.length;
    size = Math.min(size + 1, energy.length);
    for (int j = 0; j < p; j++) {
      float[] strip = strips[j / lanes];
      float squares = 0;
      for (int t = 0, at = newest * n * lanes + j % lanes; t < n; t++, at += lanes) {
        strip[at] = batch.rows()[t][j];
        squares += strip[at] * strip[at];
      }
      energy[newest][j] = squares;
    }
    System.arraycopy(batch.missing(), 0, missing[newest], 0, p);
  }

  Prepared get(int back) {
    Prepared batch = new Prepared(n, p);
    for (int j = 0; j < p; j++) {
      for (int t = 0; t < n; t++) {
        batch.rows()[t][j] = strips[j / lanes][(slot(back) * n + t) * lanes + j % lanes];
      }
    }
    System.arraycopy(missing[slot(back)], 0, batch.missing(), 0, p);
    return batch;
  }

  /** Makes these variables missing in every batch so far. */
  void forget(BitSet variables) {
    for (int j = variables.nextSetBit(0); j >= 0 && j < p; j = variables.nextSetBit(j + 1)) {
      float[] strip = strips[j / lanes];
      for (int at = j % lanes; at < strip.length; at += lanes) {
        strip[at] = 0;
      }
      for (int slot = 0; slot < energy.length; slot++) {
        energy[slot][j] = 0;
        missing[slot][j] = 1;
      }
    }
  }

  /** Returns the first row, within a strip, of each of the latest batches. */
  int[] starts(int batches) {
    int[] starts = new int[batches];
    Arrays.setAll(starts, b -> slot(b) * n);
    return starts;
  }

  /** Returns the sum of two variables' products in one batch. */
  float product(int i, int j, int back) {
    float[] first = strips[i / lanes];
    float[] second = strips[j / lanes];
    int a = slot(back) * n * lanes + i % lanes;
    int b = slot(back) * n * lanes + j % lanes;
    float sum = 0;
    for (int t = 0; t < n * lanes; t += lanes) {
      sum += first[a + t] * second[b + t];
    }
    return sum;
  }

  /** Returns two variables' correlation in the latest batches. */
  double correlation(int i, int j, int batches) {
    double products = 0;
    double firsts = 0;
    double seconds = 0;
    for (int back = 0; back < batches; back++) {
      for (int t = 0, row = slot(back) * n; t < n; t++, row++) {
        double first = strips[i / lanes][row * lanes + i % lanes];
        double second = strips[j / lanes][row * lanes + j % lanes];
        products += first * second;
        firsts += first * first;
        seconds += second * second;
      }
    }
    return products == 0 ? 0 : Math.max(-1, Math.min(1, products / Math.sqrt(firsts * seconds)));
  }

  /** Returns the scales of windows of these lengths that end at the latest batch. */
  Scales[] scales(int[] lengths, BitSet excluded) {
    Scales[] all = new Scales[lengths.length];
    float[] squares = new float[p];
    float[] shares = new float[p];
    for (int window = 0, batch = 0; window < lengths.length; window++) {
      for (; batch < lengths[window]; batch++) {
        float[] moreSquares = energy[slot(batch)];
        float[] moreMissing = missing[slot(batch)];
        for (int j = 0; j < p; j++) {
          squares[j] += moreSquares[j];
          shares[j] += moreMissing[j];
        }
      }
      Scales scales = new Scales(padded());
      for (int j = 0; j < p; j++) {
        if (squares[j] > 1e-12f && !excluded.get(j)) {
          float sure = 1 - shares[j] / batch;
          scales.inverseNorm[j] = (float) (1 / Math.sqrt(squares[j]));
          scales.trust[j] = sure * sure * (sure * sure);
        }
      }
      all[window] = scales;
    }
    return all;
  }

  private int slot(int back) {
    return back <= newest ? newest - back : newest - back + energy.length;
  }

  void keep(Section section) {
    int stored = section.keep("batches", size);
    for (int back = stored - 1; back >= 0; back--) {
      Prepared batch = section.loading() ? new Prepared(n, p) : get(back);
      float[][] rows = section.keep("rows", batch.rows());
      float[] lacking = section.keep("missing", batch.missing());
      if (section.loading()) {
        Objects.checkIndex(back, energy.length);
        add(new Prepared(rows, lacking));
      }
    }
  }
}
