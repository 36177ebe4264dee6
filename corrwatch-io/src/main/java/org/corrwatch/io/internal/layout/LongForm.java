package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;

/** Reads a table that has a row for each series and time. */
final class LongForm {
  /** What a series takes in memory: its label, its place in a map and its {@link Extremes}. */
  private static final long BYTES_A_SERIES = 300;

  private LongForm() {}

  static RowCursor read(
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
    BitSet chosen = layout.roles.chooseValues(key, log);
    List<String> measures = NamePatterns.pick(layout.names, chosen);
    String keys = ReadLog.some(NamePatterns.pick(layout.names, key.columns));
    log.describe(
        "shape", "long, with series in " + keys + " and values in " + ReadLog.some(measures));
    if (options.seriesColumns.isEmpty() && !layout.roles.worded.intersects(key.columns)) {
      log.notice(
          "The numbers in "
              + keys
              + " are taken to name series. If they are a variable, pass --series-column none.");
    }

    SeriesValues seen = new SeriesValues(layout, source, options, log);
    Map<String, Integer> series = new LinkedHashMap<>();
    List<Rollover> clocks = new ArrayList<>();
    DataRows body = new DataRows(layout, chosen, queue, options, log);
    double[] values = new double[measures.size()];
    while (seen.size < options.mostValues && body.next(values)) {
      String label = label(body.row(), key.columns);
      Integer number = series.get(label);
      if (number == null) {
        number = series.size();
        series.put(label, number);
        // In a file that is sorted by series, each begins on the first day again.
        boolean interleaved =
            seen.size > 2L * values.length * number
                && layout.spacing.distinct() < layout.spacing.read();
        clocks.add(interleaved ? clocks.get(0).branch() : layout.rollover());
        long variables = (long) series.size() * values.length;
        Limits.checkVariables(log.name(), variables);
        Limits.checkHeap(
            log.name() + ": naming its series", BYTES_A_SERIES * variables, queue.rows.progress());
      }
      Instant time = clocks.get(number).next(Objects.requireNonNull(body.time()));
      for (int j = 0; j < values.length; j++) {
        seen.add(time, number * values.length + j, values[j]);
      }
    }

    List<String> names = new ArrayList<>();
    for (String label : series.keySet()) {
      for (String measure : measures) {
        names.add(measures.size() == 1 ? label : label + " " + measure);
      }
    }
    SeriesLabels labels = new SeriesLabels(names);
    if (!options.literal) {
      labels.joinSpellings(seen, log);
    }
    return PivotedTable.of(seen, labels, layout, options, log);
  }

  private static String label(CellRow row, BitSet key) {
    String label = "";
    for (int column = key.nextSetBit(0); column >= 0; column = key.nextSetBit(column + 1)) {
      String part = ColumnNames.tidy(row.text(column));
      label = label.isEmpty() ? part : part.isEmpty() ? label : label + " " + part;
    }
    return label.isEmpty() ? "(no name)" : label;
  }
}
