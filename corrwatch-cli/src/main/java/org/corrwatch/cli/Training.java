package org.corrwatch.cli;

import java.io.IOException;
import org.corrwatch.BaselineSource;
import org.corrwatch.Detector;
import org.corrwatch.Settings;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How much of an input goes to learning, and whether any is left to watch.
 *
 * @param notice what to say once training is over, if it was shortened
 */
record Training(@Nullable String notice) {
  /** Training of the length in the settings. */
  static final Training FULL = new Training(null);

  /** Unless the length was {@code chosen}, has a short file train on its first third. */
  static Training fitTo(RowSource source, Detector.Builder builder, boolean chosen)
      throws IOException {
    Settings usual = builder.settings();
    if (usual.baseline() != BaselineSource.LEARN) {
      return FULL;
    }
    long enough = chosen ? rowsNeeded(usual) : 3L * usual.trainingRows();
    long rows = source.countRows(enough);
    if (rows >= enough) {
      return FULL;
    }
    if (!chosen) {
      int batches = (int) (rows / 3 / usual.batchSize());
      builder.trainingRows(Math.max(batches, Settings.MIN_TRAINING_BATCHES) * usual.batchSize());
    }
    Settings shortened = builder.settings();
    requireRows(source, rows, shortened);
    return new Training(
        "With only "
            + Words.plural(rows, "row")
            + ", normal is learned from the first "
            + Words.count(shortened.trainingRows())
            + " instead of "
            + Words.count(usual.trainingRows())
            + ", so small changes are harder to find. --train sets another length.");
  }

  /** Refuses an input that ends before one batch has been watched. */
  static void requireRows(RowSource source, long rows, Settings settings) throws InputException {
    if (rows >= rowsNeeded(settings)) {
      return;
    }
    String message =
        source.name()
            + " has "
            + Words.plural(rows, "row")
            + ", and at least "
            + Words.count(rowsNeeded(settings))
            + " are needed";
    if (settings.baseline() != BaselineSource.LEARN) {
      throw new InputException(message + " to fill one batch. Give more rows.");
    }
    boolean shortest =
        settings.trainingRows() == Settings.MIN_TRAINING_BATCHES * settings.batchSize();
    throw new InputException(
        message
            + ": "
            + Words.count(settings.trainingRows())
            + " to learn what is normal and "
            + settings.batchSize()
            + " to watch. Give more rows, a smaller "
            + (shortest ? "--batch" : "--train")
            + ", or a --baseline from 'corrwatch fit'.");
  }

  /** Refuses a table too narrow for any variable to have k partners. */
  static void requireVariables(String source, int variables, Settings settings)
      throws InputException {
    if (variables <= settings.k()) {
      throw new InputException(
          source
              + " has "
              + Words.plural(variables, "variable")
              + ", and at least "
              + Words.count(settings.k() + 1L)
              + " are needed"
              + (settings.k() == 1 ? "." : " for --k " + settings.k() + ". Give a smaller --k."));
    }
  }

  private static long rowsNeeded(Settings settings) {
    boolean learns = settings.baseline() == BaselineSource.LEARN;
    return (learns ? settings.trainingRows() : 0L) + settings.batchSize();
  }
}
