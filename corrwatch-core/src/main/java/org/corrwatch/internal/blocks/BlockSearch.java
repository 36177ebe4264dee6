package org.corrwatch.internal.blocks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PairSearch;
import org.corrwatch.internal.search.Pairs;

/**
 * Finds the maximal kNN coherence of a batch whose variables are cut into blocks. Search {@link
 * #within} each block and {@link #between} each two, anywhere and in any order, and {@link #merge}
 * the findings. The result has the bits that one search of the whole batch gives.
 *
 * <p>A block is n rows of its variables' values, and those variables' columns in the whole batch,
 * in ascending order. A finding is a plain array, for any serialiser: the count of usable variables
 * and then the pairs that can still matter, of which there is one when k is 1.
 */
public final class BlockSearch {
  private BlockSearch() {}

  /** Searches the pairs within a block. */
  public static long[] within(double[][] rows, int[] columns, int k, Workers workers) {
    return within(rows, columns, k, new PairSearch(rows.length, columns.length, workers));
  }

  /** Searches the pairs within a block, in the buffers of a search that was made for its size. */
  public static long[] within(double[][] rows, int[] columns, int k, PairSearch search) {
    requireAscending(columns);
    int usable = search.load(rows, new BitSet());
    return finding(usable, search.hubCandidates(k), columns);
  }

  /** Searches the pairs with one variable in each of two blocks. */
  public static long[] between(
      double[][] rowsA, int[] columnsA, double[][] rowsB, int[] columnsB, int k, Workers workers) {
    if (rowsA.length != rowsB.length) {
      throw new IllegalArgumentException(
          "the blocks have " + rowsA.length + " and " + rowsB.length + " rows");
    }
    // Ties go to the lower column, so the joint block must keep the order of the whole batch.
    int[] columns = new int[columnsA.length + columnsB.length];
    double[][] rows = new double[rowsA.length][columns.length];
    BitSet fromA = new BitSet(columns.length);
    for (int j = 0, a = 0, b = 0; j < columns.length; j++) {
      boolean takeA = b == columnsB.length || (a < columnsA.length && columnsA[a] < columnsB[b]);
      int source = takeA ? a++ : b++;
      fromA.set(j, takeA);
      columns[j] = (takeA ? columnsA : columnsB)[source];
      for (int t = 0; t < rows.length; t++) {
        rows[t][j] = (takeA ? rowsA : rowsB)[t][source];
      }
    }
    requireAscending(columns);
    PairSearch search = new PairSearch(rows.length, columns.length, workers);
    search.load(rows, new BitSet());
    return finding(0, search.hubCandidates(k, fromA::get), columns);
  }

  /** Returns the coherence of the batch from the findings of all its blocks and pairs of blocks. */
  public static Coherence merge(List<long[]> findings, int k) {
    int usable = findings.stream().mapToInt(finding -> (int) finding[0]).sum();
    List<Pairs> candidates =
        findings.stream()
            .map(finding -> Pairs.decode(Arrays.copyOfRange(finding, 1, finding.length)))
            .toList();
    Pairs hub = PairSearch.mergeHubs(k, candidates);
    List<Coherence.Partner> partners =
        IntStream.range(0, hub.size())
            .mapToObj(i -> new Coherence.Partner(hub.second(i), hub.correlation(i)))
            .toList();
    double gap = partners.isEmpty() ? 1 : hub.gap(k - 1);
    return new Coherence(1 - gap, gap, partners.isEmpty() ? -1 : hub.first(0), partners, usable);
  }

  private static long[] finding(int usable, Pairs candidates, int[] columns) {
    long[] pairs = candidates.encode(local -> columns[local]);
    long[] finding = new long[1 + pairs.length];
    finding[0] = usable;
    System.arraycopy(pairs, 0, finding, 1, pairs.length);
    return finding;
  }

  private static void requireAscending(int[] columns) {
    for (int j = 0; j < columns.length; j++) {
      if (columns[j] <= (j == 0 ? -1 : columns[j - 1])) {
        throw new IllegalArgumentException(
            "columns must ascend from 0 and be in one block only, unlike " + columns[j]);
      }
    }
  }
}
