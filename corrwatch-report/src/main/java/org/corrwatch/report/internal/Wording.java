package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Words.plural;
import static org.corrwatch.io.internal.text.Words.roughly;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.report.internal.Findings.Incident;
import org.jspecify.annotations.Nullable;

/**
 * The plain words at the top of the page. They are written here and not by the page's script, so
 * that they show in a mail program's preview too.
 */
final class Wording {
  static final int MOST_TOLD = 3;

  private final Findings run;
  private final Settings settings;
  private final WallClock clock;

  Wording(Findings run, WallClock clock) {
    this.run = run;
    this.settings = run.settings;
    this.clock = clock;
  }

  /** Returns the page's heading, as text. */
  String headline() {
    long alarms = run.incidents.count();
    if (alarms == 1) {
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
    if (incidents.isEmpty()) {
      items.add(quiet());
    } else if (run.incidents.count() <= MOST_TOLD) {
      incidents.forEach(
          incident -> items.add(tell(incidents.size() > 1 ? link(incident) + ": " : "", incident)));
    } else {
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
    for (Incident incident : run.inherited.kept()) {
      items.add(tell("Alarm " + incident.alarm.alarm() + ", from an earlier run: ", incident));
    }
    long untold = run.inherited.count() - run.inherited.kept().size();
    if (untold > 0) {
      items.add("Also in force when this run began: " + plural(untold, "more alarm") + ".");
    }
    return items.stream().map(item -> "<li>" + item + "</li>").collect(Collectors.joining("\n"));
  }

  private static String link(Incident incident) {
    int number = incident.alarm.alarm();
    return "<a href=\"#alarm-" + number + "\">Alarm " + Words.count(number) + "</a>";
  }

  private String tell(String opening, Incident incident) {
    Event.Alarm alarm = incident.alarm;
    StringBuilder words = new StringBuilder(opening);
    if (alarm.broad()) {
      words.append(opening.isEmpty() ? "Many" : "many").append(" variables changed at once. ");
      words.append(alarm.pairs().isEmpty() ? "" : "Among them, ");
    }
    if (!alarm.pairs().isEmpty()) {
      Event.Pair pair = alarm.pairs().get(0);
      words
          .append(names(List.of(pair.a(), pair.b())))
          .append(' ')
          .append(Phrases.change(pair, Phrases.points(alarm, 1)));
      words.append(": their correlation went from ").append(correlation(pair.before()));
      words.append(" to ").append(correlation(pair.after()));
      words.append(
          settings.method() == Method.SCAN ? ". " : " in the batches where it stood out. ");
    } else if (!alarm.variables().isEmpty()) {
      words.append(names(alarm.variables().stream().limit(3).toList())).append(" changed most. ");
    }
    words.append("It began around ").append(time(alarm.onsetRow(), alarm.onsetTime()));
    words.append(" and was caught ").append(at(alarm.row(), alarm.time())).append('.');
    return words.append(ending(incident.ending)).toString();
  }

  private String ending(@Nullable Event ending) {
    if (ending instanceof Event.Clear clear) {
      return " It was over by " + time(clear.row(), clear.time()) + ".";
    } else if (ending instanceof Event.Relearn relearn) {
      return " It lasted, and became the new normal " + at(relearn.row(), relearn.time()) + ".";
    }
    return settings.afterAlarm() == AfterAlarm.HOLD ? " It had not ended by the last row." : "";
  }

  private static String correlation(double value) {
    return Phrases.correlation(value).replace('-', '−');
  }

  private String quiet() {
    Timeline.Point peak = run.timeline.peak();
    if (peak == null && run.trainedUntil() > 0) {
      long left = settings.trainingRows() - run.trainedUntil();
      return left > 0
          ? "Watching begins after " + plural(left, "more row") + "."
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
                  + plural(run.start == null ? settings.trainingRows() : run.start.row(), "row")
                  + ".";
        });
    if (settings.afterAlarm() == AfterAlarm.STOP && run.incidents.count() > 0) {
      sentences.add("Watching stopped at the alarm.");
    }
    String chance = Phrases.falseAlarms(settings, run.pace.interval());
    if (chance != null) {
      sentences.add("Chance alone should raise an alarm " + chance + ".");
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
        .map(name -> "<bdi class=\"name\">" + Text.html(Text.name(name)) + "</bdi>")
        .collect(Collectors.joining(" and "));
  }
}
