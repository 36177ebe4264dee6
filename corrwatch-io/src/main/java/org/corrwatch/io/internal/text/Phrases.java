package org.corrwatch.io.internal.text;

import java.time.Duration;
import java.util.Locale;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.jspecify.annotations.Nullable;

/** What a detector found, in words that need no statistics. */
public final class Phrases {
  /** A correlation smaller than this is hard to see in a plot. */
  private static final double WEAK = 0.25;

  private static final double SLIGHT = 0.1;

  private Phrases() {}

  /** Returns a correlation to two places, never as {@code -0.00}. */
  public static String correlation(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.2f", Math.round(value * 100) / 100.0)
        : "?";
  }

  /** Returns what follows "a and b" to say how the pair changed. */
  public static String change(Event.Pair pair) {
    double before = pair.before();
    double after = pair.after();
    String way = after > 0 ? "together" : "in opposite directions";
    if (!(Math.abs(after - before) >= SLIGHT)) {
      return "changed slightly";
    } else if (Math.abs(after) < WEAK && Math.abs(before) < WEAK) {
      return "changed, though their link is weak";
    } else if (Math.abs(after) < WEAK) {
      return before > 0 ? "stopped moving together" : "stopped moving in opposite directions";
    } else if (Math.abs(before) < WEAK) {
      return "began to move " + way;
    } else if (before * after < 0) {
      return "reversed, and now move " + way;
    }
    String closely = Math.abs(after) > Math.abs(before) ? "more closely" : "less closely";
    return after > 0 ? "move together " + closely : "mirror each other " + closely;
  }

  /**
   * Returns how often an alarm comes by chance, such as {@code about once in 35 days (10,000
   * rows)}, or null if the threshold was given and the rate is therefore unknown.
   */
  public static @Nullable String falseAlarms(Settings settings, @Nullable Duration rowInterval) {
    if (settings.threshold() != null) {
      return null;
    }
    long rows = Math.round(settings.arl() * settings.batchSize());
    String inRows = Words.plural(rows, "row");
    return "about once in "
        + (rowInterval == null
            ? inRows
            : Words.duration(rows * Words.seconds(rowInterval)) + " (" + inRows + ")");
  }
}
