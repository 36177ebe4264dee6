package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.BLOCK;
import static org.corrwatch.internal.departure.DepartureConstants.FIT_ROWS;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * Takes every row, training rows included, and reports departures and returns.
 *
 * <p>Each variable is predicted from a few partners ({@link RelationLearner}). Its residual is seen
 * in several ways ({@link ResidualViews}), and each is measured against its own past ({@link
 * ResidualRecord}). Two scores over all variables, with limits from their own tails, decide ({@link
 * DepartureScores}); {@link DepartureEpisodes} then makes one report of one fault.
 */
public final class DepartureMonitor {
  private final boolean adapt;
  private final LevelModel model;
  private final DepartureScores scores;
  private final RowStamps stamps = new RowStamps();
  private final DepartureEpisodes episodes;

  /** Rows that are still only learned from. */
  private int training;

  private boolean fitted;

  /** Empty rows stored since the last value; more than a break are not kept. */
  private int blanks;

  /** Whether the next row does not follow on from the last. */
  private boolean parted;

  /**
   * Starts from fitted levels, whose variables are the first ones. Without them, levels are learned
   * from the first {@code settings.trainingRows()} rows that it is given.
   */
  public DepartureMonitor(
      Settings settings, boolean adapt, @Nullable LevelBaseline fitted, Workers workers) {
    this.adapt = adapt;
    LevelHistory past = fitted == null ? new LevelHistory() : fitted.past();
    model = new LevelModel(past, settings.trainingRows(), workers);
    scores = new DepartureScores(model, settings.arl() * settings.batchSize());
    long acceptAfter = (long) settings.relearnAfter() * settings.batchSize();
    episodes = new DepartureEpisodes(model, scores, stamps, acceptAfter);
    training = fitted == null ? settings.trainingRows() : 0;
    parted = fitted != null;
  }

  /** Returns about the most heap, in bytes, that it takes for so many variables. */
  public static long heapBytes(Settings settings, long variables) {
    long rows = LevelHistory.capacity(variables);
    long whileFitting = Float.BYTES * FIT_ROWS;
    return variables * (Double.BYTES * rows + whileFitting + 2500);
  }

  /**
   * Takes a row, with NaN where a value is missing or the row is to be ignored. It grows as
   * variables arrive. The array is not kept.
   *
   * @param names the variables, as many as the values
   * @param untied whether a variable's moves are known to have left its partners'
   */
  public void add(
      long row,
      @Nullable Instant time,
      double[] values,
      List<String> names,
      IntPredicate untied,
      List<Event> out) {
    parted |= stamps.followsGap(time);
    if (isEmpty(values)) {
      if (blanks < LevelHistory.BREAK && model.history().end() > 0) {
        blanks++;
        store(row, time, LevelHistory.BLANK);
        closeBlockIfDue();
      }
      return;
    }
    long stored = model.history().end();
    if (!fitted && (training == 0 || stored >= LevelHistory.capacity(values.length))) {
      fitted = true;
      model.fitAll();
      scores.startIfOutgrown();
    }
    for (; parted && blanks < LevelHistory.BREAK; blanks++) {
      store(row, time, LevelHistory.BLANK);
      closeBlockIfDue();
    }
    parted = false;
    blanks = 0;
    store(row, time, values);
    if (training > 0) {
      training--;
      scores.passes();
      scores.keep();
    } else {
      episodes.follow(row, time, untied, out);
      episodes.judge(names, out);
    }
    closeBlockIfDue();
  }

  private static boolean isEmpty(double[] values) {
    for (double value : values) {
      if (!Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  private void store(long row, @Nullable Instant time, double[] values) {
    stamps.put(model.history().end(), row, time);
    model.add(values);
  }

  private void closeBlockIfDue() {
    if (fitted && model.history().end() % BLOCK == 0) {
      boolean learn = adapt || training > 0;
      scores.closeBlock(learn && episodes.isQuiet() && !model.tied().isEmpty());
      model.closeBlock(learn);
      scores.startIfOutgrown();
    }
  }

  /** Keeps only the variables with these rising numbers, some of which it may not have seen yet. */
  public void select(int[] kept) {
    int[] seen = Arrays.stream(kept).filter(j -> j < model.history().variables()).toArray();
    model.select(seen);
    episodes.select(seen);
  }

  /** Returns the departures that have not returned. */
  public List<Departure> active() {
    return episodes.active();
  }

  /** Returns how many departures there have been. */
  public int count() {
    return episodes.reported();
  }

  public void save(StoredOutput out) throws IOException {
    out.writeInt(training);
    out.writeBoolean(fitted);
    out.writeInt(blanks);
    out.writeBoolean(parted);
    model.write(out);
    scores.write(out);
    stamps.write(out);
    episodes.write(out);
  }

  /** Reads what {@link #save} wrote, perhaps with another ARL, for at most so many variables. */
  public void restore(StoredInput in, int variables) throws IOException {
    training = in.readCount(Integer.MAX_VALUE);
    fitted = in.readBoolean();
    blanks = in.readCount(LevelHistory.BREAK);
    parted = in.readBoolean();
    model.read(in, variables);
    scores.read(in);
    stamps.read(in);
    episodes.read(in);
  }
}
