package org.corrwatch.cli.internal.calculator;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.theory.SerialDependence;
import org.corrwatch.coherence.NormalScores;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Cuts a table into batches for a test, and says what its reader should know about them. */
public final class TableBatches {
  /** The size that takes every row as one batch. */
  public static final int ALL = Integer.MAX_VALUE;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Ahead(long row, @Nullable Instant time, double[] values) {}

  private final Table table;
  private final String source;
  private final int size;
  private final boolean differences;
  private final Consumer<String> notes;
  private final Deque<Ahead> ahead = new ArrayDeque<>();
  private @Nullable SerialDependence dependence;
  private final NormalScores scores;
  private double @Nullable [] previous;
  private @Nullable Instant time;
  private long read;
  private long rows;
  private long batches;
  private int leftOver;
  private boolean ended;

  /**
   * Starts at the table's next row.
   *
   * @param source what messages call the table
   * @param size rows in a batch
   * @param differences whether to take each row's change from the row before
   * @param notes takes sentences for the user
   */
  public TableBatches(
      Table table, String source, int size, boolean differences, Consumer<String> notes) {
    this.table = table;
    this.source = source;
    this.size = size;
    this.differences = differences;
    this.notes = notes;
    this.scores = new NormalScores(table.variables().size());
  }

  /** Returns the next batch, or null after the last. */
  double @Nullable [][] next() throws IOException {
    int wanted =
        dependence == null ? Math.max(size, SerialDependence.rowsFor(names().size())) : size;
    while (ahead.size() < wanted && !ended) {
      ended = !table.next();
      if (!ended) {
        take(table.values().clone());
      }
    }
    if (dependence == null && !ahead.isEmpty()) {
      dependence = new SerialDependence(ahead.stream().map(Ahead::values).toList(), size);
    }
    List<double[]> batch = new ArrayList<>();
    while (batch.size() < size && dependence != null && !ahead.isEmpty()) {
      Ahead next = ahead.remove();
      rows = next.row;
      time = next.time;
      dependence.remove(next.values);
      batch.add(next.values);
    }
    table.takeNotices().forEach(notes);
    if (batches == 0 && batch.size() < (size == ALL ? 4 : size)) {
      throw problem(
          "has "
              + Words.plural(read, "row")
              + (size == ALL ? ", too few to test." : ", too few for one batch. Lower --batch."));
    }
    if (batch.isEmpty() || (batch.size() < size && size != ALL)) {
      leftOver = batch.size();
      return null;
    }
    batches++;
    double[][] values = batch.toArray(double[][]::new);

    scores.apply(values);
    return values;
  }

  /**
   * Says what was left out, given how many batches were used, and what was changed for the tests to
   * hold.
   */
  void finish(long used) {
    if (used < batches) {
      note(
          "Skipped "
              + Words.plural(batches - used, "batch")
              + " with too few variables that vary and have no gap.");
    }
    if (leftOver > 0) {
      note("The last " + Words.plural(leftOver, "row") + " did not fill a batch.");
    }
    if (scores.replaced() > 0) {
      note(
          "Heavy tails or ties would make the p-values too small, so "
              + Words.plural(scores.replaced(), "variable")
              + " went by the ranks of the values.");
    }
    if (dependence != null && dependence.changed() > 0) {
      note(
          "Each row depends on the one before, as levels do, so for "
              + Words.plural(dependence.changed(), "variable")
              + " only what that row does not predict was used.");
    }
  }

  void note(String sentence) {
    notes.accept(sentence);
  }

  InputException problem(String predicate) {
    return new InputException(source + " " + predicate);
  }

  /** Refuses a k that no batch of this table can have. */
  void checkPartners(int k) throws InputException {
    if (k >= names().size()) {
      throw problem("has " + Words.plural(names().size(), "variable") + ". Lower --k below that.");
    }
  }

  int size() {
    return size;
  }

  List<String> names() {
    return table.variables();
  }

  /** Returns the number of the latest batch, from 1. */
  long number() {
    return batches;
  }

  /** Returns the number of the latest row, from 1. */
  long row() {
    return rows;
  }

  /** Returns the time of the latest row, or null if there are no times. */
  @Nullable String time() {
    TimeStyle style = table.timeStyle();
    return time == null || style == null ? null : style.format(time);
  }

  /** Returns an event with the latest batch's number, last row and time. */
  Fields event(String type) {
    return Fields.NONE
        .with("type", type)
        .with("batch", batches)
        .with("row", rows)
        .with("time", time());
  }

  private void take(double[] row) {
    read++;
    if (!differences) {
      ahead.add(new Ahead(read, table.time(), row));
      return;
    }
    double[] change = previous;
    if (change != null) {
      for (int j = 0; j < row.length; j++) {
        change[j] = row[j] - change[j];
      }
      ahead.add(new Ahead(read, table.time(), change));
    }
    previous = row;
  }
}
