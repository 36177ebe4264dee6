package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The end of a run, of one detector or of a fleet: its worst incidents, its totals, and what it
 * could not watch.
 */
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

  private record Listed(@Nullable String unit, Incident news) {}

  private record Totals(@Nullable String unit, Event.Summary summary) {}

  /** The latest news of the worst incidents. One that drops out returns if it gets worse. */
  private final List<Listed> worst = new ArrayList<>();

  private final List<Totals> units = new ArrayList<>();

  public ClosingText(Settings settings, Moments moments) {
    this.settings = settings;
    this.moments = moments;
  }

  /** Takes an incident's latest news. */
  public void add(@Nullable String unit, Incident news) {
    worst.removeIf(it -> Objects.equals(it.unit, unit) && it.news.incident() == news.incident());
    worst.add(new Listed(unit, news));
    worst.sort(Comparator.comparing(Listed::news, WORST_FIRST));
    worst.subList(Math.min(MOST_LISTED, worst.size()), worst.size()).clear();
  }

  /** Takes a detector's totals. */
  public void add(@Nullable String unit, Event.Summary summary) {
    units.add(new Totals(unit, summary));
  }

  /**
   * Returns the lines for the totals that were added since the last call, or none.
   *
   * @param interval the mean time from row to row, if that is known
   */
  public List<String> take(Supplier<@Nullable Duration> interval, Commands commands) {
    List<String> lines = units.isEmpty() ? List.of() : lines(interval.get(), commands);
    units.clear();
    return lines;
  }

  private List<String> lines(@Nullable Duration interval, Commands commands) {
    long rows =
        units.stream().mapToLong(it -> it.summary.rows() - it.summary.skipped()).max().orElse(0);
    long training = total(summary -> summary.training() ? 1 : 0);
    if (training == units.size()) {
      return List.of(
          settings.baseline() == BaselineSource.LEARN && rows < settings.trainingRows()
              ? "Still learning what is normal: "
                  + Words.count(rows)
                  + " of "
                  + Words.plural(settings.trainingRows(), "row")
                  + " so far."
              : "Nothing has been watched. " + Phrases.trainingWaits(settings, rows));
    }
    boolean fleet = units.get(0).unit != null;
    List<String> lines = new ArrayList<>(List.of(""));
    lines.add(found(fleet ? Words.plural(units.size(), "unit") : Words.plural(rows, "row"), fleet));
    if (worst.size() > (fleet ? 0 : 1)) {
      list(lines);
    }
    List<String> open =
        units.stream()
            .flatMap(
                it -> it.summary.open().stream().map(number -> "incident " + number + of(it.unit)))
            .toList();
    if (!open.isEmpty()) {
      lines.add("Not over yet: " + Words.list(open, MOST_LISTED) + ".");
    }
    String explain =
        fleet || worst.isEmpty() ? null : commands.explain(worst.get(0).news, moments.style());
    if (explain != null) {
      lines.add(
          "To see all that changed in incident " + worst.get(0).news.incident() + ": " + explain);
    }
    String rate = Phrases.rate(settings, interval, fleet);
    if (rate != null) {
      lines.add(rate);
    }
    long unwatched =
        total(summary -> summary.training() ? summary.variables() : summary.unwatched());
    lines.add(
        Phrases.unwatched(unwatched, total(Event.Summary::variables))
            + (unwatched > 0 ? " --coverage says why." : ""));
    return lines;
  }

  private String found(String read, boolean fleet) {
    long alarms = total(Event.Summary::alarms);
    long departures = total(Event.Summary::departures);
    long excursions = total(Event.Summary::excursions);
    if (alarms > 0 && settings.afterAlarm() == AfterAlarm.STOP && !fleet) {
      return "Stopped at the first alarm, after " + read + ".";
    } else if (alarms + departures + excursions == 0) {
      return "Nothing found in " + read + ".";
    }
    return Words.plural(total(Event.Summary::incidents), "incident")
        + " in "
        + read
        + ", from "
        + Phrases.totals(alarms, departures, excursions)
        + ".";
  }

  private void list(List<String> lines) {
    ShortNames names =
        ShortNames.of(
            worst.stream()
                .flatMap(it -> it.news.variables().stream().limit(MOST_NAMES + 1))
                .toList());
    String shared = names.shared();
    lines.add(
        "The worst first" + (shared == null ? "" : ", among " + Words.printable(shared)) + ":");
    for (Listed listed : worst) {
      Incident incident = listed.news;
      lines.add(
          "  Incident "
              + incident.incident()
              + of(listed.unit)
              + " ("
              + Words.of(incident.severity())
              + ") from "
              + moments.place(incident.onsetRow(), incident.onsetTime())
              + ": "
              + Words.list(incident.variables().stream().map(names::shorten).toList(), MOST_NAMES)
              + ".");
    }
  }

  private long total(ToLongFunction<Event.Summary> count) {
    return units.stream().map(Totals::summary).mapToLong(count).sum();
  }

  private static String of(@Nullable String unit) {
    return unit == null ? "" : " of " + Words.printable(unit);
  }
}
