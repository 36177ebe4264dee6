package org.corrwatch.internal.intake;

import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Settings;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Puts a caller's rows in the variables' order, cuts them into batches, and remembers them. */
public final class Intake {
  /** Rows of more independent variables are not kept: nothing could be learned from them. */
  private static final int MOST_RELEARNED = 3000;

  /** After so many batches, a step that differs from the baseline's by this factor is told. */
  private static final int STEP_BATCHES = 3;

  private static final double OTHER_STEP = 1.7;

  public final Columns columns;
  public final Timeline timeline;
  public final Pauses pauses = new Pauses();

  /** How many of the first variables come from a fitted baseline, and so are never forgotten. */
  public int fitted;

  private double fittedStep;

  private final Settings settings;
  private final boolean learns;
  private final VariableLives lives = new VariableLives();
  private final Angles angles = new Angles();
  private final BitSet excused = new BitSet();
  private final double[][] batch;
  private double[][] next = {};
  private RowHistory rows = new RowHistory(1, RowHistory.MOST_ROWS);

  /** How many rows of the batch were skipped, and how many in all. */
  private int skippedInBatch;

  private long skipped;

  public Intake(Settings settings, Columns columns) {
    this.settings = settings;
    this.columns = columns;
    learns = settings.baseline() != BaselineSource.INDEPENDENT;
    timeline = new Timeline(settings.batchSize());
    batch = new double[settings.batchSize()][0];
  }

  public RowHistory rows() {
    return rows;
  }

  /**
   * Takes so many of the first variables, and the seconds between rows, from a fitted baseline.
   * Returns a sentence if most of the columns are not among them.
   */
  public Optional<String> expect(int variables, double step) {
    fitted = variables;
    fittedStep = step;
    long shared = IntStream.range(0, fitted).filter(columns::present).count();
    return 2 * shared >= Math.max(fitted, columns.width())
        ? Optional.empty()
        : Optional.of(
            "Only "
                + shared
                + " of the "
                + columns.width()
                + " variables here are among the baseline's "
                + fitted
                + ". Is it the right one?");
  }

  /** Returns a sentence, after a few batches, if rows come at another step than the baseline's. */
  public Optional<String> otherStep() {
    double ratio = timeline.step() / fittedStep;
    if (timeline.batches() != STEP_BATCHES
        || !(ratio > 0 && Double.isFinite(ratio))
        || (ratio < OTHER_STEP && ratio > 1 / OTHER_STEP)) {
      return Optional.empty();
    }
    return Optional.of(
        "Rows come every "
            + Timeline.words(timeline.step())
            + ", and the baseline's came every "
            + Timeline.words(fittedStep)
            + ". Moves over another step correlate differently, so fit one to such rows.");
  }

  /** Begins the history anew, at some row. */
  public void rewind(long first) {
    rows = new RowHistory(first, RowHistory.MOST_ROWS);
  }

  /** Puts a row of a fitted baseline in the history, and returns it as the history has it. */
  public double[] recall(double[] row, boolean afterGap) {
    double[] values = row.clone();
    angles.unwrap(values, rows);
    rows.add(values, null, afterGap);
    return values;
  }

  /**
   * Takes a row, or null for one that is skipped. Returns about how many rows' time passed before
   * it if that is a gap, or else 0.
   */
  public long add(@Nullable Instant time, double @Nullable [] row) {
    int place = (int) (timeline.rows() % batch.length);
    double[] values = widen(place);
    if (row != null) {
      columns.copy(row, values);
    }
    excused.clear();
    excused.set(0, row == null ? values.length : 0);
    pauses.find(timeline.rows() + 1, time, columns.variables(), excused);
    for (int j = excused.nextSetBit(0); j >= 0; j = excused.nextSetBit(j + 1)) {
      values[j] = Double.NaN;
    }
    skippedInBatch = (place == 0 ? 0 : skippedInBatch) + (row == null ? 1 : 0);
    skipped += row == null ? 1 : 0;
    if (learns) {
      angles.unwrap(values, rows);
    }
    long gap = timeline.add(time);
    if (remembers()) {
      rows.add(values, time, gap > 0 || timeline.rows() == 1);
      if (!excused.isEmpty()) {
        rows.excuse();
      }
    }
    if (place == batch.length - 1) {
      Arrays.setAll(batch, this::widen);
    }
    return gap;
  }

