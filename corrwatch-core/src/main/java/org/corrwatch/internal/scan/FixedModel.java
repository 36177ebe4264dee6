package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.baseline.Profile;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** A learned baseline, ready for use: each variable's profile, each pair's norm, and the laws. */
public final class FixedModel {
  final Profile profile;
  final Windows windows;
  final int k;
  final MomentsOfPairs norms;
  final LearnedNull law;
  final PeakNull peakLaw;

  private FixedModel(
      Profile profile,
      Windows windows,
      int k,
      MomentsOfPairs norms,
      LearnedNull law,
      PeakNull peakLaw) {
    this.profile = profile;
    this.windows = windows;
    this.k = k;
    this.norms = norms;
    this.law = law;
    this.peakLaw = peakLaw;
  }

  /**
   * Fits a model.
   *
   * @param nested whether it is for nested windows, or for one batch at a time
   */
  public static FixedModel fit(Training training, int k, boolean nested, Workers workers) {
    int n = training.batchSize();
    List<Prepared> batches = training.batches();
    Windows windows = nested ? Windows.learned(n, batches.size()) : Windows.upTo(n, 1);
    // The inflation of one pair carries over from a panel, but the peak of all pairs does not.
    boolean byPanel = nested && !tabulates(training.profile().variables());
    List<List<HeldOut>> heldOut =
        HeldOut.of(byPanel ? Panel.select(batches) : batches, windows, k, workers);
    MomentsOfPairs norms = MomentsOfPairs.fit(batches, k, workers);
    return new FixedModel(
        training.profile(),
        windows,
        k,
        norms,
        LearnedNull.fit(heldOut, n, k, HubNull.clustered(batches, norms, k, workers)),
        PeakNull.fit(heldOut.get(0)));
  }

  /** Returns whether so many variables get a norm for each pair, and can be relearned singly. */
  public static boolean tabulates(int p) {
    return p <= MomentsOfPairs.MOST_TABULATED;
  }

  /**
   * Learns some variables anew from recent raw batches, and keeps what is known of the others.
   * Where norms are not tabulated, all are learned anew.
   *
   * @param former each variable's column in this model, or −1
   * @param renewed the variables to learn anew, besides those that this model lacks
   */
  public FixedModel relearn(List<double[][]> raw, int[] former, BitSet renewed, Workers workers) {
    Profile fresh = Profile.fit(raw, former.length, workers);
    int[] kept = new int[former.length];
    Arrays.setAll(kept, j -> renewed.get(j) ? -1 : former[j]);
    if (!(norms instanceof MomentTable older) || !tabulates(former.length)) {
      return fit(Training.of(fresh, raw), k, windows.count() > 1, workers);
    }
    Training training = Training.of(fresh.keeping(profile, kept), raw);
    FixedModel model;
    if (2 * Arrays.stream(kept).filter(j -> j >= 0).count() >= kept.length) {
      MomentTable table = MomentTable.fit(training.batches(), workers);
      model = new FixedModel(training.profile(), windows, k, table, law, peakLaw);
    } else {
      model = fit(training, k, windows.count() > 1, workers);
    }
    ((MomentTable) model.norms).keep(older, former, kept);
    return model;
  }

  public Profile profile() {
    return profile;
  }

  public void write(StoredOutput out) throws IOException {
    profile.write(out);
    out.writeInt(windows.longest());
    out.writeBoolean(norms instanceof MomentTable);
    norms.write(out);
    law.write(out, k);
    out.writeDouble(peakLaw.location());
    out.writeDouble(peakLaw.scale());
  }

  public static FixedModel read(StoredInput in, int n, int mostVariables, int k, Workers workers)
      throws IOException {
    Profile profile = Profile.read(in, mostVariables);
    int p = profile.variables();
    int longest = in.readInt();
    boolean table = in.readBoolean();
    StoredInput.require(longest >= 1 && table == tabulates(p), "its model does not fit its size");
    MomentsOfPairs norms = table ? MomentTable.read(in, p) : MomentSource.read(in, n, p, workers);
    LearnedNull law = LearnedNull.read(in, n, k);
    PeakNull peakLaw = new PeakNull(in.readDouble(), in.readDouble());
    return new FixedModel(profile, Windows.upTo(n, longest), k, norms, law, peakLaw);
  }
}
