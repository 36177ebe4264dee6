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
  /** The places in a record: the time in microseconds, the first series, and the values' bits. */
  private static final int TIME = 0;

  private static final int SERIES = 1;
  private static final int VALUES = 2;

  final MissingMarkers markers;
  private final RecordSorter sorter;
  private final boolean guesses;
  private final long[] record;

  /**
   * Prepares for values that come {@code width} at a time, of series that are numbered in a row.
   */
  SeriesValues(
      int width, TableLayout layout, InputSource source, ReadOptions options, ReadLog log) {
    record = new long[VALUES + width];
    sorter = new RecordSorter(record.length, 1, log);
    source.closeWith(sorter);
    markers = new MissingMarkers(layout.header.above, log);
    guesses = options.guessesMissing();
  }

  void add(Instant time, int firstSeries, double... values) throws IOException {
    record[TIME] = Stamp.micros(time);
    record[SERIES] = firstSeries;
    markers.reserve(guesses ? firstSeries + values.length : 0);
    for (int j = 0; j < values.length; j++) {
      record[VALUES + j] = Double.doubleToRawLongBits(values[j]);
      if (guesses) {
        markers.see(firstSeries + j, values[j]);
      }
    }
    sorter.add(record);
  }

  /** Returns a pass over the values in order of time. No more can be added then. */
  Pass pass() throws IOException {
    return new Pass(sorter.pass());
  }

  /** Returns the earliest values of the series that have a variable, enough to show their pace. */
  Observations earliest(int[] variables) throws IOException {
    Observations first = new Observations();
    Pass pass = pass();
    while (first.size < TimeGrid.GAPS + Math.min(variables.length, 4 * TimeGrid.GAPS)
        && pass.next()) {
      if (variables[pass.series()] >= 0) {
        first.add(pass.time(), variables[pass.series()]);
      }
    }
    return first;
  }

  /** A cursor over the values. */
  static final class Pass {
    private final RecordSorter.Pass records;
    private final long[] record;
    private int at;

    private Pass(RecordSorter.Pass records) {
      this.records = records;
      this.record = records.record;
      this.at = record.length;
    }

    boolean next() throws IOException {
      if (++at < record.length) {
        return true;
      }
      at = VALUES;
      return records.next();
    }

    /** Returns the time in microseconds. */
    long time() {
      return record[TIME];
    }

    int series() {
      return (int) record[SERIES] + at - VALUES;
    }

    double value() {
      return Double.longBitsToDouble(record[at]);
    }

    double progress() {
      return records.progress();
    }
  }
}
