package org.corrwatch.cli.internal.theory;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Chooses the rows to correlate when some have gaps. A search leaves out every column with a gap,
 * so over a long table it is better to drop the few rows that have one. Nothing is filled in, which
 * keeps p-values exact.
 */
public final class CompleteRows {
  private CompleteRows() {}

  /**
   * Drops the rows in which the most complete columns have gaps, for as many columns as still
   * leaves three quarters of the rows that hold anything.
   */
  public static double[][] of(double[][] table) {
    double[][] rows =
        Arrays.stream(table)
            .filter(row -> Arrays.stream(row).anyMatch(Double::isFinite))
            .toArray(double[][]::new);
    BitSet[] gaps = new BitSet[table[0].length];
    Arrays.setAll(gaps, j -> new BitSet(0));
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < gaps.length; j++) {
        if (!Double.isFinite(rows[i][j])) {
          gaps[j].set(i);
        }
      }
    }
    Arrays.sort(gaps, (a, b) -> a.cardinality() - b.cardinality());
    BitSet dropped = new BitSet();
    for (BitSet column : gaps) {
      column.or(dropped);
      if (column.cardinality() <= rows.length / 4) {
        dropped = column;
      }
    }
    dropped.flip(0, rows.length);
    return dropped.stream().mapToObj(i -> rows[i]).toArray(double[][]::new);
  }
}
