package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Words.plural;
import static org.corrwatch.io.internal.text.Words.roughly;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.report.internal.RunRecord.Incident;
import org.jspecify.annotations.Nullable;

/**
 * The plain words at the top of the page. They are written here and not by the page's script, so
 * that they show in a mail program's preview too.
 */
final class PageSummary {
  static final int MOST_TOLD = 3;
  private static final int MOST_DATED = 8;

  private final RunRecord run;
  private final Settings settings;
  private final WallClock clock;

  PageSummary(RunRecord run, WallClock clock) {
    this.run = run;
    this.settings = run.settings;
    this.clock = clock;
  }

  /** Returns the page's heading, as HTML without elements. */
  String headline() {
    long alarms = run.incidents.count();
    List<DepartureLog.Entry> own =
        loneDepartures().stream().filter(entry -> !entry.earlier).toList();
    if (alarms == 0 && own.size() == 1) {
      Departure departure = own.get(0).departure;
      return PageText.html(PageText.name(departure.variables().get(0)))
          + " parted from its partners around "
          + clock.name(departure.onsetRow(), departure.onsetTime());
    } else if (!own.isEmpty()) {
      return (alarms == 0 ? "" : plural(alarms, "change") + " of correlation and ")
          + plural(run.departures.countNew(), "departure");
    } else if (alarms == 1) {
      Event.Alarm alarm = run.incidents.kept().get(0).alarm;
      return "Correlations changed around " + clock.name(alarm.onsetRow(), alarm.onsetTime());
    } else if (alarms > 1) {
      return byChance() >= alarms / 2.0
          ? plural(alarms, "alarm") + ", where chance alone would give about " + roughly(byChance())
          : "Correlations changed " + plural(alarms, "time");
    } else if (run.earlierChangeGoesOn()) {
      return "No new alarm, but an earlier change goes on";
    } else if (run.batchesWatched > 0) {
      return run.rowsBefore > 0 ? "No new change was found" : "No change in correlations was found";
    }
    return run.trainedUntil() > 0 ? "Still learning what is normal" : "Nothing new to examine";
  }

  /** Returns how many false alarms to expect of this run, or 0 if its rate is unknown. */
  private double byChance() {
    return settings.threshold() == null ? run.batchesWatched / settings.arl() : 0;
  }

  /** Returns what was found, as HTML. */
  String findings() {
    List<Incident> incidents = run.incidents.kept();
    List<String> items = new ArrayList<>();
    List<DepartureLog.Entry> lone = loneDepartures();
    if (run.incidents.count() <= MOST_TOLD) {
      boolean several = incidents.size() + lone.size() > 1;
      incidents.forEach(
          incident -> items.add(tell(several ? link(incident) + ": " : "", incident)));
    } else {
      broadOnes(incidents).ifPresent(items::add);
      items.add(tell(link(incidents.get(0)) + ", the first: ", incidents.get(0)));
      incidents.subList(1, incidents.size() - 1).stream()
          .filter(incident -> incident.ending instanceof Event.Relearn)
          .reduce((earlier, later) -> later)
          .ifPresent(incident -> items.add(tell(link(incident) + ", which lasted: ", incident)));
      items.add(
          tell(
              link(incidents.get(incidents.size() - 1)) + ", the latest: ",
              incidents.get(incidents.size() - 1)));
    }
    if (lone.size() <= MOST_TOLD) {
      lone.forEach(entry -> items.add(tell(entry, entry.earlier ? ", from an earlier run" : "")));
    } else {
      items.add(tell(lone.get(0), ", the first"));
      items.add(tell(lone.get(lone.size() - 1), ", the latest"));
    }
    if (incidents.isEmpty()) {
      items.add(quiet());
    }
    for (Incident incident : run.inherited.kept().stream().limit(MOST_TOLD).toList()) {
      items.add(tell(link(incident) + ", from an earlier run: ", incident));
    }
    long untold = run.inherited.count() - MOST_TOLD;
    if (untold > 0) {
      items.add("Also in force when this run began: " + plural(untold, "more alarm") + ".");
    }
    return items.stream().map(item -> "<li>" + item + "</li>").collect(Collectors.joining("\n"));
  }

