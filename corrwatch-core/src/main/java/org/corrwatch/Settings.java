package org.corrwatch;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a detector's events, apart from its data. Made by {@link
 * Detector.Builder#settings()}, whose methods explain each value. Later releases may add
 * components, so do not call the constructor.
 *
 * @param batchSize rows in a batch, the paper's n
 * @param k partners that a variable must change with
 * @param arl mean batches between false alarms
 * @param threshold the threshold itself, or null to derive it from {@code arl}
 * @param method how evidence is gathered
 * @param epsilon least change in J that {@link Method#GLR} looks for
 * @param j1 the J that {@link Method#CUSUM} and {@link Method#SR} expect
 * @param window most batches that {@link Method#GLR} looks back, or 0 for no limit
 * @param baseline where normal behaviour comes from
 * @param trainingRows rows to learn from, a whole number of batches
 * @param afterAlarm what follows an alarm
 * @param relearnAfter batches after which a held change becomes the new normal, or {@link #NEVER}
 * @param adapt whether the baseline goes on learning
 * @param departures whether {@linkplain Departure departures} are looked for
 * @param excursions whether {@linkplain Excursion excursions} are looked for
 */
public record Settings(
    int batchSize,
    int k,
    double arl,
    @Nullable Double threshold,
    Method method,
    double epsilon,
    double j1,
    int window,
    BaselineSource baseline,
    int trainingRows,
    AfterAlarm afterAlarm,
    int relearnAfter,
    boolean adapt,
    boolean departures,
    boolean excursions)
    implements Serializable {

  /** The {@link #relearnAfter} with which no change becomes normal by lasting. */
  public static final int NEVER = Integer.MAX_VALUE;

  /** The batches that training takes by default, and that a change lasts before it is normal. */
  static final int USUAL_BATCHES = 50;

  /** The fewest batches that a baseline can be learned from. */
  public static final int MIN_TRAINING_BATCHES = 10;

  /** The most rows in a batch. */
  public static final int MAX_BATCH_SIZE = 10_000;

  /** The most variables that one detector watches. */
  public static final int MAX_VARIABLES = 2_000_000;

  /**
   * Checks every value.
   *
   * @throws IllegalArgumentException whose message begins with the command line's name for the
   *     value
   */
  public Settings {
    require(batchSize >= 4 && batchSize <= MAX_BATCH_SIZE, "batch", "from 4 to 10000", batchSize);
    require(k >= 1, "k", "at least 1", k);
    require(arl >= 10 && arl <= 1e9, "arl", "from 10 to 1e9", arl);
    require(threshold == null || threshold > 0, "threshold", "above 0", threshold);
    require(epsilon > 0 && Double.isFinite(epsilon), "epsilon", "above 0", epsilon);
    require(j1 > 0 && j1 != 1 && Double.isFinite(j1), "j1", "above 0 and other than 1", j1);
    require(window >= 0, "window", "at least 1, or 0 for no limit", window);
    int least = MIN_TRAINING_BATCHES * batchSize;
    require(trainingRows >= least, "train", "at least " + least + " (10 batches)", trainingRows);
    require(relearnAfter >= 1, "relearn-after", "at least 1", relearnAfter);
    trainingRows -= trainingRows % batchSize;
  }

  /** Returns for how many batches a new variable must move before it is watched. */
  public int newcomerBatches() {
    return relearnAfter == NEVER ? USUAL_BATCHES : relearnAfter;
  }

  private static void require(boolean holds, String name, String range, @Nullable Number value) {
    if (!holds) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "%s must be %s, not %s", name, range, value));
    }
  }
}
