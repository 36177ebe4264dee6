package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * A change at one scale, held as a wider band for the scores that changed, and for no others. If
 * they go back the widening lapses, and if they stay it is kept.
 */
final class HeldChange {
  /** The log likelihood ratio in favour of the old state that ends a score's change. */
  private static final float RECOVERED = 5;

  /** No change ends on the word of fewer batches. */
  private static final int LEAST_RECOVERY = 4;

  /** A change is taken to be this much of what was seen at its alarm, which chance has helped. */
  private static final float BELIEVED = 0.7f;

  /** A score that clearly changed, with a CUSUM for its way back that ends at 1. */
  static final class Witness {
    final Band band;
    final float before;
    final float after;
    float recovery;

    Witness(Band band, float before, float after) {
      band.witnessed = true;
      this.band = band;
      this.before = before;
      this.after = after;
    }

    private void follow(WindowLengths spans) {
      float shift = BELIEVED * (after - before);
      float error = band.noise(band.errors[0]);
      float step = shift * (shift / 2 - (band.scores[0] - before)) / (error * error);
      step /= RECOVERED * spans.lengths[0]; // each batch is in so many of the shortest windows
      if (!Float.isNaN(step)) {
        float most = 1f / LEAST_RECOVERY;
        recovery =
            Math.max(0, Math.min(1.5f, recovery + Math.max(-2 * most, Math.min(step, most))));
      }
    }
  }

  /** Which scale's scan it belongs to. */
  final int scale;

  /** The number of the first changed batch, and of the one after the alarm. */
  final long onset;

  private final long seen;

  /** The batches since the alarm in which what changed could be seen. */
  long age;

  private final List<Band> claimed;
  private final List<Witness> witnesses;

  HeldChange(int scale, long onset, long seen, List<Band> claimed, List<Witness> witnesses) {
    this.scale = scale;
    this.onset = onset;
    this.seen = seen;
    this.claimed = new ArrayList<>(claimed);
    this.witnesses = new ArrayList<>(witnesses);
  }

  /** Claims its bands, and covers what all their windows show, as any may hold the change. */
  void begin(WindowLengths spans) {
    for (Band band : claimed) {
      band.hold();
      for (int window = 0; window < spans.count(); window++) {
        band.cover(band.scores[window], band.margin(window));
      }
    }
    cover(spans, seen);
  }

  /** Takes the scores of the batch before the one numbered {@code end}. */
  void follow(WindowLengths spans, long end) {
    tidy();
    if (end - seen <= WindowLengths.LONGEST) {
      cover(spans, end);
    }
    witnesses.forEach(witness -> witness.follow(spans));
    age += witnesses.stream().anyMatch(it -> !Float.isNaN(it.band.scores[0])) ? 1 : 0;
  }

  private void cover(WindowLengths spans, long end) {
    for (Band band : claimed) {
      int longest = band.longestWithin(spans, Math.max(end - onset, spans.lengths[0]));
      for (int window = 0; window <= longest; window++) {
        float margin = window == longest ? 0 : band.margin(window);
        band.cover(band.scores[window], margin);
      }
    }
  }

  /** Lets go of the bands whose pairs are no longer followed. */
  void tidy() {
    claimed.removeIf(band -> band.dropped);
    witnesses.removeIf(witness -> witness.band.dropped);
  }

  /** Returns whether all that changed has gone back, or has gone from the input. */
  boolean over() {
    // Of many scores, chance keeps one or another a little short of its own end.
    DoubleSummaryStatistics all =
        witnesses.stream().mapToDouble(it -> it.recovery).summaryStatistics();
    return witnesses.isEmpty() || (all.getAverage() >= 1 && all.getMin() >= 0.5);
  }

  boolean witnessed() {
    return !witnesses.isEmpty();
  }

  /**
   * Ends it. The batches of the change then count neither for nor against.
   *
   * @param kept whether the widening stays
   */
  void lapse(long end, boolean kept) {
    for (Band band : claimed) {
      if (kept) {
        band.keepHeld();
      }
      band.release();
      band.validFrom = Math.max(band.validFrom, end - 1);
    }
    claimed.clear();
  }

  /** Makes the state of the scores that are still away normal. Only the witnesses stay. */
  void keep(WindowLengths spans, long end, boolean keepOld) {
    for (Witness witness : witnesses) {
      if (witness.recovery >= 1 && claimed.remove(witness.band)) {
        witness.band.release();
        witness.band.validFrom = end - 1;
      }
    }
    witnesses.removeIf(witness -> witness.recovery >= 1);
    for (Band band : claimed) {
      int window = band.longestWithin(spans, end - onset);
      if (window >= 0 && Math.abs(band.scores[window] - band.mean) > 2 * band.errors[window]) {
        band.accept(spans, band.scores[window], keepOld);
        band.validFrom = Math.max(band.validFrom, Math.max(1, onset));
      } else {
        band.validFrom = Math.max(band.validFrom, end - WindowLengths.LONGEST / 2);
      }
      band.release();
    }
    claimed.clear();
  }

  void write(StoredOutput out, List<BandNumbers> numberings) throws IOException {
    tidy();
    BandNumbers numbering = numberings.get(scale);
    out.writeInt(scale);
    out.writeLong(onset);
    out.writeLong(seen);
    out.writeLong(age);
    out.writeInt(claimed.size());
    out.writeInts(claimed.stream().mapToInt(numbering::of).toArray());
    out.writeInt(witnesses.size());
    for (Witness witness : witnesses) {
      out.writeInt(numbering.of(witness.band));
      out.writeFloats(new float[] {witness.before, witness.after, witness.recovery});
    }
  }

  static HeldChange read(StoredInput in, List<List<Band>> bandsByScale) throws IOException {
    int scale = in.readCount(bandsByScale.size() - 1);
    List<Band> bands = bandsByScale.get(scale);
    HeldChange hold = new HeldChange(scale, in.readLong(), in.readLong(), List.of(), List.of());
    hold.age = in.readLong();
    for (int left = in.readCount(bands.size()); left > 0; left--) {
      hold.claimed.add(bands.get(in.readCount(bands.size() - 1)));
    }
    for (int left = in.readCount(bands.size()); left > 0; left--) {
      Band band = bands.get(in.readCount(bands.size() - 1));
      Witness witness = new Witness(band, in.readFloat(), in.readFloat());
      witness.recovery = in.readFloat();
      hold.witnesses.add(witness);
    }
    return hold;
  }
}
