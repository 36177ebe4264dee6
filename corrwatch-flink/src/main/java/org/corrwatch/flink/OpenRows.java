package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one key that are still gathering samples. A closed row lists its series by name, so
 * that nothing downstream depends on the order in which the samples came.
 */
final class OpenRows {
  private final Columns series;
  private final TreeMap<Instant, Cells> rows = new TreeMap<>();
  private int[] byName = {};
  private List<String> sortedNames = List.of();

  OpenRows(int maxVariables) {
    series = new Columns(maxVariables);
  }

  /** Adds a sample to the row at {@code time}, and returns whether that opened the row. */
  boolean add(Instant time, Sample sample) throws Refusal {
    int position = series.position(sample.series());
    int before = rows.size();
    rows.computeIfAbsent(time, unused -> new Cells(series.size())).add(position, sample.value());
    return rows.size() > before;
  }

  /** Returns the time of the oldest open row, or null if there is none. */
  @Nullable Instant oldest() {
    return rows.isEmpty() ? null : rows.firstKey();
  }

  /** Removes the oldest row and returns it, with the mean of each series that it has. */
  Row close(String key) {
    if (byName.length != series.size()) {
      List<String> names = series.names();
      byName =
          IntStream.range(0, names.size())
              .boxed()
              .sorted(Comparator.comparing(names::get))
              .mapToInt(Integer::intValue)
              .toArray();
      sortedNames = List.copyOf(Arrays.stream(byName).mapToObj(names::get).toList());
    }
    Map.Entry<Instant, Cells> oldest = rows.pollFirstEntry();
    Cells cells = oldest.getValue();
    List<String> present = new ArrayList<>(byName.length);
    double[] means = new double[byName.length];
    for (int i = 0; i < byName.length; i++) {
      if (cells.has(byName[i])) {
        means[present.size()] = cells.mean(byName[i]);
        present.add(sortedNames.get(i));
      }
    }
    return present.size() == means.length
        ? new Row(key, oldest.getKey(), sortedNames, means)
        : new Row(key, oldest.getKey(), present, Arrays.copyOf(means, present.size()));
  }

  /** Forgets the series that no open row has. */
  void dropAbsent() {
    int[] kept =
        IntStream.range(0, series.size())
            .filter(i -> rows.values().stream().anyMatch(cells -> cells.has(i)))
            .toArray();
    series.keep(kept);
    rows.values().forEach(cells -> cells.keep(kept));
    byName = new int[0];
  }

  void save(DataOutput out) throws IOException {
    series.save(out);
    out.writeInt(rows.size());
    for (Map.Entry<Instant, Cells> row : rows.entrySet()) {
      Wire.writeTime(row.getKey(), out);
      Cells cells = row.getValue();
      for (int i = 0; i < series.size(); i++) {
        out.writeInt(cells.has(i) ? cells.counts[i] : Cells.ABSENT);
        out.writeDouble(cells.has(i) ? cells.sums[i] : 0);
      }
    }
  }

  void restore(DataInput in) throws IOException {
    series.restore(in);
    for (int left = in.readInt(); left > 0; left--) {
      Cells cells = new Cells(series.size());
      rows.put(Wire.readTime(in), cells);
      for (int i = 0; i < series.size(); i++) {
        cells.counts[i] = in.readInt();
        cells.sums[i] = in.readDouble();
      }
    }
  }

  /** A count of 0 is a series that came with missing values alone. */
  private static final class Cells {
    static final int ABSENT = -1;

    private int[] counts = {};
    private double[] sums = {};

    Cells(int size) {
      grow(size);
    }

    private void grow(int size) {
      int old = counts.length;
      counts = Arrays.copyOf(counts, size);
      sums = Arrays.copyOf(sums, size);
      Arrays.fill(counts, old, size, ABSENT);
    }

    void add(int position, double value) {
      if (position >= counts.length) {
        grow(position + position / 2 + 1);
      }
      counts[position] = Math.max(counts[position], 0);
      if (Double.isFinite(value)) {
        counts[position]++;
        sums[position] += value;
      }
    }

    void keep(int[] kept) {
      sums = Arrays.stream(kept).mapToDouble(i -> has(i) ? sums[i] : 0).toArray();
      counts = Arrays.stream(kept).map(i -> has(i) ? counts[i] : ABSENT).toArray();
    }

    boolean has(int position) {
      return position < counts.length && counts[position] != ABSENT;
    }

    double mean(int position) {
      return sums[position] / counts[position];
    }
  }
}
