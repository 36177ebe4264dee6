package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.moves.Variable;

/**
 * A change that a scan has just seen.
 *
 * @param claimed the bands that must be held, or it would be seen again
 * @param witnesses the scores that clearly changed
 * @param limit the distance from a band that it took
 */
record Sighting(
    PlainFigures.Suspicion suspicion,
    List<Band> claimed,
    List<PairChange.Witness> witnesses,
    double limit) {

  /** Returns what would have been seen of an alarm that began so many batches ago. */
  static Sighting recalled(
      ScaleScan scan, Event.Alarm alarm, int batches, List<String> names, double threshold) {
    Set<Band> claimed = new LinkedHashSet<>();
    List<PairChange.Witness> witnesses = new ArrayList<>();
    for (Event.Pair it : alarm.pairs()) {
      Variable a = scan.usable(names.indexOf(it.a()));
      Variable b = scan.usable(names.indexOf(it.b()));
      if (a != null && b != null) {
        Band band = scan.followed.require(a, b, scan.crowd.shifts).band;
        float after = WindowLengths.z((float) it.after());
        witnesses.add(new PairChange.Witness(band, band.nearest(after), after));
        scan.followed.of(a).forEach(pair -> claimed.add(pair.band));
        claimed.add(band);
      }
    }
    claimed.addAll(alarm.broad() ? scan.crowd.bands() : List.of());
    scan.rescore();
    var suspicion = new PlainFigures.Suspicion(batches, 0, List.of(), List.of(), null);
    return new Sighting(
        suspicion, List.copyOf(claimed), witnesses, scan.odds.limit(threshold, false));
  }
}
