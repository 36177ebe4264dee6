package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.Departure;
import org.corrwatch.Return;
import org.jspecify.annotations.Nullable;

/** The first and the latest departures of a run, a few of them with the rows to plot. */
final class DepartureLog {
  /** A departure, and the return that ended it. */
  static final class Entry {
    final Departure departure;

    /** Whether it is from before this run resumed. */
    final boolean earlier;

    @Nullable Return ending;

    private Entry(Departure departure, boolean earlier) {
      this.departure = departure;
      this.earlier = earlier;
    }
  }

  private final FirstAndLatest<Entry> entries = new FirstAndLatest<>(250);
  private final FirstAndLatest<LevelExcerpt> plotted = new FirstAndLatest<>(25);
  private final List<LevelExcerpt> growing = new ArrayList<>();

  /** Takes a departure of this run with its excerpt, or one of an earlier run without. */
  void add(Departure departure, @Nullable LevelExcerpt excerpt) {
    entries.add(new Entry(departure, excerpt == null));
    if (excerpt != null) {
      plotted.add(excerpt);
      growing.add(excerpt);
    }
  }

  void extend(KeptRow row) {
    growing.removeIf(excerpt -> !excerpt.extend(row));
  }

  void end(Return back) {
    for (Entry entry : entries.kept()) {
      if (entry.departure.departure() == back.departure()) {
        entry.ending = back;
      }
    }
  }

  void halve() {
    entries.halve();
    plotted.halve();
  }

  /** Returns those that are kept. */
  List<Entry> all() {
    return entries.kept();
  }

  /** Returns how many there were, kept or not, those of an earlier run among them. */
  long count() {
    return entries.count();
  }

  /** Returns how many this run gave. */
  long countNew() {
    return plotted.count();
  }

  /** Returns the excerpts by their departures' numbers. */
  Map<Integer, LevelExcerpt> excerpts() {
    Map<Integer, LevelExcerpt> excerpts = new HashMap<>();
    plotted.kept().forEach(excerpt -> excerpts.put(excerpt.departure().departure(), excerpt));
    return excerpts;
  }
}
