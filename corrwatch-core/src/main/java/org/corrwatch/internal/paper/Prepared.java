package org.corrwatch.internal.paper;

/**
 * A batch whose variables have mean 0 and a scale near 1, with 0 where a cell is missing.
 *
 * @param rows rows by variables
 * @param missing for each variable, the share of its cells that are missing; 1 if it stood still
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record Prepared(float[][] rows, float[] missing) {
  Prepared(int n, int p) {
    this(new float[n][p], new float[p]);
  }

  /** Returns the same batch with only these variables. */
  Prepared select(int[] variables) {
    Prepared some = new Prepared(rows.length, variables.length);
    for (int j = 0; j < variables.length; j++) {
      some.missing[j] = missing[variables[j]];
      for (int t = 0; t < rows.length; t++) {
        some.rows[t][j] = rows[t][variables[j]];
      }
    }
    return some;
  }
}
