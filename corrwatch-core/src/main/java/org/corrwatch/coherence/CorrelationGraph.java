package org.corrwatch.coherence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PairSearch;
import org.corrwatch.internal.search.Pairs;

/**
 * The strong correlations among the columns of some rows, found exactly and without the p × p
 * matrix. Columns that are constant or hold a value that is not finite have no edges. Ties go to
 * the lower column. An instance serves one caller at a time.
 */
public final class CorrelationGraph {
  /**
   * Two columns and their correlation.
   *
   * @param a the lower column
   * @param b the higher column
   * @param correlation the sample correlation r, with its sign
   * @param complement 1 − |r|, accurate even when |r| rounds to 1
   */
  public record Edge(int a, int b, double correlation, double complement) {}

  private final PairSearch search;
  private final int usable;

  private CorrelationGraph(double[][] rows, Workers workers) {
    search = new PairSearch(rows.length, rows.length == 0 ? 0 : rows[0].length, workers);
    usable = search.load(rows, new BitSet());
  }

  /**
   * Takes the rows.
   *
   * @param rows at least two rows of equal length, which are neither changed nor kept
   * @param workers the threads to use
   * @return their graph
   * @throws IllegalArgumentException if the rows have another shape
   */
  public static CorrelationGraph of(double[][] rows, Workers workers) {
    return new CorrelationGraph(rows, workers);
  }

  /**
   * Counts the columns that can have edges.
   *
   * @return how many are finite and not constant
   */
  public int usable() {
    return usable;
  }

  /**
   * Finds the edges with |r| ≥ ρ.
   *
   * @param rho from 0 to 1; there may be as many as p²/2 edges when it is small
   * @return the edges, strongest first
   * @throws IllegalArgumentException if rho is out of range
   */
  public List<Edge> edges(double rho) {
    if (!(rho >= 0 && rho <= 1)) {
      throw new IllegalArgumentException("rho must be from 0 to 1, not " + rho);
    }
    return toEdges(search.atLeast(rho));
  }

  /**
   * Finds the edges with the largest |r|.
   *
   * @param count how many, at most
   * @return the edges, strongest first
   */
  public List<Edge> strongest(int count) {
    return toEdges(search.strongest(count));
  }

  /**
   * Finds every column's k closest partners.
   *
   * @param k at least 1
   * @return for each column its own kNN coherence, whose value is its k-th largest |r|. A column
   *     without k partners has the value 0, the variable −1 and no partners.
   * @throws IllegalArgumentException if k is out of range
   */
  public List<Coherence> nearest(int k) {
    if (k < 1) {
      throw new IllegalArgumentException("k must be at least 1, not " + k);
    }
    return search.nearest(k).stream().map(pairs -> coherence(pairs, k, usable)).toList();
  }

  /** Returns the coherence of the variable that is first in k pairs, which are closest first. */
  static Coherence coherence(Pairs hub, int k, int usable) {
    if (hub.size() < k) {
      return new Coherence(0, 1, -1, List.of(), usable);
    }
    List<Coherence.Partner> partners = new ArrayList<>(k);
    for (int i = 0; i < k; i++) {
      partners.add(new Coherence.Partner(hub.second(i), hub.correlation(i)));
    }
    return new Coherence(1 - hub.gap(k - 1), hub.gap(k - 1), hub.first(0), partners, usable);
  }

  private static List<Edge> toEdges(Pairs pairs) {
    List<Edge> edges = new ArrayList<>(pairs.size());
    for (int i = 0; i < pairs.size(); i++) {
      edges.add(new Edge(pairs.first(i), pairs.second(i), pairs.correlation(i), pairs.gap(i)));
    }
    return List.copyOf(edges);
  }
}
