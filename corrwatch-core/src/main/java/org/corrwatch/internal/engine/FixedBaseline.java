package org.corrwatch.internal.engine;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.internal.baseline.Profile;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.monitor.Monitor;
import org.corrwatch.internal.scan.FixedModel;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * What counts as normal for the first p variables, and the monitor that measures against it.
 *
 * @param model what was learned, or null when the variables are taken to be independent
 */
record FixedBaseline(Monitors monitors, int p, @Nullable FixedModel model, Monitor monitor) {
  static FixedBaseline independent(Monitors monitors, int p) {
    return new FixedBaseline(monitors, p, null, monitors.of(p, null));
  }

  static FixedBaseline learned(Monitors monitors, Training training) {
    Settings settings = monitors.settings();
    boolean nested = settings.method() == Method.SCAN;
    return of(monitors, FixedModel.fit(training, settings.k(), nested, monitors.workers()));
  }

  static FixedBaseline learned(Monitors monitors, List<double[][]> batches, int p) {
    return learned(monitors, Training.of(Profile.fit(batches, p, monitors.workers()), batches));
  }

  private static FixedBaseline of(Monitors monitors, FixedModel model) {
    int p = model.profile().variables();
    return new FixedBaseline(monitors, p, model, monitors.of(p, model));
  }

  @Nullable Profile profile() {
    return model == null ? null : model.profile();
  }

  /**
   * Returns false for independent variables so many that keeping rows to learn from is too dear.
   */
  boolean canRelearn() {
    return model != null || FixedModel.tabulates(p);
  }

  /** Returns whether relearning some of so many variables leaves the others' baseline as it is. */
  boolean relearnsSingly(int variables) {
    return model != null && FixedModel.tabulates(Math.max(p, variables));
  }

  /**
   * Returns the normal after learning some variables anew, with the latest batches in mind.
   *
   * @param former each variable's number until now
   */
  FixedBaseline relearn(RecentBatches recent, int[] former, BitSet renewed) {
    List<double[][]> batches = recent.batches();
    int[] known = Arrays.stream(former).map(j -> j < p ? j : -1).toArray();
    FixedBaseline next =
        model == null
            ? learned(monitors, batches, former.length)
            : of(monitors, model.relearn(batches, known, renewed, monitors.workers()));
    recent.replay(next.monitor);
    return next;
  }

  void write(StoredOutput out) throws IOException {
    out.writeBoolean(model != null);
    if (model != null) {
      model.write(out);
    } else {
      out.writeInt(p);
    }
    monitor.save(out);
  }

  static FixedBaseline read(StoredInput in, Monitors monitors, int variables) throws IOException {
    Settings settings = monitors.settings();
    FixedBaseline normal =
        in.readBoolean()
            ? of(
                monitors,
                FixedModel.read(
                    in, settings.batchSize(), variables, settings.k(), monitors.workers()))
            : independent(monitors, in.readCount(variables));
    normal.monitor.restore(in);
    return normal;
  }
}
