package org.corrwatch.internal.departure;

import java.io.IOException;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** A variable that has partners: its relation to them, its residual now, and that one's past. */
final class TiedLevel {
  final ResidualFilter filter = new ResidualFilter();
  final ResidualRecord record = new ResidualRecord();
  Relation relation;

  /** The number of the open departure that it is part of, or 0. */
  int departure;

  /** Rows until it is scored again. It stays above 0 while the variable is part of a departure. */
  int muted;

  TiedLevel(Relation relation) {
    this.relation = relation;
  }

  int variable() {
    return relation.terms()[0];
  }

  boolean isScored() {
    return muted == 0 && record.isReady();
  }

  double overUsual() {
    return record.overUsual(filter);
  }

  double overRecord() {
    return record.overRecord(filter);
  }

  /** Takes a newer relation of the same kind, and keeps the record. */
  void renew(Relation newer, LevelHistory history) {
    if (!newer.wandering()) {
      record.rescale(relation.unit() / newer.unit());
    }
    relation = newer;
    record.summarise(newer.floor());
    filter.restart();
    for (long t = history.end() - ResidualFilter.MEMORY; t < history.end(); t++) {
      filter.add(newer.residual(history, t), newer);
    }
  }

  void write(StoredOutput out) throws IOException {
    relation.write(out);
    filter.write(out);
    record.write(out);
    out.writeInt(departure);
    out.writeInt(muted);
  }

  static TiedLevel read(StoredInput in, int variables) throws IOException {
    TiedLevel level = new TiedLevel(Relation.read(in, variables));
    level.filter.read(in);
    level.record.read(in);
    level.departure = in.readInt();
    level.muted = in.readInt();
    return level;
  }
}
