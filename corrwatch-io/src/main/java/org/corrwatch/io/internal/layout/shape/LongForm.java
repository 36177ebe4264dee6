package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.SeriesKey;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.roles.ValueColumns;
import org.corrwatch.io.internal.layout.times.Rollover;
import org.corrwatch.io.internal.layout.values.DataRows;
import org.corrwatch.io.internal.spelling.Units;

/** Reads a table that has a row for each series and time. */
public final class LongForm {
  /** What a series takes in memory: its label, its place in a map and its {@link Extremes}. */
  private static final long BYTES_A_SERIES = 300;

  private LongForm() {}

  public static RowCursor read(
      TableLayout layout,
      SeriesKey key,
      InputSource source,
      RowQueue queue,
      ReadOptions options,
      ReadLog log)
      throws IOException {
    if (layout.time == null) {
      throw log.refuse(
          "long form needs times, and none were found. Name their column with --time-column.");
    }
    layout.roles.tell(layout.header, log);
    BitSet chosen = ValueColumns.choose(layout.roles, key, options, log);
    List<String> measures = NamePatterns.pick(layout.names, chosen);
    String keys = ReadLog.some(NamePatterns.pick(layout.names, layout.roles.with(ColumnRole.KEY)));
    log.describe(
        "shape", "long, with series in " + keys + " and values in " + ReadLog.some(measures));
    if (options.seriesColumns.isEmpty()
        && !key.columns.isEmpty()
        && !layout.roles.worded.intersects(key.columns)) {
      log.notice(
          "The numbers in "
              + keys
              + " are taken to name series. If they are a variable, pass --series-column none.");
    }

    SeriesValues seen = new SeriesValues(measures.size(), layout, source, options, log);
    Map<String, Integer> series = new LinkedHashMap<>();
    List<Rollover> clocks = new ArrayList<>();
    BitSet naming = layout.roles.with(ColumnRole.KEY);
    naming.or(key.suspects);
    int[] parts = naming.stream().toArray();
    DataRows body = new DataRows(layout, chosen, naming, queue, options, log);
    double[] values = new double[measures.size()];
    for (long line = 0; body.next(values); line++) {
      String label = body.text(parts[0]);
      for (int i = 1; i < parts.length; i++) {
        label = label + '\0' + body.text(parts[i]);
      }
      Integer number = series.get(label);
      if (number == null) {
        number = series.size();
        series.put(label, number);
        // In a file that is sorted by series, each begins on the first day again.
        boolean interleaved =
            line > 2L * number && layout.spacing.distinct() < layout.spacing.read();
        clocks.add(interleaved ? clocks.get(0).branch() : layout.rollover());
        long variables = (long) series.size() * values.length;
        Limits.checkVariables(log.name(), variables);
        Limits.checkHeap(
            log.name() + ": naming its series", BYTES_A_SERIES * variables, queue.rows.progress());
      }
      Instant time = clocks.get(number).next(Objects.requireNonNull(body.time()));
      seen.add(time, number * values.length, values);
    }

    SeriesLabels labels = new SeriesLabels(names(series.keySet(), parts, key, measures));
    if (!options.literal) {
      labels.joinSpellings(seen, log);
    }
    return PivotedTable.of(seen, labels, layout, options, log);
  }

  /** Names the variables by their series' labels, less the suspects that never differed. */
  private static List<String> names(
      Set<String> labels, int[] columns, SeriesKey key, List<String> measures) {
    List<String[]> series =
        labels.stream().map(label -> ColumnNames.tidy(label).split("\0", -1)).toList();
    int[] named =
        IntStream.range(0, columns.length)
            .filter(
                i ->
                    columns[i] != key.unit
                        && (key.columns.get(columns[i])
                            || series.stream()
                                .anyMatch(parts -> !parts[i].equals(series.get(0)[i]))))
            .toArray();
    List<String> names = new ArrayList<>();
    for (String[] parts : series) {
      String label =
          Arrays.stream(named)
              .mapToObj(i -> parts[i])
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(" "));
      label = label.isEmpty() && !key.columns.isEmpty() ? "(no name)" : label;
      for (String measure : measures) {
        String name =
            measures.size() == 1 && !key.columns.isEmpty()
                ? label
                : (label + " " + measure).strip();
        names.add(
            key.unit < 0 ? name : Units.name(parts[Arrays.binarySearch(columns, key.unit)], name));
      }
    }
    return names;
  }
}
