package org.corrwatch.past;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.corrwatch.concurrent.Workers;

/**
 * A table that can be asked about its past. Rows are numbered from 1, oldest first.
 *
 * <pre>{@code
 * Past past = Past.of(names, rows);
 * List<Difference> changed = past.explain(1001).differences();
 * List<Regime> regimes = past.regimes();
 * }</pre>
 */
public final class Past {
  /** The fewest rows that {@link #explain} needs before the moment. */
  public static final int FEWEST_BEFORE = 30;

  /** The fewest rows that it needs from the moment on. */
  public static final int FEWEST_AFTER = 5;

  /** The rows from the moment on that it compares, unless it is told the last of them. */
  public static final int USUAL_AFTER = 100;

  /** The fewest rows that {@link #regimes} needs. */
  public static final int FEWEST_ROWS = 2 * PairTracks.FEWEST_BLOCKS * PastMoves.BATCH;

  private final List<String> names;
  private final double[][] rows;
  private final Workers workers;
  private final DoubleConsumer progress;

  private Past(List<String> names, double[][] rows, Workers workers, DoubleConsumer progress) {
    this.names = names;
    this.rows = rows;
    this.workers = workers;
    this.progress = progress;
  }

  /** Takes rows of one value for each name, NaN where missing. They are not copied or changed. */
  public static Past of(List<String> names, double[][] rows) {
    require(!names.isEmpty(), "there must be at least one variable");
    for (double[] row : rows) {
      if (row.length != names.size()) {
        throw new IllegalArgumentException(
            "expected " + names.size() + " values in a row, not " + row.length);
      }
    }
    return new Past(List.copyOf(names), rows, Workers.single(), share -> {});
  }

  /** Returns the same table, whose answers these threads work out. No answer depends on them. */
  public Past withWorkers(Workers threads) {
    return new Past(names, rows, threads, progress);
  }

  /** Returns the same table, which tells on the calling thread what share of its work is done. */
  public Past withProgress(DoubleConsumer listener) {
    return new Past(names, rows, workers, listener);
  }

  /** Ranks what changed at a row, which is the first that may differ. */
  public Explanation explain(int row) {
    return explain(row, (int) Math.min(rows.length, row - 1L + USUAL_AFTER));
  }

  /**
   * Ranks what is different from one row to another. Fewer rows are compared where those before
   * them are too few to show what is usual for so many.
   */
  public Explanation explain(int row, int lastRow) {
    require(
        row > FEWEST_BEFORE && lastRow <= rows.length && lastRow - row + 1 >= FEWEST_AFTER,
        "explain needs %d rows before the moment and %d from it on; it got rows %d to %d of %d"
            .formatted(FEWEST_BEFORE, FEWEST_AFTER, row, lastRow, rows.length));
    return new Ranking(names, rows, row - 1, lastRow).explain(workers, progress);
  }

  /** Cuts the rows into stretches of steady correlations, oldest first. There is at least one. */
  public List<Regime> regimes() {
    require(names.size() > 1, "regimes needs at least 2 variables");
    require(
        rows.length >= FEWEST_ROWS,
        "regimes needs at least " + FEWEST_ROWS + " rows, not " + rows.length);
    return new Regimes(names, rows, workers, progress).find();
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
