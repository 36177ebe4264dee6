package org.corrwatch.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.corrwatch.BaselineSource;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How much of an input goes to learning, and whether any is left to watch. All advice on {@code
 * --train} comes from here, so that a run gives one piece at most.
 */
final class TrainingPlan {
  /** Fewer alarms than this, or than so many times what chance gives, call for no advice. */
  private static final int MANY_ALARMS = 5;

  private static final Duration DAY = Duration.ofDays(1);

  /** Counts the wanted rows, up to a limit. */
  interface Counter {
    long upTo(long atMost) throws IOException;
  }

  private final RowSource source;
  private final RowFilter filter;
  private final boolean chosen;
  private @Nullable String notice;

  /** Plans for training whose length the user has {@code chosen}, or left to the default. */
  TrainingPlan(RowSource source, RowFilter filter, boolean chosen) {
    this.source = source;
    this.filter = filter;
    this.chosen = chosen;
  }

  /** Unless the length was chosen, has a short file train on its first third. */
  void fit(Detector.Builder builder, Counter counter) throws IOException {
    Settings usual = builder.settings();
    if (usual.baseline() != BaselineSource.LEARN) {
      return;
    }
    long enough = chosen ? rowsNeeded(usual) : 3L * usual.trainingRows();
    long rows = counter.upTo(enough);
    if (rows >= enough) {
      return;
    }
    if (!chosen) {
      int batches = (int) (rows / 3 / usual.batchSize());
      builder.trainingRows(Math.max(batches, Settings.MIN_TRAINING_BATCHES) * usual.batchSize());
    }
    Settings shortened = builder.settings();
    requireRows(rows, shortened);
    notice =
        "With only "
            + Words.plural(rows, "row")
            + ", normal is learned from the first "
            + Words.count(shortened.trainingRows())
            + " instead of "
            + Words.count(usual.trainingRows())
            + ", so small changes are harder to find. --train sets another length.";
  }

  /** Returns the events, with a notice after any start if training was shortened. */
  List<Event> withNotice(List<Event> events) {
    if (notice == null) {
      return events;
    }
    List<Event> all = new ArrayList<>();
    for (Event event : events) {
      all.add(event);
      if (event instanceof Event.Start) {
        all.add(new Event.Notice(0, null, "training", notice));
      }
    }
    return all;
  }

  /**
   * Returns advice for the end of a whole run, if it was noisy, its training saw no whole day, and
   * it was long enough to spare two.
   */
  @Nullable String advice(Settings settings, Event.Summary summary, @Nullable Duration interval) {
    if (notice != null || interval == null || settings.baseline() != BaselineSource.LEARN) {
      return null;
    }
    Duration trained = interval.multipliedBy(settings.trainingRows());
    boolean noisy =
        summary.alarms() >= MANY_ALARMS * Math.max(1, summary.batches() / settings.arl());
    boolean spare = interval.multipliedBy(summary.rows()).compareTo(DAY.multipliedBy(6)) >= 0;
    if (!noisy || !spare || trained.compareTo(DAY) >= 0 || settings.threshold() != null) {
      return null;
    }
    return "Training saw only "
        + Words.duration(trained)
        + ". If the early alarms are daily habits of this system, --train 2d learns them before watching.";
  }

  /** Refuses an input that was too short, and returns what to say if it was not all watched. */
  Optional<String> conclude(List<Unit> units, long passedOver) throws InputException {
    long most = units.stream().mapToLong(unit -> unit.detector().rows()).max().orElse(0);
    requireRows(most - passedOver, units.get(0).detector().settings());
    List<String> learning =
        units.stream()
            .filter(unit -> unit.detector().training())
            .map(unit -> Objects.requireNonNullElse(unit.name(), source.name()))
            .toList();
    return learning.isEmpty() ? Optional.empty() : Optional.of(unfinished(Words.list(learning, 5)));
  }

  private static String unfinished(String name) {
    return name
        + " ended while the training still waited for rows in which the variables move, so nothing"
        + " was watched. Give more such rows, a smaller --train, or a --baseline from 'corrwatch fit'.";
  }

  /** Refuses an input that ends before one batch has been watched. */
  private void requireRows(long rows, Settings settings) throws InputException {
    if (rows >= rowsNeeded(settings)) {
      return;
    } else if (rows == 0 && filter.isSet()) {
      throw new InputException(
          source.name()
              + " has no rows within "
              + filter.describe()
              + ". 'corrwatch inspect' shows what it covers.");
    }
    String message =
        source.name()
            + " has "
            + Words.plural(rows, "row")
            + (filter.isSet() ? " with " + filter.describe() : "")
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
  void requireVariables(int variables, Settings settings) throws InputException {
    if (variables <= settings.k()) {
      throw new InputException(
          source.name()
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
