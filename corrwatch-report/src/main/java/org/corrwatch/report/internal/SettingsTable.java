package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Words.plural;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Method;
import org.corrwatch.Settings;

/** The settings that bore on a run, each with the option that changes it. */
final class SettingsTable {
  record Line(String label, String value, String option) {}

  private SettingsTable() {}

  static List<Line> of(RunRecord run) {
    Settings settings = run.settings;
    List<Line> lines = new ArrayList<>();
    lines.add(new Line("Method", word(settings.method()), "--method"));
    if (settings.method() == Method.GLR) {
      lines.add(new Line("Least change in J", plain(settings.epsilon()), "--epsilon"));
      if (settings.window() > 0) {
        lines.add(new Line("Longest look back", plural(settings.window(), "batch"), "--window"));
      }
    } else if (settings.method() != Method.SCAN) {
      lines.add(new Line("Expected J", plain(settings.j1()), "--j1"));
    }
    lines.add(new Line("Batch", plural(settings.batchSize(), "row"), "--batch"));
    lines.add(
        switch (settings.baseline()) {
          case LEARN -> new Line("Training", plural(settings.trainingRows(), "row"), "--train");
          case FITTED -> new Line("Baseline", "fitted beforehand", "--baseline");
          case INDEPENDENT -> new Line("Baseline", "independent", "--baseline");
        });
    if (settings.threshold() == null) {
      String batches = plural(Math.round(settings.arl()), "batch");
      lines.add(new Line("False alarms", "one in " + batches, "--arl"));
    }
    if (run.threshold() > 0) {
      String threshold = String.format(Locale.ROOT, "%.2f", run.threshold());
      lines.add(new Line("Threshold", threshold, "--threshold"));
    }
    lines.add(new Line("Partners in a change", "at least " + settings.k(), "--k"));
    lines.add(new Line("After an alarm", word(settings.afterAlarm()), "--after-alarm"));
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      String batches = plural(settings.relearnAfter(), "batch");
      lines.add(new Line("A change is normal after", batches, "--relearn-after"));
    }
    lines.add(
        new Line(
            "Goes on learning", run.adapts ? "yes" : "no", run.adapts ? "--no-adapt" : "--adapt"));
    lines.add(
        new Line(
            "Departures",
            run.watchesDepartures ? "watched" : "not watched",
            run.watchesDepartures ? "--no-departures" : "--departures"));
    if (run.start != null && !run.start.form().equals("full")) {
      lines.add(new Line("Form for wide data", run.start.form(), ""));
    }
    return lines;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
