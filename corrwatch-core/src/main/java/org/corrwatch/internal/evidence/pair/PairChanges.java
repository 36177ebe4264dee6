package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/** The changes of pairs that have not ended, at every scale. */
final class PairChanges {
  private final Function<ScaleScan, PlainFigures> figures;
  private final List<PairChange> all = new ArrayList<>();
  private int lastId;

  /** The figures of a scale bring its alarms up to date. */
  PairChanges(Function<ScaleScan, PlainFigures> figures) {
    this.figures = figures;
  }

  PairChange hold(ScaleScan scan, Event.Alarm alarm, Sighting sighting) {
    PairChange change = list(++lastId, scan, alarm);
    change.begin(sighting);
    return change;
  }

  private PairChange list(int id, ScaleScan scan, Event.Alarm alarm) {
    all.add(new PairChange(id, scan, alarm, earlier -> figures.apply(scan).renewed(earlier)));
    return all.get(all.size() - 1);
  }

  /** Shows those of a scale its latest batch. */
  void follow(ScaleScan scan) {
    all.removeIf(change -> change.ended);
    for (PairChange change : all) {
      if (change.scan == scan) {
        change.follow();
      }
    }
  }

  PairChange get(int id) {
    return all.stream().filter(it -> it.id() == id).findFirst().orElseThrow();
  }

  boolean holding() {
    return all.stream().anyMatch(it -> !it.ended);
  }

  /** The scans, which are found by their scales, must have been kept. */
  void keep(Section section, IntFunction<ScaleScan> scans) {
    lastId = section.keep("last id", lastId);
    all.removeIf(change -> change.ended);
    Section table = section.section("changes");
    for (int k = 0, count = table.keepCount("count", all.size()); k < count; k++) {
      if (section.loading()) {
        ScaleScan scan = scans.apply(table.keep("scale", 0));
        list(table.keep("id", 0), scan, Records.load(table, "alarm").as(Event.Alarm.class));
      } else {
        table.keep("scale", all.get(k).scan.scale);
        table.keep("id", all.get(k).id());
        table.keep("alarm", all.get(k).alarm().fields().toBytes());
      }
      all.get(k).keep(table);
    }
  }
}
