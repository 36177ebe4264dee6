package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.ResidualViews.OWN;
import static org.corrwatch.internal.departure.ResidualViews.QUICK;

import java.io.IOException;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/** A variable that has partners: its relation to them, and its residual's past. */
final class TiedLevel {
  final ResidualRecord record = new ResidualRecord();
  Relation relation;

  /** Its place in the views. */
  int slot;

  /** The number of the open departure that it is part of, or 0. */
  int departure;

  /** Rows until it is scored again. It stays above 0 while the variable is part of a departure. */
  int muted;

  /** Whether a step that it shared with its partners still shows in its residual. */
  boolean displaced;

  TiedLevel(Relation relation) {
    this.relation = relation;
  }

  int variable() {
    return relation.terms()[0];
  }

  boolean isScored() {
    return muted == 0 && record.isReady();
  }

  /** Returns the largest of the residual's views, each as a multiple of its usual peak. */
  double overUsual(ResidualViews views) {
    double most = 0;
    for (int view = QUICK; view < OWN; view++) {
      if (relation.shows(view)) {
        most = Math.max(most, Math.abs(views.view(view)[slot]) / record.usual(view));
      }
    }
    return most;
  }

  /** Returns the largest of the residual's views, with its sign. */
  double excess(ResidualViews views) {
    double most = 0;
    for (int view = QUICK; view < OWN; view++) {
      double size = relation.shows(view) ? views.view(view)[slot] : 0;
      most = Math.abs(size) > Math.abs(most) ? size : most;
    }
    return most;
  }

  /** Takes a newer relation of the same kind, and keeps the record. */
  void renew(Relation newer) {
    if (!newer.wandering()) {
      record.rescale(relation.unit() / newer.unit());
    }
    relation = newer;
    record.summarise(newer);
  }

  void write(StoredOutput out) throws IOException {
    relation.write(out);
    record.write(out);
    out.writeInt(departure);
    out.writeInt(muted);
    out.writeBoolean(displaced);
  }

  static TiedLevel read(StoredInput in, int variables) throws IOException {
    TiedLevel level = new TiedLevel(Relation.read(in, variables));
    level.record.read(in);
    level.departure = in.readInt();
    level.muted = in.readCount(Integer.MAX_VALUE);
    level.displaced = in.readBoolean();
    return level;
  }
}
