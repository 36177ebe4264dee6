package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.evidence.Recovery;
import org.corrwatch.internal.state.Section;

/**
 * A change at one scale, held as a wider band for the scores that changed, and for no others. When
 * they go back, the bands are again as they were before it, even if it was accepted meanwhile.
 */
final class PairChange implements Change {
  /** A score that clearly changed, and how far it has come on its way back. */
  static final class Witness {
    private final Band band;
    private float before;
    private float after;
    private float recovery;

    Witness(Band band, float before, float after) {

      this.band = band;
      this.before = before;
      this.after = after;
    }

    private void keep(Section section) {
      before = section.keep("before", before);
      after = section.keep("after", after);
      recovery = section.keep("recovery", recovery);
    }
  }

  final ScaleScan scan;
  boolean ended;

  private final int id;
  private final WindowLengths spans;
  private final UnaryOperator<Event.Alarm> renewal;
  private final Event.Alarm alarm;
  private final List<Band> claimed = new ArrayList<>();
  private final List<Witness> witnesses = new ArrayList<>();

  /** The mean, low and high that the bands had before they accepted it. */
  private final Map<Band, float[]> former = new LinkedHashMap<>();

  /** The number of the first changed batch, and of the one after the alarm. */
  private long onset;

  private long seen;

  /** The batches since the alarm in which what changed could be seen. */
  private long age;

  private double limit = 1;
  private double size = 1;

  /** Makes one that holds nothing yet. The renewal brings its alarm's figures up to date. */
  PairChange(int id, ScaleScan scan, Event.Alarm alarm, UnaryOperator<Event.Alarm> renewal) {
    this.id = id;
    this.scan = scan;
    this.spans = scan.spans;
    this.alarm = alarm;
    this.renewal = renewal;
  }

  /** Claims bands, and covers what all their windows show, as any may hold the change. */
  void begin(Sighting sighting) {
    scan.followed.stale = true;
    seen = scan.moves.batches();
    onset = seen - sighting.suspicion().batches();
    limit = sighting.limit();
    claimed.addAll(sighting.claimed());
    sighting.witnesses().forEach(this::call);
    for (Band band : claimed) {
      band.hold();
      for (int window = 0; window < spans.count(); window++) {
        band.cover(band.scores[window], band.margin(window));
      }
    }
    cover();
  }

  /** Takes the scores of the latest batch. */
  void follow() {
    scan.followed.stale = true; // it may change any of its bands before the next batch
    tidy();
    if (scan.moves.batches() - seen <= WindowLengths.LONGEST) {
      cover();
    }
    for (Witness witness : witnesses) {
      Band band = witness.band;
      float error = band.noise(band.errors[0]);
      witness.recovery =
          Recovery.next(
              witness.recovery,
              (band.scores[0] - witness.before) / error,
              (witness.after - witness.before) / error,
              spans.lengths[0]);
    }
    age += visible() ? 1 : 0;
  }

  private boolean visible() {
    return witnesses.stream().anyMatch(it -> !Float.isNaN(it.band.scores[0]));
  }

  private void cover() {
    long since = Math.max(scan.moves.batches() - onset, spans.lengths[0]);
    for (Band band : claimed) {
      int longest = band.longestWithin(spans, since);
      for (int window = 0; window <= longest; window++) {
        band.cover(band.scores[window], window == longest ? 0 : band.margin(window));
      }
    }
    for (Witness witness : witnesses) {
      int window = witness.band.longestWithin(spans, since);
      if (window >= 0) {
        float away = Math.abs(witness.band.scores[window] - witness.before);
        size =
            Math.max(size, away / witness.band.fullError(witness.band.errors[window], 0) / limit);
      }
    }
  }

