package org.corrwatch.coherence;

import java.util.BitSet;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.search.PairSearch;

/**
 * Finds the maximal kNN coherence of batch after batch, exactly and without the p × p matrix.
 *
 * <p>Pairs are screened in float with a proven margin and confirmed in double, so a result has the
 * same bits on every processor and any number of threads. Ties go to the lower column. The units
 * and offsets of the columns do not matter.
 *
 * <p>An instance holds buffers of at most 16 n p bytes, and serves one caller at a time.
 */
public final class CoherenceSearch {
  private final int k;
  private final PairSearch search;

  private CoherenceSearch(int k, PairSearch search) {
    this.k = k;
    this.search = search;
  }

  /**
   * Prepares a search.
   *
   * @param n the rows of a batch, at least 2
   * @param p its columns
   * @param k the rank of the neighbour that counts, at least 1
   * @param workers the threads to use
   * @return the search
   * @throws IllegalArgumentException if a number is out of range
   */
  public static CoherenceSearch of(int n, int p, int k, Workers workers) {
    if (p < 0) {
      throw new IllegalArgumentException("p must not be negative, but is " + p);
    }
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    return new CoherenceSearch(k, new PairSearch(n, p, workers));
  }

  /**
   * Searches a batch, skipping columns that are constant or hold a value that is not finite.
   *
   * @param rows n rows of p values, which are neither changed nor kept
   * @return the coherence and the variables that attain it
   * @throws IllegalArgumentException if the batch has another shape
   */
  public Coherence find(double[][] rows) {
    return find(rows, new BitSet());
  }

  /**
   * Searches a batch as {@link #find(double[][])} does, without some of its columns.
   *
   * @param rows n rows of p values, which are neither changed nor kept
   * @param excluded the columns to skip
   * @return the coherence and the variables that attain it
   * @throws IllegalArgumentException if the batch has another shape
   */
  public Coherence find(double[][] rows, BitSet excluded) {
    int usable = search.load(rows, excluded);
    return CorrelationGraph.coherence(search.tightestHub(k), k, usable);
  }

  /**
   * Names the kernel that this JVM offers. The vector kernel needs {@code --add-modules
   * jdk.incubator.vector}.
   *
   * @return "vector" or "scalar"
   */
  public String kernel() {
    return Kernels.name();
  }
}
