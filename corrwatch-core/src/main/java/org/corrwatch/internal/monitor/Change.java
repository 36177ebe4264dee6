package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * A change that a monitor found.
 *
 * @param batches how many of the latest batches came after its onset
 * @param variables the columns involved, most to blame first
 * @param links the pairs that changed most
 * @param broad whether it is spread over many variables
 * @param held the columns to set aside so that it does not alarm again
 * @param j the estimate of the paper's J, or NaN for a method that has none
 */
public record Change(
    int batches, List<Integer> variables, List<Link> links, boolean broad, BitSet held, double j) {
  public static final int MOST_LINKS = 10;
  public static final int MOST_VARIABLES = 20;

  /** Returns this change with more variables held. */
  public Change spreadTo(BitSet more) {
    BitSet all = (BitSet) held.clone();
    all.or(more);
    return new Change(batches, variables, links, broad, all, j);
  }

  public void write(StoredOutput out) throws IOException {
    out.writeInt(batches);
    out.writeInt(variables.size());
    for (int variable : variables) {
      out.writeInt(variable);
    }
    Link.write(out, links);
    out.writeBoolean(broad);
    out.writeSet(held);
    out.writeDouble(j);
  }

  public static Change read(StoredInput in, int p) throws IOException {
    int batches = in.readCount(Integer.MAX_VALUE);
    List<Integer> variables = new ArrayList<>();
    for (int left = in.readCount(p); left > 0; left--) {
      variables.add(in.readCount(p - 1));
    }
    return new Change(
        batches, variables, Link.read(in, p), in.readBoolean(), in.readSet(p), in.readDouble());
  }
}
