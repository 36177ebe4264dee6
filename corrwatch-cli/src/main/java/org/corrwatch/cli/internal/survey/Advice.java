package org.corrwatch.cli.internal.survey;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.Detector;
import org.corrwatch.Settings;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.text.Words;

/**
 * An option that suits a table.
 *
 * @param option the words to type
 * @param reason what it does for this table
 */
record Advice(String option, String reason) {
  private static final int LEAST_BATCH = 4;
  private static final double DAY = 86_400;
  private static final double[] PERIODS = {DAY / 24, DAY, 7 * DAY, 30 * DAY, 365 * DAY, 3650 * DAY};
  private static final String[] PERIOD_NAMES = {
    "an hour", "a day", "a week", "a month", "a year", "a decade"
  };

  static List<Advice> of(Survey survey) {
    List<Advice> advice = new ArrayList<>();
    Detector.Builder defaults = Detector.builder(survey.table.variables());
    int batch = defaults.settings().batchSize();
    length(survey.rows, batch, advice);
    prices(survey.table.variables(), advice);
    order(survey, advice);
    falseAlarms(survey.meanStep() * batch, defaults.settings().arl(), advice);
    long heap = defaults.heapBytes();
    if (heap > Limits.heap()) {
      advice.add(
          new Advice(
              "--method glr --baseline independent",
              "needs far less memory than the default method, which takes about "
                  + Words.bytes(heap)
                  + " here; or raise -Xmx in JAVA_OPTS"));
    }
    return advice;
  }

  private static void length(long rows, int batch, List<Advice> advice) {
    int batches = 3 * Settings.MIN_TRAINING_BATCHES;
    if (rows < (long) batches * LEAST_BATCH) {
      advice.add(
          new Advice(
              "--baseline FILE",
              "these are too few rows to learn from and watch; run fit on a longer normal stretch"));
    } else if (rows < (long) batches * batch) {
      advice.add(
          new Advice(
              "--batch " + rows / batches,
              "leaves " + batches + " batches, a third of them to learn from"));
    } else if (rows >= 1000L * batch) {
      advice.add(
          new Advice(
              "--train " + 200 * batch,
              "learns what is normal from more rows, if that many at the start are normal"));
    }
  }

  /** Open, high, low and close of one share move as one, and drown what happens between shares. */
  private static void prices(List<String> names, List<Advice> advice) {
    for (String close : List.of("Adj Close", "Close", "close")) {
      long ends = names.stream().filter(name -> name.endsWith(" " + close)).count();
      long starts = names.stream().filter(name -> name.startsWith(close + " ")).count();
      if (Math.max(ends, starts) >= 2 && Math.max(ends, starts) <= names.size() / 2) {
        String pattern = ends > starts ? "*" + close : close + "*";
        advice.add(
            new Advice("--columns '" + pattern + "'", "watches one price of each instrument"));
        return;
      }
    }
  }

  private static void order(Survey survey, List<Advice> advice) {
    // Sorting would interleave an hour that repeats when summer time ends.
    if (survey.stepsBack > 0 && survey.repeatedHours == 0) {
      advice.add(
          new Advice("--sort", "the time steps back " + Words.plural(survey.stepsBack, "time")));
    }
    Duration step = survey.step();
    if (survey.repeatedTimes > survey.rows / 10 && step != null) {
      advice.add(
          new Advice(
              "--step " + Durations.format(step),
              "averages the " + Words.plural(survey.repeatedTimes, "row") + " that repeat a time"));
    }
  }

  /** Offers the round period that is next above the default's time between false alarms. */
  private static void falseAlarms(double batchSeconds, double usual, List<Advice> advice) {
    for (int i = 0; i < PERIODS.length && batchSeconds > 0; i++) {
      double arl = PERIODS[i] / batchSeconds;
      if (arl >= 2 * usual && arl <= 1e9) {
        advice.add(
            new Advice(
                "--arl " + Words.roughly(arl).replace(",", ""),
                String.format(
                    Locale.ROOT,
                    "about one false alarm %s; the default gives one in %s",
                    PERIOD_NAMES[i],
                    Words.duration(usual * batchSeconds))));
        return;
      }
    }
  }
}
