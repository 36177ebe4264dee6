package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Words.plural;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.text.Anchors;
import org.corrwatch.io.internal.text.FindingWords;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.ShortNames;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The plain words at the top of the page, as HTML. They are written here and not by the page's
 * script, so that they show in a mail program's preview too.
 */
final class PageSummary {
  private static final int MOST_TOLD = 3;

  private record Told(RunRecord run, IncidentLog.Entry entry) {}

  private final List<RunRecord> runs;
  private final RunRecord lead;
  private final Settings settings;
  private final WallClock clock;
  private final ShortNames names;
  private final List<Told> worstFirst;

  PageSummary(Report report, ShortNames names) {
    this.runs = report.runs;
    this.lead = runs.get(0);
    this.settings = lead.settings;
    this.clock = report.clock;
    this.names = names;
    worstFirst =
        runs.stream()
            .flatMap(run -> run.incidents.all().stream().map(entry -> new Told(run, entry)))
            .sorted(Comparator.comparing(Told::entry, IncidentLog.WORST_FIRST))
            .toList();
  }

  boolean foundAny() {
    return !worstFirst.isEmpty();
  }

  /** Returns the page's heading, which has no elements. */
  String headline() {
    long all = total(Event.Summary::incidents);
    if (worstFirst.isEmpty()) {
      return runs.stream().allMatch(run -> run.summary.training())
          ? "Still learning what is normal"
          : runs.stream().allMatch(run -> run.timeline.peak() == null)
              ? "Nothing new to examine"
              : all > 0 ? "Nothing new was found" : "Nothing was found";
    }
    Incident worst = worstFirst.get(0).entry.latest();
    String when = clock.name(worst.onsetRow(), worst.onsetTime());
    return (all <= 1 ? "One incident, around " : plural(all, "incident") + ", the worst around ")
        + when;
  }

  /** Returns the worst incidents, as items of a list. */
  String findings() {
    List<String> items = new ArrayList<>();
    worstFirst.stream().limit(MOST_TOLD).map(told -> tell(told, "")).forEach(items::add);
    // A slight incident of this run matters more to its reader than a third old one.
    worstFirst.stream()
        .filter(told -> told.run.resumedAt > 0 && told.entry.latest().row() > told.run.resumedAt)
        .findFirst()
        .filter(told -> worstFirst.indexOf(told) >= MOST_TOLD)
        .ifPresent(told -> items.add(0, tell(told, ", the worst of this run")));
    if (items.isEmpty()) {
      items.add(quiet());
    }
    return items.stream().map(item -> "<li>" + item + "</li>").collect(Collectors.joining("\n"));
  }

  private String tell(Told told, String which) {
    Incident incident = told.entry.latest();
    String unit = told.run.unit;
    FindingWords words = FindingWords.past(this::name);
    String what =
        words.of(incident, told.entry.findings.stream().map(found -> found.finding).toList());
    return "<a href=\""
        + Anchors.of(unit, "incident", incident.incident())
        + "\">Incident "
        + incident.incident()
        + (unit == null ? "" : " of " + PageText.html(PageText.name(unit)))
        + "</a> ("
        + Words.of(incident.severity())
        + which
        + "), from "
        + time(incident.onsetRow(), incident.onsetTime())
        + ": "
        + what
        + ". "
        + outcome(told);
  }

  private String outcome(Told told) {
    Incident incident = told.entry.latest();
    String when = time(incident.row(), incident.time());
    return switch (incident.status()) {
      case OVER -> "It was over by " + when + ".";
      case ACCEPTED -> "It lasted, and has counted as normal since " + when + ".";
      case OPEN, WORSE ->
          told.run.isOpen(told.entry) ? "It had not ended by the last row." : "It has ended since.";
    };
  }

  private String quiet() {
    long rows = lead.summary.rows() - lead.summary.skipped();
    if (lead.summary.training()) {
      long left = settings.trainingRows() - rows;
      return left > 0
          ? "Watching begins after " + plural(left, "more row") + "."
          : Phrases.trainingWaits(settings, rows);
    }
    EvidenceTimeline.Point peak = lead.timeline.peak();
    if (peak == null) {
      return "No batch of " + plural(settings.batchSize(), "row") + " was examined in this run.";
    }
    long percent = (long) Math.floor(100 * peak.statistic() / lead.summary.threshold());
    if (percent <= 0 || percent >= 100 || runs.size() > 1) {
      return "There was no incident.";
    }
    return "There was no incident. A change of correlation came closest "
        + (peak.time() != null && clock.daily() ? "on " : "at ")
        + time(peak.row(), peak.time())
        + ", at "
        + percent
        + "% of the alarm threshold"
        + (peak.variables().isEmpty()
            ? ""
            : ", when " + Words.list(peak.variables(), 2, this::name) + " stood out most")
        + ".";
  }

  /** Returns what was read, what could not be watched, and what a high incident means. */
  String context() {
    List<String> sentences = new ArrayList<>();
    RunRecord.Moment first = lead.first;
    RunRecord.Moment last = lead.last;
    if (first != null && last != null) {
      String period =
          first.time() == null
              ? ""
              : ", from "
                  + time(first.row(), first.time())
                  + " to "
                  + time(last.row(), last.time())
                  + (clock.zone() == null ? "" : " " + clock.zone());
      sentences.add(
          "This page covers "
              + plural(last.row() - first.row() + 1, "row")
              + (lead.unit == null ? "" : " of " + plural(runs.size(), "unit"))
              + period
              + ".");
    }
    long unseen = first == null ? lead.resumedAt : first.row() - 1;
    if (unseen > 0) {
      sentences.add("The charts do not show " + plural(unseen, "earlier row") + ".");
    }
    if (lead.summary.skipped() > 0) {
      sentences.add(plural(lead.summary.skipped(), "row") + " were passed over, as asked.");
    }
    if (!lead.summary.training()) {
      sentences.add(
          Phrases.unwatched(total(Event.Summary::unwatched), total(Event.Summary::variables)));
    }
    sentences.add(
        switch (settings.baseline()) {
          case INDEPENDENT -> "The variables were assumed to be independent in normal times.";
          case FITTED -> "Normal behaviour comes from a baseline that was fitted beforehand.";
          case LEARN ->
              "Normal behaviour is learned from the first "
                  + plural(Math.max(settings.trainingRows(), lead.trainedUntil()), "row")
                  + (settings.adapt() ? ", and then from those that pass without a finding." : ".");
        });
    if (settings.afterAlarm() == AfterAlarm.STOP && total(Event.Summary::alarms) > 0) {
      sentences.add("Watching stopped at the alarm.");
    }
    sentences.add(
        Objects.toString(Phrases.rate(settings, lead.pace.interval(), lead.unit != null), ""));
    String shared = names.shared();
    if (shared != null) {
      sentences.add(
          "Names are shown without what they all share: <bdi class=\"name\">"
              + PageText.html(PageText.name(shared))
              + "</bdi>.");
    }
    return String.join(" ", sentences);
  }

  private long total(ToLongFunction<Event.Summary> count) {
    return runs.stream().map(run -> run.summary).mapToLong(count).sum();
  }

  private String time(long row, @Nullable Instant time) {
    return "<span class=\"when\">" + clock.name(row, time) + "</span>";
  }

  private String name(String name) {
    return "<bdi class=\"name\">" + PageText.html(PageText.name(names.shorten(name))) + "</bdi>";
  }
}
