package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.corrwatch.flink.internal.codec.NamesCodec;
import org.corrwatch.flink.internal.codec.Wire;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one stream that are still gathering samples. A closed row lists its series by name,
 * so that nothing downstream depends on the order in which the samples came.
 */
final class OpenRows {
  /** More rows than this are too many if they also have more than so many cells, some 200 MB. */
  private static final int MANY_ROWS = 1_000;

  private static final long MANY_CELLS = 16_000_000;

  /** What a row costs besides its cells, in cells. */
  private static final int ROW_COST = 16;

  private final int maxVariables;
  private final OpenRowQueue rows = new OpenRowQueue();

  /** The series in the order in which they came, which is that of a row's cells. */
  private List<String> series = new ArrayList<>();

  private final Map<String, Integer> positions = new HashMap<>();

  /** The series of the last parcel, which the next will most likely repeat, and their positions. */
  private List<String> placed = List.of();

  private int[] places = {};
  private int[] byName = {};
  private List<String> sortedNames = List.of();

  /** Empty cells for the next row that opens, mostly those of the last that closed. */
  private @Nullable RowCells spare;

  /** How many series there were when those of no open row were last forgotten. */
  private int seriesKept;

  OpenRows(int maxVariables) {
    this.maxVariables = maxVariables;
  }

  /** Adds samples to the row at {@code time}, and returns those that it has no room for. */
  List<Sample> add(Instant time, Parcel.OfSamples samples) {
    RowCells fresh = spare == null ? new RowCells(series.size()) : spare;
    fresh.time = time;
    RowCells cells = rows.findOrAdd(fresh);
    spare = cells.equals(fresh) ? null : fresh;
    double[] values = samples.values();
    if (cells.present() + values.length > maxVariables) {
      return addWhileRoom(cells, samples);
    }
    if (!NamesCodec.same(samples.series(), placed)) {
      places = new int[values.length];
      Arrays.setAll(places, i -> position(samples.series().get(i)));
    }
    placed = samples.series();
    for (int i = 0; i < values.length; i++) {
      cells.add(places[i], values[i]);
    }
    return List.of();
  }

  private List<Sample> addWhileRoom(RowCells cells, Parcel.OfSamples samples) {
    List<Sample> refused = new ArrayList<>();
    for (int i = 0; i < samples.values().length; i++) {
      String name = samples.series().get(i);
      if (cells.present() < maxVariables
          || cells.has(positions.getOrDefault(name, Integer.MAX_VALUE))) {
        cells.add(position(name), samples.values()[i]);
      } else {
        refused.add(samples.sample(i));
      }
    }
    return refused;
  }

  private int position(String name) {
    Integer known = positions.get(name);
    if (known != null) {
      return known;
    }
    positions.put(name, series.size());
    series.add(name);
    return series.size() - 1;
  }

  int size() {
    return rows.size();
  }

  /** Returns whether the oldest row must close before its time, to spare the heap. */
  boolean overfull() {
    return rows.size() > MANY_ROWS && rows.size() * ((long) series.size() + ROW_COST) > MANY_CELLS;
  }

  /** Returns the time of the oldest open row, or null if there is none. */
  @Nullable Instant oldest() {
    return rows.size() == 0 ? null : rows.first().time;
  }

  /** Removes the oldest row and returns it, with the mean of each series that it has. */
  Row close(String key) {
    if (series.size() > 2 * seriesKept) {
      dropAbsent();
    }
    if (byName.length != series.size()) {
      sort();
    }
    RowCells cells = rows.removeFirst();
    boolean whole = cells.present() == byName.length;
    List<String> names = whole ? sortedNames : new ArrayList<>(cells.present());
    double[] means = new double[cells.present()];
    for (int i = 0, filled = 0; i < byName.length; i++) {
      if (cells.has(byName[i])) {
        means[filled++] = cells.mean(byName[i]);
        if (!whole) {
          names.add(sortedNames.get(i));
        }
      }
    }
    cells.clear();
    spare = cells;
    return new Row(key, cells.time, names, means);
  }

  private void sort() {
    byName =
        IntStream.range(0, series.size())
            .boxed()
            .sorted(Comparator.comparing(series::get))
            .mapToInt(Integer::intValue)
            .toArray();
    sortedNames = List.copyOf(Arrays.stream(byName).mapToObj(series::get).toList());
  }

  /** Forgets the series that no open row has. */
  private void dropAbsent() {
    int[] kept =
        IntStream.range(0, series.size())
            .filter(i -> rows.all().stream().anyMatch(cells -> cells.has(i)))
            .toArray();
    seriesKept = kept.length;
    if (kept.length < series.size()) {
      rows.all().forEach(cells -> cells.keep(kept));
      renumber(Arrays.stream(kept).mapToObj(series::get).toList());
    }
  }

  private void renumber(List<String> names) {
    series = new ArrayList<>();
    positions.clear();
    names.forEach(this::position);
    placed = List.of();
    byName = new int[0];
  }

  void save(DataOutput out) throws IOException {
    Wire.writeNames(series, out);
    out.writeInt(rows.size());
    for (RowCells cells : rows.all()) {
      cells.save(series.size(), out);
    }
  }

  void restore(DataInput in, int version) throws IOException {
    renumber(Wire.readNames(in));
    if (version == 1) {
      Wire.readBytes(in); // always empty
    }
    for (int left = in.readInt(); left > 0; left--) {
      rows.findOrAdd(RowCells.read(series.size(), in));
    }
  }
}
