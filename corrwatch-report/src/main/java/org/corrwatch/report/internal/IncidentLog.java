package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.corrwatch.Ending;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.internal.text.ClosingText;
import org.jspecify.annotations.Nullable;

/**
 * A detector's incidents, each with its findings and their plots. When there is no room for all,
 * the latest and the worst stay.
 */
final class IncidentLog {
  private static final int MOST_FINDINGS = 40;

  /** Every incident that has plots keeps those of so many findings before any keeps more. */
  private static final int FIRST_FINDINGS = 3;

  /** One in so many places is kept for the latest, however slight they are. */
  private static final int SHARE_OF_LATEST = 4;

  /** A finding, with what ended it and the rows to plot. */
  static final class Found {
    final Finding finding;
    @Nullable Ending ending;
    @Nullable Excerpt excerpt;

    private Found(Finding finding) {
      this.finding = finding;
    }
  }

  /** An incident. Its findings come before its first news. */
  static final class Entry {
    final List<Found> findings = new ArrayList<>();
    private @Nullable Incident first;
    private @Nullable Incident latest;

    /** How many findings it has had, kept or not. */
    int findingCount;

    Incident first() {
      return Objects.requireNonNull(first);
    }

    Incident latest() {
      return Objects.requireNonNull(latest);
    }
  }

  private record Plot(Entry entry, Found found, int place) {}

  static final Comparator<Entry> WORST_FIRST =
      Comparator.comparing(Entry::latest, ClosingText.WORST_FIRST);

  private final Room room;
  private final NavigableMap<Integer, Entry> entries = new TreeMap<>();
  private final List<Excerpt> growing = new ArrayList<>();

  IncidentLog(Room room) {
    this.room = room;
  }

  /** Takes a finding, unless it is known or its incident has too many. */
  void add(Finding finding, @Nullable Excerpt excerpt) {
    Entry entry = entry(finding.incident());
    // One without an excerpt is from an earlier run, which counted it if it kept a report.
    if (excerpt == null
        && (entry.findings.size() == MOST_FINDINGS
            || entry.findings.stream()
                .anyMatch(known -> is(known, finding.type(), finding.number())))) {
      return;
    }
    entry.findingCount++;
    if (entry.findings.size() == MOST_FINDINGS) {
      return;
    }
    Found found = new Found(finding);
    found.excerpt = excerpt;
    entry.findings.add(found);
    if (excerpt != null) {
      growing.add(excerpt);
    }
  }

  void add(Ending ending) {
    for (Entry entry : entries.descendingMap().values()) {
      for (Found found : entry.findings) {
        if (is(found, ending.findingType(), ending.number())) {
          found.ending = ending;
          return;
        }
      }
    }
  }

  void add(Incident news) {
    Entry entry = entry(news.incident());
    entry.first = entry.first == null ? news : entry.first;
    entry.latest = news;
  }

  Entry entry(int incident) {
    return entries.computeIfAbsent(incident, number -> new Entry());
  }

  private static boolean is(Found found, String type, int number) {
    return found.finding.number() == number && found.finding.type().equals(type);
  }

  /** Gives the next row to the plots that want it. */
  void extend(KeptRow row, Excerpt.ImpliedLevels levels) {
    growing.removeIf(excerpt -> !excerpt.extend(row));
    growing.forEach(excerpt -> excerpt.imply(levels));
  }

  /** Returns the incidents that are kept, by number. */
  List<Entry> all() {
    return entries.values().stream().filter(entry -> entry.latest != null).toList();
  }

  /** Gives up the slightest incidents and plots that there is no room for. */
  void trim() {
    List<Entry> all = all();
    int surplus = all.size() - room.incidents();
    if (surplus > 0) {
      for (Entry entry :
          allButLatest(all, room.incidents()).stream()
              .sorted(WORST_FIRST.reversed())
              .limit(surplus)
              .toList()) {
        entry.findings.forEach(found -> growing.remove(found.excerpt));
        entries.remove(entry.latest().incident());
      }
    }
    List<Plot> plots = new ArrayList<>();
    for (Entry entry : all()) {
      for (int place = 0; place < entry.findings.size(); place++) {
        if (entry.findings.get(place).excerpt != null) {
          plots.add(new Plot(entry, entry.findings.get(place), place));
        }
      }
    }
    if (plots.size() > room.plots()) {
      Comparator<Plot> best =
          Comparator.comparing((Plot plot) -> plot.place >= FIRST_FINDINGS)
              .thenComparing(Plot::entry, WORST_FIRST)
              .thenComparingInt(Plot::place);
      for (Plot plot :
          allButLatest(plots, room.plots()).stream()
              .sorted(best.reversed())
              .limit(plots.size() - (long) room.plots())
              .toList()) {
        growing.remove(plot.found.excerpt);
        plot.found.excerpt = null;
      }
    }
  }

  private static <T> List<T> allButLatest(List<T> items, int places) {
    return items.subList(0, items.size() - Math.max(1, places / SHARE_OF_LATEST));
  }
}
