package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.Settings;
import org.jspecify.annotations.Nullable;

/** The end of one detector's run: its worst incidents, its totals, and what it could not watch. */
public final class ClosingText {
  /** The highest severity first, then the highest score, then the earliest. */
  public static final Comparator<Incident> WORST_FIRST =
      Comparator.comparing(Incident::severity)
          .thenComparingDouble(Incident::score)
          .reversed()
          .thenComparingInt(Incident::incident);

  private static final int MOST_LISTED = 5;
  private static final int MOST_NAMES = 3;

  private final Settings settings;
  private final Moments moments;

  /** The latest news of the worst incidents. One that drops out returns if it gets worse. */
  private final Map<Integer, Incident> worst = new HashMap<>();

  public ClosingText(Settings settings, Moments moments) {
    this.settings = settings;
    this.moments = moments;
  }

  /** Takes an incident's latest news. */
  public void add(Incident news) {
    worst.put(news.incident(), news);
    if (worst.size() > MOST_LISTED) {
      worst.values().stream().max(WORST_FIRST).ifPresent(least -> worst.remove(least.incident()));
    }
  }

  /** Returns the lines, given the mean time from row to row if that is known. */
  public List<String> lines(Event.Summary summary, @Nullable Duration interval, Commands commands) {
    long rows = summary.rows() - summary.skipped();
    if (summary.training()) {
      return List.of(
          settings.baseline() == BaselineSource.LEARN && rows < settings.trainingRows()
              ? "Still learning what is normal: "
                  + Words.count(rows)
                  + " of "
                  + Words.plural(settings.trainingRows(), "row")
                  + " so far."
              : "Nothing has been watched. " + Phrases.trainingWaits(settings, rows));
    }
    List<String> lines = new ArrayList<>(List.of(""));
    String read = Words.plural(rows, "row");
    if (summary.alarms() > 0 && settings.afterAlarm() == AfterAlarm.STOP) {
      lines.add("Stopped at the first alarm, after " + read + ".");
    } else if (summary.alarms() + summary.departures() + summary.excursions() == 0) {
      lines.add("Nothing found in " + read + ".");
    } else {
      lines.add(
          Words.plural(summary.incidents(), "incident")
              + " in "
              + read
              + ", from "
              + Phrases.totals(summary)
              + ".");
    }
    List<Incident> listed = worst.values().stream().sorted(WORST_FIRST).toList();
    if (listed.size() > 1) {
      list(listed, lines);
    }
    if (!summary.open().isEmpty()) {
      List<String> open = summary.open().stream().map(number -> "incident " + number).toList();
      lines.add("Not over yet: " + Words.list(open, MOST_LISTED) + ".");
    }
    String explain = listed.isEmpty() ? null : commands.explain(listed.get(0), moments.style());
    if (explain != null) {
      lines.add("To see all that changed in incident " + listed.get(0).incident() + ": " + explain);
    }
    String rate = Phrases.rate(settings, interval);
    if (rate != null) {
      lines.add(rate);
    }
    lines.add(
        Phrases.unwatched(summary.unwatched(), summary.variables())
            + (summary.unwatched() > 0 ? " --coverage says why." : ""));
    return lines;
  }

  private void list(List<Incident> listed, List<String> lines) {
    ShortNames names =
        ShortNames.of(
            listed.stream().flatMap(it -> it.variables().stream().limit(MOST_NAMES + 1)).toList());
    String shared = names.shared();
    lines.add(
        "The worst first" + (shared == null ? "" : ", among " + Words.printable(shared)) + ":");
    for (Incident incident : listed) {
      lines.add(
          "  Incident "
              + incident.incident()
              + " ("
              + incident.severity().name().toLowerCase(Locale.ROOT)
              + ") from "
              + moments.place(incident.onsetRow(), incident.onsetTime())
              + ": "
              + Words.list(incident.variables().stream().map(names::shorten).toList(), MOST_NAMES)
              + ".");
    }
  }
}
