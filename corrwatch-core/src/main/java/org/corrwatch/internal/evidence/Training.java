package org.corrwatch.internal.evidence;

import java.util.List;

/**
 * The rows that show what is normal.
 *
 * @param batches rows by variables, oldest first; earlier ones may have fewer columns
 * @param variables how many of the first variables they tell of
 * @param unbroken whether they are consecutive, and the next batch follows on from them
 */
public record Training(List<double[][]> batches, int variables, boolean unbroken) {}