  /**
   * Returns the batch that the rows from some place on will make when they are added, or null if
   * that cannot be told yet.
   */
  public double @Nullable [][] preview(double[][] given, int from) {
    if (timeline.rows() % batch.length != 0
        || given.length - from < batch.length
        || !pauses.all().isEmpty()) {
      return null;
    }
    int p = columns.variables().size();
    next = next.length > 0 && next[0].length == p ? next : new double[batch.length][p];
    for (int t = 0; t < next.length; t++) {
      if (given[from + t] == null || given[from + t].length != columns.width()) {
        return null;
      }
      columns.copy(given[from + t], next[t]);
    }
    return !learns || angles.preview(next) ? next : null;
  }

  private boolean remembers() {
    return learns
        || settings.departures()
        || settings.excursions()
        || (settings.afterAlarm() == AfterAlarm.HOLD && columns.width() <= MOST_RELEARNED);
  }

  /** Makes a row of the batch as wide as the variables are many; new cells are missing. */
  private double[] widen(int place) {
    int had = batch[place].length;
    int p = columns.variables().size();
    if (had != p) {
      batch[place] = Arrays.copyOf(batch[place], p);
      Arrays.fill(batch[place], Math.min(had, p), p, Double.NaN);
    }
    return batch[place];
  }

  /** Returns the batch that the latest row has completed, or null. */
  public double @Nullable [][] batch() {
    return timeline.rows() % batch.length == 0 ? batch : null;
  }

  public int skippedInBatch() {
    return skippedInBatch;
  }

  public long skipped() {
    return skipped;
  }

  /** Returns whether a variable is blank in the latest row by its user's wish, or has no column. */
  public boolean excused(int variable) {
    return excused.get(variable) || !columns.present(variable);
  }

  public boolean isAngle(int variable) {
    return angles.isAngle(variable);
  }

  public double asGiven(int variable, double value) {
    return angles.asGiven(variable, value);
  }

  /** Takes rows in other columns from now on, and returns what came and went, if it is to tell. */
  public Optional<String> arrange(List<String> names, boolean tell) {
    List<String> before = columns.names();
    int known = columns.variables().size();
    columns.arrange(names);
    if (!tell || before.equals(names)) {
      return Optional.empty();
    }
    Set<String> now = new HashSet<>(names);
    List<String> gone = before.stream().filter(name -> !now.contains(name)).toList();
    List<String> fresh = columns.variables().subList(known, columns.variables().size());
    return lives.change(gone, fresh, timeline.batches(), learns);
  }

  /** Returns, after a batch, the changes of columns that have waited to be told together. */
  public Optional<String> untold() {
    return lives.untold(timeline.batches(), learns);
  }

  /** Returns, after a batch, the variables to keep if some have been gone for long. */
  public Optional<int[]> survivors() {
    return lives
        .survivors(columns, timeline.batches(), fitted)
        .filter(kept -> kept.length > settings.k());
  }

  /** Keeps only the variables with these rising numbers. */
  public void select(int[] kept) {
    columns.select(kept);
    lives.select(kept);
    angles.select(kept);
    rows.select(kept);
    excused.clear();
  }

  public void keep(Section section) {
    columns.keep(section.section("columns"));
    timeline.keep(section.section("timeline"));
    lives.keep(section.section("lives"));
    pauses.keep(section.section("pauses"));
    angles.keep(section.section("angles"));
    if (section.loading()) {
      rewind(timeline.rows() + 1);
    }
    rows.keep(section.section("rows"));
    for (int place = 0; place < timeline.rows() % batch.length; place++) {
      batch[place] = section.keep("batch", widen(place));
    }
    skippedInBatch = section.keep("skipped in batch", skippedInBatch);
    skipped = section.keep("skipped", skipped);
    fitted = section.keep("fitted", fitted);
    fittedStep = section.keep("fitted step", fittedStep);
  }
}
