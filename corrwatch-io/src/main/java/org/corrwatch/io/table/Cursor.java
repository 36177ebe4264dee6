package org.corrwatch.io.table;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.Log;
import org.corrwatch.io.internal.cells.Source;
import org.jspecify.annotations.Nullable;

/** What every table has: its variables, its current row and its log. */
abstract class Cursor implements Table {
  final Log log;
  final double[] values;
  @Nullable Instant time;

  /** What closes with the table; only the outermost of several has it. */
  @Nullable Source source;

  private final List<String> variables;
  private final @Nullable TimeStyle timeStyle;

  Cursor(Log log, List<String> variables, @Nullable TimeStyle timeStyle) {
    this.log = log;
    this.variables = Collections.unmodifiableList(variables);
    this.timeStyle = timeStyle;
    this.values = new double[variables.size()];
  }

  @Override
  public final List<String> variables() {
    return variables;
  }

  @Override
  public final @Nullable TimeStyle timeStyle() {
    return timeStyle;
  }

  @Override
  public final double[] values() {
    return values;
  }

  @Override
  public final @Nullable Instant time() {
    return time;
  }

  @Override
  public final List<String> takeNotices() {
    return log.takeNotices();
  }

  @Override
  public final Map<String, String> description() {
    return log.description();
  }

  @Override
  public final Map<String, Long> skipped() {
    return log.skipped();
  }

  @Override
  public final void close() throws IOException {
    if (source != null) {
      source.close();
    }
  }
}
