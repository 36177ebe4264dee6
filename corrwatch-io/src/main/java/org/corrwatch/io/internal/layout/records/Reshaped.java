package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import org.corrwatch.io.internal.cells.CellRows;
import org.corrwatch.io.internal.cells.ReadLog;

/** Records that are made from the lines of an input, and are otherwise like them. */
abstract class Reshaped implements CellRows {
  final RowQueue lines;
  final ReadLog log;

  Reshaped(RowQueue lines, ReadLog log) {
    this.lines = lines;
    this.log = log;
  }

  @Override
  public String format() {
    return lines.rows.format();
  }

  @Override
  public double progress() {
    return lines.rows.progress();
  }

  @Override
  public char separator() {
    return lines.rows.separator();
  }

  @Override
  public String unit() {
    return lines.rows.unit();
  }

  @Override
  public boolean isPaused() throws IOException {
    return lines.isPaused();
  }

  @Override
  public void close() throws IOException {
    lines.rows.close();
  }
}
