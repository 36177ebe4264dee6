package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.Words.plural;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.text.Words;

/** The settings that bore on a run, each with the option that sets it. */
final class SettingsTable {
  record Line(String label, String value, String option) {}

  private SettingsTable() {}

  static List<Line> of(Settings settings, double inForce) {
    List<Line> lines = new ArrayList<>();
    lines.add(new Line("Method", Words.of(settings.method()), "--method"));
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
      lines.add(new Line("High incidents", "about one in " + batches, "--arl"));
    }
    if (inForce > 0) {
      String threshold = String.format(Locale.ROOT, "%.2f", inForce);
      lines.add(new Line("Threshold", threshold, "--threshold"));
    }
    lines.add(new Line("Partners in a change", "at least " + settings.k(), "--k"));
    lines.add(new Line("After an alarm", Words.of(settings.afterAlarm()), "--after-alarm"));
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      int after = settings.relearnAfter();
      String when = after == Settings.NEVER ? "never" : "after " + plural(after, "batch");
      lines.add(new Line("A lasting change is accepted", when, "--relearn-after"));
    }
    lines.add(flag("Learning", settings.adapt(), "adapt"));
    lines.add(flag("Departures", settings.departures(), "departures"));
    lines.add(flag("Excursions", settings.excursions(), "excursions"));
    return lines;
  }

  private static Line flag(String label, boolean on, String option) {
    return new Line(label, on ? "on" : "off", (on ? "--" : "--no-") + option);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
