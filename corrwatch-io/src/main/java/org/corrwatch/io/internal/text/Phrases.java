package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.jspecify.annotations.Nullable;

/** What a detector found, in words that need no statistics. */
public final class Phrases {
  /** How many of a departure's partners a sentence names. */
  public static final int MOST_PARTNERS = 3;

  /** What to add to {@link #chance} when alarms were {@linkplain #beyondChance far more}. */
  public static final String DRIFT =
      "This data changes more often than that, and not every change is a fault.";

  /** A correlation smaller than this is hard to see in a plot. */
  private static final double WEAK = 0.25;

  private static final double SLIGHT = 0.1;

  /** An alarm's pair is the most extreme of many, so chance may have moved it this far. */
  private static final double CHANCE_ERRORS = 4;

  private static final double MUCH = 0.25;

  private Phrases() {}

  /** Returns a correlation to two places, never as {@code -0.00}. */
  public static String correlation(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.2f", Math.round(value * 100) / 100.0)
        : "?";
  }

  /** Returns how many points an alarm's correlations since its onset were measured on. */
  public static long points(Event.Alarm alarm, int scaleRows) {
    return (alarm.row() - alarm.onsetRow() + 1) / scaleRows;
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

  /** Returns a sentence on a broad change, or null if the pairs changed in no common way. */
  public static @Nullable String overall(Event.@Nullable Overall overall) {
    if (overall == null) {
      return null;
    }
    double mean = overall.meanAfter() - overall.meanBefore();
    double strength = overall.strengthAfter() - overall.strengthBefore();
    // Where nearly all ties are positive the two agree, and the mean is the plainer.
    boolean ties = Math.abs(strength) > Math.abs(mean) + SLIGHT / 2;
    double change = ties ? strength : mean;
    if (!(Math.abs(change) >= SLIGHT / 2)) {
      return null;
    }
    String far = Math.abs(change) >= MUCH ? "far " : "";
    return ties
        ? "The ties between the variables are now "
            + far
            + (change > 0 ? "tighter" : "looser")
            + ": mean strength "
            + fromTo(overall.strengthBefore(), overall.strengthAfter())
            + "."
        : "The variables now move together "
            + far
            + (change > 0 ? "more" : "less")
            + ": mean correlation "
            + fromTo(overall.meanBefore(), overall.meanAfter())
            + ".";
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

  /**
   * Returns {@code flow is 31.2, where its partners pressure and current imply 44.0}.
   *
   * @param past whether to say it in the past tense
   * @param spelling makes a name fit for where the words go
   */
  public static String level(Departure departure, boolean past, UnaryOperator<String> spelling) {
    List<String> partners =
        departure.partners().stream().limit(MOST_PARTNERS).map(spelling).toList();
    boolean one = partners.size() == 1;
    List<String> levels = Words.apart(departure.observed(), departure.expected());
    return spelling.apply(departure.variables().get(0))
        + (past ? " was " : " is ")
        + levels.get(0)
        + (one ? ", where its partner " : ", where its partners ")
        + (partners.isEmpty() ? "" : Words.list(partners, MOST_PARTNERS) + " ")
        + (past ? "implied " : one ? "implies " : "imply ")
        + levels.get(1);
  }

  /** Returns {@code 2 alarms}, or {@code 2 alarms and 1 departure} if there were any. */
  public static String totals(int alarms, int departures) {
    return (alarms == 0 && departures > 0 ? "No alarm" : Words.plural(alarms, "alarm"))
        + (departures == 0 ? "" : " and " + Words.plural(departures, "departure"));
  }

  /** Returns a sentence on why training is not over, although enough rows have come. */
  public static String trainingWaits(Settings settings, long rows) {
    return "Training needs "
        + Words.plural(settings.trainingRows(), "row")
        + " in which the variables move, and too many of these "
        + Words.count(rows)
        + " were idle, missing or passed over.";
  }

  /** Returns whether the alarms of so many batches are several, and far more than chance gives. */
  public static boolean beyondChance(Settings settings, long alarms, long batches) {
    return settings.threshold() == null && alarms >= 3 * Math.max(1, batches / settings.arl());
  }

  /**
   * Returns a sentence on how often an alarm comes by chance and what that assumes, or null if the
   * threshold was given and the rate is therefore unknown.
   */
  public static @Nullable String chance(Settings settings, @Nullable Duration rowInterval) {
    if (settings.threshold() != null) {
      return null;
    }
    long rows = Math.round(settings.arl() * settings.batchSize());
    String inRows = Words.plural(rows, "row");
    return (settings.baseline() == BaselineSource.INDEPENDENT
            ? "If the variables and rows were truly independent"
            : "If the data only ever behaved as learned")
        + ", chance would give an alarm about once in "
        + (rowInterval == null
            ? inRows
            : Words.duration(rows * Words.seconds(rowInterval)) + " (" + inRows + ")")
        + ".";
  }
}
