package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.Departure;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/** A departure that has not returned. */
final class OpenDeparture {
  /** The number that its variables carry. Routine ones have one too, though no report. */
  final int id;

  /** Its report, with number 0 if it was routine. */
  final Departure report;

  /** The history's rows at which it began, and was found. */
  final long onset;

  final long found;

  /** The first variable, or −1 once it is gone. */
  int lead;

  /** How far a wandering first variable still is from where it was, in its own units, or 0. */
  double distance;

  OpenDeparture(int id, Departure report, long onset, long found, int lead, double distance) {
    this.id = id;
    this.report = report;
    this.onset = onset;
    this.found = found;
    this.lead = lead;
    this.distance = distance;
  }

  void select(int[] kept) {
    lead = Math.max(-1, Arrays.binarySearch(kept, lead));
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(id);
    out.writeInt(report.departure());
    out.writeLong(report.row());
    out.writeTime(report.time());
    out.writeLong(report.onsetRow());
    out.writeTime(report.onsetTime());
    out.writeTexts(report.variables());
    out.writeDouble(report.observed());
    out.writeDouble(report.expected());
    out.writeTexts(report.partners());
    out.writeLong(onset);
    out.writeLong(found);
    out.writeInt(lead + 1);
    out.writeDouble(distance);
  }

  static OpenDeparture read(StoredInput in, int variables) throws IOException {
    int id = in.readInt();
    int number = in.readInt();
    long row = in.readLong();
    return new OpenDeparture(
        id,
        new Departure(
            number,
            row,
            in.readTime(),
            in.readLong(),
            in.readTime(),
            in.readTexts(Short.MAX_VALUE),
            Departure.Kind.LEVEL,
            in.readDouble(),
            row,
            in.readDouble(),
            Double.NaN,
            in.readTexts(Short.MAX_VALUE),
            0),
        in.readLong(),
        in.readLong(),
        in.readCount(variables) - 1,
        in.readDouble());
  }
}
