package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.times.Observations;
import org.corrwatch.io.internal.layout.times.TimeGrid;
import org.corrwatch.io.internal.layout.values.MissingMarkers;
import org.corrwatch.io.internal.spelling.Stamp;

/**
 * Every value of a table with its series and its time, gathered in any order to be read by time.
 */
final class SeriesValues {
  /** The places in a record: the time in microseconds, the series, and the bits of the value. */
  static final int TIME = 0;

  static final int SERIES = 1;
  static final int VALUE = 2;

  final RecordSorter sorter;
  final MissingMarkers markers;
  long size;

  private final boolean guesses;
  private final long[] record = new long[3];

  SeriesValues(TableLayout layout, InputSource source, ReadOptions options, ReadLog log) {
    sorter = new RecordSorter(record.length, 1, log);
    source.closeWith(sorter);
    markers = new MissingMarkers(layout.header.above, log);
    guesses = options.guessesMissing();
  }

  void add(Instant time, int series, double value) throws IOException {
    record[TIME] = Stamp.micros(time);
    record[SERIES] = series;
    record[VALUE] = Double.doubleToRawLongBits(value);
    sorter.add(record);
    size++;
    if (guesses) {
      markers.reserve(series + 1);
      markers.see(series, value);
    }
  }

  /** Returns the earliest values of the series that have a variable, enough to show their pace. */
  Observations earliest(int[] variables) throws IOException {
    Observations first = new Observations();
    RecordSorter.Pass pass = sorter.pass();
    while (first.size < TimeGrid.GAPS + Math.min(variables.length, 4 * TimeGrid.GAPS)
        && pass.next()) {
      int variable = variables[(int) pass.record[SERIES]];
      if (variable >= 0) {
        first.add(pass.record[TIME], variable);
      }
    }
    return first;
  }
}
