package org.corrwatch.internal.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.corrwatch.internal.baseline.Prepared;

/**
 * The sample of variables that stands for all of very many in the broad score and in calibration.
 */
final class Panel {
  static final int SIZE = 512;

  private Panel() {}

  /**
   * Returns one variable from each of equal ranges: not every so-manyth, as columns have cycles.
   */
  static int[] members(int p) {
    SplittableRandom random = new SplittableRandom(p);
    int[] members = new int[SIZE];
    Arrays.setAll(members, m -> (int) ((long) m * p / SIZE) + random.nextInt(p / SIZE));
    return members;
  }

  static List<Prepared> select(List<Prepared> batches) {
    int[] members = members(batches.get(0).doubt.length);
    return batches.stream().map(batch -> batch.select(members)).toList();
  }

  static BitSet select(BitSet variables, int[] members) {
    BitSet among = new BitSet();
    for (int m = 0; m < members.length; m++) {
      among.set(m, variables.get(members[m]));
    }
    return among;
  }
}
