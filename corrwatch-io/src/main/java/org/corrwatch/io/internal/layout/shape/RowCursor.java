package org.corrwatch.io.internal.layout.shape;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.layout.roles.ColumnRoles;
import org.jspecify.annotations.Nullable;

/** Rows of numbers, one at a time: what every stage of reading a table gives to the next. */
public abstract class RowCursor implements Closeable {
  public final ReadLog log;

  /** The current row, with NaN where a value is missing, and its time. */
  public final double[] values;

  public @Nullable Instant time;

  /** What sorts the current row: its time, or else its place in a count, if it has either. */
  @Nullable Instant order;

  /** What the input's columns are; only the outermost of several stages knows. */
  public @Nullable ColumnRoles roles;

  /** What closes with the table; only the outermost of several stages has it. */
  public @Nullable InputSource source;

  private final List<String> variables;
  private final @Nullable TimeStyle timeStyle;

  RowCursor(ReadLog log, List<String> variables, @Nullable TimeStyle timeStyle) {
    this.log = log;
    this.variables = Collections.unmodifiableList(variables);
    this.timeStyle = timeStyle;
    this.values = new double[variables.size()];
  }

  /** Moves to the next row, and returns whether there is one. */
  public abstract boolean next() throws IOException;

  /** Returns the share of the input read so far, or NaN. */
  public abstract double progress();

  public final List<String> variables() {
    return variables;
  }

  public final @Nullable TimeStyle timeStyle() {
    return timeStyle;
  }

  @Override
  public final void close() throws IOException {
    if (source != null) {
      source.close();
    }
  }
}
