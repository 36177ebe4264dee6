package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.util.List;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;

/** A baseline of version 1, which holds filters and moves, or of version 2, which holds rows. */
public final class OldBaseline {
  private OldBaseline() {}

  public static Section read(StoredInput in) throws IOException {
    Section baseline = new Section();
    int n = in.readCount(Batches.MOST_ROWS);
    long batches = in.readLong() / Math.max(1, n);
    List<String> variables = in.readTexts(Integer.MAX_VALUE);
    baseline.keep("variables", variables);
    List<double[][]> sample;
    if (in.version() == 1) {
      baseline.keep("filters", OldModel.readFilters(in, variables.size()));
      sample = Batches.readMoves(in, n, variables.size());
    } else {
      sample = Batches.read(in, n, variables.size());
      OldLevels.readRows(in, variables.size()); // they were cut from the sample
    }
    Batches.write(baseline.section("sample"), sample, batches);
    baseline.keep("checksum", in.checksum());
    return baseline;
  }
}