  /** Lets go of the bands whose pairs are no longer followed. */
  private void tidy() {
    claimed.removeIf(band -> band.dropped);
    witnesses.removeIf(witness -> witness.band.dropped);
    former.keySet().removeIf(band -> band.dropped);
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Event.Alarm finding() {
    return seen == scan.moves.batches() && scan.scale == 0 ? alarm : renewal.apply(alarm);
  }

  @Override
  public List<String> variables() {
    return alarm.variables();
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public boolean mended() {
    // Of many scores, chance keeps one or another a little short of its own end.
    float total = 0;
    for (Witness witness : witnesses) {
      total += witness.recovery < 0.5 ? Float.NEGATIVE_INFINITY : witness.recovery;
    }
    return total >= witnesses.size();
  }

  @Override
  public boolean acceptable() {
    return age >= Settings.MIN_TRAINING_BATCHES && visible();
  }

  /** Only the scores that are still away are accepted, and stay its witnesses. */
  @Override
  public void accept() {
    long end = scan.moves.batches();
    for (Witness witness : List.copyOf(witnesses)) {
      if (witness.recovery >= 1) {
        dismiss(witness);
        if (claimed.remove(witness.band)) {
          release(witness.band, end - 1);
        }
      }
    }
    for (Band band : claimed) {
      int window = band.longestWithin(spans, end - onset);
      if (window >= 0 && Math.abs(band.scores[window] - band.mean) > 2 * band.errors[window]) {
        former.put(band, new float[] {band.mean, band.low, band.high});
        band.accept(spans, band.scores[window]);
        release(band, Math.max(1, onset));
      } else {
        release(band, end - WindowLengths.LONGEST / 2);
      }
    }
    claimed.clear();
  }

  @Override
  public void confineToLinks() {
    for (Band band : List.copyOf(claimed)) {
      boolean leads = !witnesses.isEmpty() && witnesses.get(0).band == band;
      if (!leads && Math.abs(WindowLengths.r(band.mean)) < PlainFigures.LINK) {
        claimed.remove(band);
        band.release();
        witnesses.stream().filter(it -> it.band == band).findAny().ifPresent(this::dismiss);
      }
    }
  }

  /** The batches of the change then count neither for nor against. */
  @Override
  public void end(boolean normal) {
    long from = scan.moves.batches() - 1;
    claimed.forEach(band -> release(band, from));
    if (!normal) {
      former.forEach(Band::restore);
      former.keySet().forEach(band -> band.validFrom = Math.max(band.validFrom, from));
    }
    List.copyOf(witnesses).forEach(this::dismiss);
    ended = true;
  }

  private void call(Witness witness) {
    witness.band.witnesses++;
    witnesses.add(witness);
  }

  private void dismiss(Witness witness) {
    witness.band.witnesses--;
    witnesses.remove(witness);
  }

  private static void release(Band band, long validFrom) {
    band.release();
    band.validFrom = Math.max(band.validFrom, validFrom);
  }

  /** Saves or loads all but what it was made with. The bands must have their numbers. */
  void keep(Section section) {
    tidy();
    onset = section.keep("onset", onset);
    seen = section.keep("seen", seen);
    age = section.keep("age", age);
    limit = section.keep("limit", limit);
    size = section.keep("size", size);
    List<Band> held = keep(section, "claimed", claimed);
    List<Band> witnessed =
        keep(section, "witnessed", witnesses.stream().map(it -> it.band).toList());
    List<Band> accepting = keep(section, "accepting", List.copyOf(former.keySet()));
    if (section.loading()) {
      claimed.addAll(held);
      witnessed.forEach(band -> call(new Witness(band, 0, 0)));
    }
    witnesses.forEach(witness -> witness.keep(section));
    for (Band band : accepting) {
      former.put(band, section.keep("former", former.getOrDefault(band, new float[3])));
    }
  }

  private List<Band> keep(Section section, String name, List<Band> bands) {
    int[] numbers = section.keep(name, bands.stream().mapToInt(band -> band.number).toArray());
    return section.loading() ? Arrays.stream(numbers).mapToObj(scan.bands()::get).toList() : bands;
  }

  Event.Alarm alarm() {
    return alarm;
  }
}
