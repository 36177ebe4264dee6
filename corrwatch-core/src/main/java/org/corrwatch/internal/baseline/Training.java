package org.corrwatch.internal.baseline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Normal behaviour: each variable's profile, and batches prepared with it. */
public record Training(Profile profile, List<Prepared> batches) {
  /** Prepares raw batches with a profile. */
  public static Training of(Profile profile, List<double[][]> raw) {
    Innovations innovations = new Innovations(profile, raw.get(0).length);
    List<Prepared> batches = new ArrayList<>();
    for (double[][] batch : raw) {
      batches.add(innovations.prepare(batch));
    }
    return new Training(profile, batches);
  }

  public int batchSize() {
    return batches.get(0).rows.length;
  }

  public void write(StoredOutput out) throws IOException {
    profile.write(out);
    out.writeInt(batches.size());
    for (Prepared batch : batches) {
      batch.write(out);
    }
  }

  public static Training read(StoredInput in, int n, int mostVariables) throws IOException {
    Profile profile = Profile.read(in, mostVariables);
    List<Prepared> batches = new ArrayList<>();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      batches.add(Prepared.read(in, n, profile.variables()));
    }
    StoredInput.require(batches.size() >= 8, "it holds too few batches");
    return new Training(profile, batches);
  }
}