  /** Dates the latest broad alarms, which the few that are told in full would hide. */
  private Optional<String> broadOnes(List<Incident> incidents) {
    List<String> dated =
        incidents.stream()
            .filter(incident -> incident.alarm.broad())
            .map(it -> link(it) + " " + at(it.alarm.row(), it.alarm.time()))
            .toList();
    int untold = Math.max(0, dated.size() - MOST_DATED);
    return dated.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Many variables changed at once"
                + (untold > 0 ? ", most lately: " : ": ")
                + String.join(", ", dated.subList(untold, dated.size()))
                + ".");
  }

  /** Returns the departures that are not told with an alarm. */
  private List<DepartureLog.Entry> loneDepartures() {
    return run.departures.all().stream().filter(entry -> run.alarmOf(entry) == null).toList();
  }

  private String tell(DepartureLog.Entry entry, String which) {
    Departure departure = entry.departure;
    Return back = entry.ending;
    String ending =
        back == null
            ? " It had not come back by the last row."
            : back.accepted()
                ? " It stayed, and its new level became normal " + at(back.row(), back.time()) + "."
                : " It was back by " + time(back.row(), back.time()) + ".";
    return link(departure)
        + which
        + ": "
        + at(departure.row(), departure.time())
        + ", "
        + level(departure)
        + "."
        + ending;
  }

  private static String level(Departure departure) {
    return Phrases.level(departure, true, name -> names(List.of(name)));
  }

  private static String link(Departure departure) {
    int number = departure.departure();
    return "<a href=\"#departure-" + number + "\">Departure " + Words.count(number) + "</a>";
  }

  private static String link(Incident incident) {
    int number = incident.alarm.alarm();
    return "<a href=\"#alarm-" + number + "\">Alarm " + Words.count(number) + "</a>";
  }

  private String tell(String opening, Incident incident) {
    Event.Alarm alarm = incident.alarm;
    String overall = incident.overall();
    StringBuilder words = new StringBuilder(opening);
    if (alarm.broad()) {
      words.append(opening.isEmpty() ? "Many" : "many").append(" variables changed at once. ");
      words.append(alarm.pairs().isEmpty() || overall != null ? "" : "Among them, ");
    }
    if (overall != null) {
      words.append(overall).append(' ');
    } else if (!alarm.pairs().isEmpty()) {
      Event.Pair pair = alarm.pairs().get(0);
      words
          .append(names(List.of(pair.a(), pair.b())))
          .append(' ')
          .append(Phrases.change(pair, Phrases.points(alarm, incident.scale())));
      words.append(": their correlation went from ").append(correlation(pair.before()));
      words.append(" to ").append(correlation(pair.after()));
      words.append(
          settings.method() == Method.SCAN ? ". " : " in the batches where it stood out. ");
    } else if (!alarm.variables().isEmpty()) {
      words.append(names(alarm.variables().stream().limit(3).toList())).append(" changed most. ");
    }
    if (incident.scale() > 1) {
      words
          .append("It shows in ")
          .append(Phrases.scale(incident.scale(), run.pace.step()))
          .append(". ");
    }
    words.append("It began around ").append(time(alarm.onsetRow(), alarm.onsetTime()));
    words.append(" and was caught ").append(at(alarm.row(), alarm.time())).append('.');
    words.append(ending(incident.ending));
    run.departures.all().stream()
        .filter(entry -> incident.equals(run.alarmOf(entry)))
        .map(entry -> entry.departure)
        .findFirst()
        .ifPresent(
            same ->
                words.append(" " + link(same) + " is likely the same event: " + level(same) + "."));
    return words.toString();
  }

  private String ending(@Nullable Event ending) {
    if (ending instanceof Event.Clear clear) {
      return " It was over by " + time(clear.row(), clear.time()) + ".";
    } else if (ending instanceof Event.Relearn relearn) {
      return run.adapts
          ? " It lasted, and from "
              + time(relearn.row(), relearn.time())
              + " both the old and the new state count as normal."
          : " It lasted, and became the new normal " + at(relearn.row(), relearn.time()) + ".";
    }
    return settings.afterAlarm() == AfterAlarm.HOLD ? " It had not ended by the last row." : "";
  }

  private static String correlation(double value) {
    return Phrases.correlation(value).replace('-', '−');
  }

  private String quiet() {
    EvidenceTimeline.Point peak = run.timeline.peak();
    if (peak == null && run.trainedUntil() > 0) {
      long left = settings.trainingRows() - run.trainedUntil();
      return left > 0
          ? "Watching begins after " + plural(left, "more row") + "."
          : run.start == null
              ? Phrases.trainingWaits(settings, run.trainedUntil())
              : "Training has just ended, and no batch has been examined yet.";
    } else if (peak == null) {
      return "No batch of " + plural(settings.batchSize(), "row") + " was examined in this run.";
    }
    String examined = "No alarm in " + plural(run.batchesWatched, "batch") + ".";
    long percent = (long) Math.floor(100 * peak.statistic() / run.threshold());
    if (percent <= 0) {
      return examined + " The evidence of a change stayed far below the alarm threshold.";
    }
    return String.format(
        Locale.ROOT,
        "%s The evidence of a change came closest %s, at %d%% of the alarm threshold%s.",
        examined,
        at(peak.row(), peak.time()),
        percent,
        peak.variables().isEmpty() ? "" : ", when " + names(peak.variables()) + " stood out most");
  }

  /** Returns what was read and how far an alarm can be trusted, as HTML. */
  String context() {
    List<String> sentences = new ArrayList<>();
    if (run.first != null && run.last != null) {
      String period =
          run.first.time() == null
              ? ""
              : ", from "
                  + time(run.first.number(), run.first.time())
                  + " to "
                  + time(run.last.number(), run.last.time())
                  + (clock.zone() == null ? "" : " " + clock.zone());
      String size = plural(run.rows(), "row") + " of " + plural(run.variables(), "variable");
      sentences.add("Read " + size + period + ".");
    }
    if (run.passedOver > 0) {
      sentences.add("Of those, " + Words.count(run.passedOver) + " were passed over, as asked.");
    }
    if (run.rowsBefore > 0) {
      sentences.add(
          "This run resumed after "
              + plural(run.rowsBefore, "earlier row")
              + (run.earlierAlarms() > 0 ? " and " + plural(run.earlierAlarms(), "alarm") : "")
              + ", which the charts do not show.");
    }
    sentences.add(
        switch (settings.baseline()) {
          case INDEPENDENT -> "The variables were assumed to be independent in normal times.";
          case FITTED -> "Normal behaviour comes from a baseline that was fitted beforehand.";
          case LEARN ->
              "Normal behaviour is learned from the first "
                  + plural(Math.max(settings.trainingRows(), run.trainedUntil()), "row")
                  + (run.adapts ? ", and then from those that pass without an alarm." : ".");
        });
    if (settings.afterAlarm() == AfterAlarm.STOP && run.incidents.count() > 0) {
      sentences.add("Watching stopped at the alarm.");
    }
    String chance = Phrases.chance(settings, run.pace.interval());
    if (chance != null) {
      sentences.add(chance);
    }
    if (Phrases.beyondChance(settings, run.incidents.count(), run.batchesWatched)) {
      sentences.add(Phrases.DRIFT);
    }
    return String.join(" ", sentences);
  }

  private String at(long row, @Nullable Instant time) {
    return (time != null && clock.daily() ? "on " : "at ") + time(row, time);
  }

  private String time(long row, @Nullable Instant time) {
    return "<span class=\"when\">" + clock.name(row, time) + "</span>";
  }

  private static String names(List<String> names) {
    return names.stream()
        .map(name -> "<bdi class=\"name\">" + PageText.html(PageText.name(name)) + "</bdi>")
        .collect(Collectors.joining(" and "));
  }
}
