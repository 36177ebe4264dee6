package org.corrwatch.io.event;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Phrases;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Sentences for people. The text of an event depends on it alone, so a run that resumes reads like
 * one that never stopped.
 */
public final class TextEventWriter implements EventWriter {
  private static final int MOST_NAMES = 8;
  private static final int MOST_PAIRS = 5;
  private static final int FEW_POINTS = 40;

  /** With fewer since the onset, the detector's figure takes in some points before it. */
  private static final int FEWEST_POINTS = 20;

  private static final double WIDE_BAND = 0.15;

  private final Writer out;
  private final TimeStyle times;
  private final Settings settings;
  private final Supplier<@Nullable Duration> rowInterval;
  private final Supplier<@Nullable Duration> rowStep;
  private String prefix = "";

  /** Takes the two measures of time that {@link Pace} keeps, each null while it is unknown. */
  public TextEventWriter(
      OutputStream out,
      @Nullable TimeStyle times,
      Settings settings,
      Supplier<@Nullable Duration> rowInterval,
      Supplier<@Nullable Duration> rowStep) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.times = Objects.requireNonNullElse(times, TimeStyle.UTC);
    this.settings = settings;
    this.rowInterval = rowInterval;
    this.rowStep = rowStep;
  }

  @Override
  public void write(@Nullable String unit, Event event) throws IOException {
    prefix = unit == null ? "" : "[" + Words.printable(unit) + "] ";
    if (event instanceof Event.Batch batch) {
      batch(batch);
    } else if (event instanceof Event.Alarm alarm) {
      alarm(alarm);
    } else if (event instanceof Departure departure) {
      departure(departure);
    } else if (event instanceof Return back) {
      line("");
      line(
          "Departure "
              + back.departure()
              + (back.accepted() ? " closed " : " ended ")
              + at(back.row(), back.time())
              + (back.accepted()
                  ? ": it has lasted, and the new level now counts as normal."
                  : ": back in line with its partners."));
    } else if (event instanceof Event.Start start) {
      start(start, settings.adapt());
    } else if (event instanceof Event.Clear clear) {
      line("");
      line(
          "Alarm "
              + clear.alarm()
              + " cleared "
              + at(clear.row(), clear.time())
              + ": back to normal.");
    } else if (event instanceof Event.Relearn relearn) {
      line("");
      line(
          "Alarm "
              + relearn.alarm()
              + " closed "
              + at(relearn.row(), relearn.time())
              + ": the change has lasted, and "
              + (settings.adapt()
                  ? "the old and the new state now both count as normal."
                  : "is the new normal."));
    } else if (event instanceof Event.Notice notice) {
      String where = notice.row() == 0 ? "" : " " + at(notice.row(), notice.time());
      line("Note" + where + ": " + Words.printable(notice.message()));
    } else if (event instanceof Event.Summary summary) {
      summary(summary);
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  private void start(Event.Start start, boolean adapts) throws IOException {
    String watching = "Watching " + Words.plural(start.variables().size(), "variable");
    line(
        switch (settings.baseline()) {
          case LEARN -> watching + ". Normal is what " + trainingRows(start) + ".";
          case FITTED -> watching + " against the saved baseline.";
          case INDEPENDENT -> watching + ", taken to be unrelated when all is normal.";
        });
    if (adapts) {
      line("It goes on learning from the rows that pass without an alarm.");
    }
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Event.LeftOut left : start.leftOut()) {
      byReason.computeIfAbsent(left.reason(), reason -> new ArrayList<>()).add(left.variable());
    }
    for (Map.Entry<String, List<String>> group : byReason.entrySet()) {
      line("Left out (" + group.getKey() + "): " + Words.list(group.getValue(), 3) + ".");
    }
  }

  /** Rows that were passed over, or in which nothing moved, make training end later. */
  private String trainingRows(Event.Start start) {
    if (start.row() > settings.trainingRows()) {
      return "the rows up to " + place(start.row(), start.time()) + " show";
    }
    return "the first "
        + Words.plural(start.row(), "row")
        + " show"
        + (start.time() == null ? "" : ", up to " + time(start.time()));
  }

  private void batch(Event.Batch batch) throws IOException {
    line(
        String.format(
            Locale.ROOT,
            "Batch %d %s: evidence %.2f, V %.3f%s",
            batch.batch(),
            at(batch.row(), batch.time()),
            batch.statistic(),
            batch.v(),
            batch.variables().isEmpty() ? "" : " for " + Words.list(batch.variables(), 3)));
  }

  private void alarm(Event.Alarm alarm) throws IOException {
    int scale = alarm.scaleRows();
    long points = Phrases.points(alarm, scale);
    line("");
    line("ALARM " + alarm.alarm() + " " + at(alarm.row(), alarm.time()));
    line(
        (alarm.broad() ? "  Many correlations changed" : "  Correlations changed")
            + since(alarm.onsetRow(), alarm.onsetTime(), alarm.time()));
    String overall = Phrases.overall(alarm.overall());
    if (overall != null) {
      line("  " + overall);
    }
    if (alarm.pairs().size() == 1 && alarm.variables().size() <= 2) {
      Event.Pair pair = alarm.pairs().get(0);
      line("  " + change(pair, points) + ":");
      line(
          "  their correlation went "
              + Phrases.fromTo(pair.before(), pair.after())
              + few(alarm, points)
              + ".");
      band(pair);
    } else {
      several(alarm, points);
    }
    if (scale > 1) {
      line("  Seen in " + Phrases.scale(scale, rowStep.get()) + ".");
    }

    if (alarm.alarm() == 1) {
      if (settings.baseline() != BaselineSource.INDEPENDENT) {
        line("  What is correlated is the variables' moves, not their levels.");
      }
      falseAlarms("  ");
    }
  }

  /** Says what a pair has been taught to count as normal, unless that is about one value. */
  private void band(Event.Pair pair) throws IOException {
    if (pair.normalHigh() - pair.normalLow() >= WIDE_BAND) {
      line(
          "  Anything "
              + Phrases.fromTo(pair.normalLow(), pair.normalHigh())
              + " had been normal for them.");
    }
  }

  private void several(Event.Alarm alarm, long points) throws IOException {
    // A broad alarm names only some of its variables, so counting the rest would mislead.
    List<String> names =
        alarm.variables().stream().limit(alarm.broad() ? MOST_NAMES : Long.MAX_VALUE).toList();
    if (!names.isEmpty()) {
      line("  Most involved: " + Words.list(names, MOST_NAMES) + ".");
    }
    if (!alarm.pairs().isEmpty()) {
      line("  The correlations that changed most" + few(alarm, points) + ":");
    }
    for (Event.Pair pair : alarm.pairs().subList(0, Math.min(MOST_PAIRS, alarm.pairs().size()))) {
      String before = Phrases.correlation(pair.before());
      String after = Phrases.correlation(pair.after());
      line(
          String.format(
              Locale.ROOT, "    from %5s to %5s  %s", before, after, change(pair, points)));
    }
  }

  /** Warns that a correlation is rough, since chance moves that of 40 points by 0.3. */
  private static String few(Event.Alarm alarm, long points) {
    long rows = alarm.row() - alarm.onsetRow() + 1;
    if (points < FEWEST_POINTS) {
      return ", on little data so far";
    }
    return points > FEW_POINTS ? "" : ", over only " + Words.plural(rows, "row");
  }

  private static String change(Event.Pair pair, long points) {
    return Words.list(List.of(pair.a(), pair.b()), 2) + " " + Phrases.change(pair, points);
  }

  private void departure(Departure departure) throws IOException {
    List<String> told = departure.partners().stream().limit(Phrases.MOST_PARTNERS).toList();
    List<String> others =
        departure.variables().stream().skip(1).filter(name -> !told.contains(name)).toList();
    line("");
    line("DEPARTURE " + departure.departure() + " " + at(departure.row(), departure.time()));
    line("  " + Phrases.level(departure, false, Words::printable) + ".");
    line(
        "  It parted from them"
            + since(departure.onsetRow(), departure.onsetTime(), departure.time()));
    if (!others.isEmpty()) {
      line("  Also involved: " + Words.list(others, MOST_NAMES) + ".");
    }
  }

  private void falseAlarms(String indent) throws IOException {
    String sentence = Phrases.chance(settings, rowInterval.get());
    if (sentence != null) {
      line(indent + sentence);
    }
  }

  private String since(long onsetRow, @Nullable Instant onset, @Nullable Instant now) {
    boolean timed = onset != null && now != null && onset.isBefore(now);
    return " around "
        + place(onsetRow, onset)
        + (timed ? ", " + Words.duration(Duration.between(onset, now)) + " earlier." : ".");
  }

  private void summary(Event.Summary summary) throws IOException {
    long training = settings.baseline() == BaselineSource.LEARN ? settings.trainingRows() : 0;
    long rows = summary.rows();
    if (rows < training) {
      line(
          "Still learning what is normal: "
              + Words.count(rows)
              + " of "
              + Words.count(training)
              + " rows so far.");
      return;
    } else if (summary.training()) {
      line("Nothing has been watched. " + Phrases.trainingWaits(settings, rows));
      return;
    }
    line("");
    int departures = summary.departures();
    String read =
        Words.plural(rows, "row") + " of " + Words.plural(summary.variables(), "variable");
    if (summary.alarms() == 0 && departures == 0) {
      line("No change of correlation found. Read " + read + ".");
    } else if (summary.alarms() > 0 && settings.afterAlarm() == AfterAlarm.STOP) {
      line("Stopped at the first alarm, after " + read + ".");
    } else {
      line(Phrases.totals(summary.alarms(), departures) + " in " + read + ".");
    }
    stillOpen(summary);
    if (summary.alarms() != 1) {
      falseAlarms("");
    }
    if (Phrases.beyondChance(settings, summary.alarms(), summary.batches())) {
      line(Phrases.DRIFT);
    }
  }

  private void stillOpen(Event.Summary summary) throws IOException {
    List<String> open = summary.open().stream().map(number -> "incident " + number).toList();
    if (!open.isEmpty()) {
      line("Not over yet: " + Words.list(open, MOST_NAMES) + ".");
    }
  }

  private String at(long row, @Nullable Instant time) {
    return (time != null && times.datesOnly() ? "on " : "at ") + place(row, time);
  }

  private String place(long row, @Nullable Instant time) {
    return time == null ? "row " + row : time(time) + " (row " + row + ")";
  }

  /** ISO 8601 as people write it: a space for the T, no zero seconds, and UTC by name. */
  private String time(Instant time) {
    return times
        .format(time)
        .replaceFirst("(T\\d\\d:\\d\\d):00(?!\\.)", "$1")
        .replaceFirst("(?<=:\\d\\d|\\.\\d{1,9})(?=[+-])", " ")
        .replace('T', ' ')
        .replace("Z", " UTC");
  }

  private void line(String text) throws IOException {
    out.write(text.isEmpty() ? "" : prefix + text);
    out.write('\n');
  }
}
