package org.corrwatch.internal.evidence;

import java.util.List;

/**
 * The rows that show what is normal.
 *
 * @param batches rows by variables, oldest first; earlier ones may have fewer columns
 * @param variables how many of the first variables they tell of
 * @param unbroken whether they are consecutive, and the next batch follows on from them
 * @param filters none, unless the batches are moves already, as in a baseline of version 1. Then
 *     each variable's two coefficients, and its share of moving rows or NaN
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record Training(
    List<double[][]> batches, int variables, boolean unbroken, double[][] filters) {
  public Training(List<double[][]> batches, int variables, boolean unbroken) {
    this(batches, variables, unbroken, new double[0][]);
  }
}
