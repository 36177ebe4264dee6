package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.jspecify.annotations.Nullable;

/** What a detector found, in words that need no statistics. */
public final class Phrases {

  /** A correlation smaller than this is hard to see in a plot. */
  private static final double WEAK = 0.25;

  private static final double SLIGHT = 0.1;

  /** An alarm's pair is the most extreme of many, so chance may have moved it this far. */
  private static final double CHANCE_ERRORS = 4;

  private static final double WIDE_RANGE = 0.15;
  private static final double MUCH = 0.25;

  private Phrases() {}

  /** Returns a correlation to two places, never as {@code -0.00}. */
  public static String correlation(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.2f", Math.round(value * 100) / 100.0)
        : "?";
  }

  /** Returns how many points an alarm's correlations since its onset were measured on. */
  public static long points(Event.Alarm alarm) {
    return (alarm.row() - alarm.onsetRow() + 1) / alarm.scaleRows();
  }

  /** Returns what follows "a and b" to say how the pair changed, as far as its points show it. */
  public static String change(Event.Pair pair, long points) {
    double before = pair.before();
    double after = pair.after();
    String way = after > 0 ? "together" : "in opposite directions";
    if (!(Math.abs(after - before) >= SLIGHT)) {
      return "changed slightly";
    } else if (Math.abs(after) < WEAK && Math.abs(before) < WEAK) {
      return "changed, though their link is weak";
    } else if (Math.abs(after) < WEAK
        || (Math.abs(before) >= WEAK && before * after < 0 && !signIsSure(after, points))) {
      return before > 0 ? "stopped moving together" : "stopped moving in opposite directions";
    } else if (Math.abs(before) < WEAK) {
      return "began to move " + way;
    } else if (before * after < 0) {
      return "reversed, and now move " + way;
    }
    String closely = Math.abs(after) > Math.abs(before) ? "more closely" : "less closely";
    return after > 0 ? "move together " + closely : "mirror each other " + closely;
  }

  private static boolean signIsSure(double correlation, long points) {
    double error = 1 / Math.sqrt(Math.max(points - 3.0, 0));
    return Math.abs(correlation) > Math.tanh(CHANCE_ERRORS * error);
  }

  /**
   * Returns what a broad change was and its figures, or nothing if the pairs changed in no common
   * way.
   */
  public static List<String> overall(Event.@Nullable Overall overall) {
    if (overall == null) {
      return List.of();
    }
    double mean = overall.meanAfter() - overall.meanBefore();
    double strength = overall.strengthAfter() - overall.strengthBefore();
    // Where nearly all ties are positive the two agree, and the mean is the plainer.
    boolean ties = Math.abs(strength) > Math.abs(mean) + SLIGHT / 2;
    double change = ties ? strength : mean;
    if (!(Math.abs(change) >= SLIGHT / 2)) {
      return List.of();
    }
    String far = Math.abs(change) >= MUCH ? "far " : "";
    return ties
        ? List.of(
            "their ties are now " + far + (change > 0 ? "tighter" : "looser"),
            "mean strength " + fromTo(overall.strengthBefore(), overall.strengthAfter()))
        : List.of(
            "they now move together " + far + (change > 0 ? "more" : "less"),
            "mean correlation " + fromTo(overall.meanBefore(), overall.meanAfter()));
  }

  /**
   * Returns whether a pair's range of normal is worth telling. A narrow one says no more than the
   * figure before, and since it is of the detector's own moves it may lie a little beside that.
   */
  public static boolean hasRange(Event.Pair pair) {
    return pair.normalHigh() - pair.normalLow() >= WIDE_RANGE
        && pair.before() >= pair.normalLow()
        && pair.before() <= pair.normalHigh();
  }

  /** Returns {@code from 0.31 to 0.74}. */
  public static String fromTo(double before, double after) {
    return "from " + correlation(before) + " to " + correlation(after);
  }

  /** Returns a scale above one row: {@code 15-minute means}, or {@code means of 4 rows}. */
  public static String scale(int scaleRows, @Nullable Duration step) {
    return step == null
        ? "means of " + scaleRows + " rows"
        : Words.duration(step.multipliedBy(scaleRows)).replaceFirst(" (.*?)s?$", "-$1") + " means";
  }

  /** Returns {@code 2 alarms and 1 excursion}, or {@code no findings}. */
  public static String totals(long alarms, long departures, long excursions) {
    List<String> totals =
        Stream.of(
                Words.plural(alarms, "alarm"),
                Words.plural(departures, "departure"),
                Words.plural(excursions, "excursion"))
            .filter(total -> !total.startsWith("0"))
            .toList();
    return totals.isEmpty() ? "no findings" : Words.list(totals, totals.size());
  }

  /** Returns a sentence on how many variables could not be watched. */
  public static String unwatched(long unwatched, long variables) {
    String all = Words.plural(variables, "variable");
    return unwatched == 0
        ? "All " + all + " were watched."
        : Words.count(unwatched) + " of " + all + " could not be watched.";
  }

  /** Returns a sentence on why training is not over, although enough rows have come. */
  public static String trainingWaits(Settings settings, long rows) {
    return "Training needs "
        + Words.plural(settings.trainingRows(), "row")
        + " in which the variables move, and too many of these "
        + Words.count(rows)
        + " were idle, missing or passed over.";
  }

  /**
   * Returns a sentence on how often the stream calls for attention, or null if the threshold was
   * given and the rate is therefore unknown.
   */
  public static @Nullable String rate(
      Settings settings, @Nullable Duration rowInterval, boolean fleet) {
    if (settings.threshold() != null) {
      return null;
    }
    long rows = Math.round(settings.arl() * settings.batchSize());
    String inRows = Words.plural(rows, "row");
    boolean independent = settings.baseline() == BaselineSource.INDEPENDENT;
    return (independent
            ? "If the variables and rows were truly independent, chance would give an alarm"
            : "In data that goes on like this, a high incident comes")
        + " about once in "
        + (rowInterval == null
            ? inRows
            : Words.duration(rows * Words.seconds(rowInterval)) + " (" + inRows + ")")
        + (fleet ? " for each unit." : ".")
        + (independent ? "" : " Grave ones can come about four times as often.");
  }
}
