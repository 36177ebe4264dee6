package org.corrwatch.internal.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/** Means of so many rows each, which are the rows of a coarser time scale. */
public final class RowMeans {
  /** Enough for the longest change that can be dated, and some before it. */
  private static final int KEPT = 1024;

  /** Rows in a mean. */
  public final int rows;

  private final int n;

  /** The means so far of the batch that is being filled. */
  private List<double[]> latest;

  private RowHistory means = new RowHistory(1, KEPT);
  private double[] sums = {};
  private double[] counts = {};
  private int pending;

  /** Makes one for batches of n. */
  public RowMeans(int rows, int n) {
    this.rows = rows;
    this.n = n;
    latest = new ArrayList<>(n);
  }

  /** Returns the latest means, numbered from 1. */
  public RowHistory means() {
    return means;
  }

  /** Returns how many rows have come since the last whole mean. */
  public int pending() {
    return pending;
  }

  /** Takes a batch, and returns the batch of means, as long, that it completes; or none. */
  public List<double[][]> add(double[][] batch) {
    int p = Math.max(sums.length, batch[0].length);
    sums = sums.length < p ? Arrays.copyOf(sums, p) : sums;
    counts = counts.length < p ? Arrays.copyOf(counts, p) : counts;
    List<double[][]> whole = new ArrayList<>(1);
    for (double[] row : batch) {
      add(row);
      if (++pending == rows) {
        close();
        if (latest.size() == n) {
          int[] all = IntStream.range(0, p).toArray();
          whole.add(latest.stream().map(it -> Columns.select(it, all)).toArray(double[][]::new));
          latest.clear();
        }
      }
    }
    return whole;
  }

  private void add(double[] row) {
    double share = 1.0 / rows;
    for (int j = 0; j < row.length; j++) {
      if (Double.isFinite(row[j])) {
        sums[j] += share * row[j];
        counts[j] += share;
      }
    }
  }

  private void close() {
    for (int j = 0; j < sums.length; j++) {
      sums[j] /= counts[j];
    }
    means.add(sums, null, false);
    latest.add(sums.clone());
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    pending = 0;
  }

  /** Forgets all rows, as the next does not follow on from them. */
  public void restart() {
    means = new RowHistory(1, KEPT);
    latest.clear();
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    pending = 0;
  }

  /** Keeps only the variables in these rising columns. */
  public void select(int[] kept) {
    int[] known = Arrays.stream(kept).filter(j -> j < sums.length).toArray();
    sums = Columns.select(sums, known);
    counts = Columns.select(counts, known);
    means.select(known);
    latest.replaceAll(it -> Columns.select(it, known));
  }

  public void keep(Section section) {
    sums = section.keep("sums", sums);
    counts = section.keep("counts", counts);
    pending = section.keep("pending", pending);
    latest = new ArrayList<>(List.of(section.keep("latest", latest.toArray(double[][]::new))));
    means.keep(section.section("means"));
  }
}
