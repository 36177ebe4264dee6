package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import org.corrwatch.io.internal.cells.InputSource;

/** A wide table that is not in time order, and so is read whole before its first row is given. */
final class ReorderedTable extends RowCursor {
  /** A record has its three keys, then its time in seconds and nanoseconds, then its values. */
  private static final int KEYS = 3;

  private static final int VALUES = KEYS + 2;

  private final RecordSorter.Pass rows;

  ReorderedTable(RowCursor table, boolean reverse, boolean sort, InputSource source)
      throws IOException {
    super(table.log, table.variables(), table.timeStyle());
    long[] record = new long[VALUES + values.length];
    RecordSorter sorter = new RecordSorter(record.length, KEYS, log);
    source.closeWith(sorter);
    for (long row = 0; table.next(); row++) {
      Instant at = Objects.requireNonNull(table.order);
      record[KEYS] = at.getEpochSecond();
      record[KEYS + 1] = at.getNano();
      record[0] = sort ? record[KEYS] : 0;
      record[1] = sort ? record[KEYS + 1] : 0;
      record[2] = reverse ? -row : row;
      for (int j = 0; j < values.length; j++) {
        record[VALUES + j] = Double.doubleToRawLongBits(table.values[j]);
      }
      sorter.add(record);
    }
    rows = sorter.pass();
  }

  @Override
  public boolean next() throws IOException {
    if (!rows.next()) {
      return false;
    }
    long[] record = rows.record;
    for (int j = 0; j < values.length; j++) {
      values[j] = Double.longBitsToDouble(record[VALUES + j]);
    }
    time = timeStyle() == null ? null : Instant.ofEpochSecond(record[KEYS], record[KEYS + 1]);
    return true;
  }

  @Override
  public double progress() {
    return rows.progress();
  }
}
