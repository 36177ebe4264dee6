package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.times.TimeGrid;
import org.corrwatch.io.internal.layout.values.MissingMarkers;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Units;
import org.jspecify.annotations.Nullable;

/** Series that were gathered in any order, given as one row a time. */
final class PivotedTable extends RowCursor {
  private final SeriesValues.Pass pass;
  private final MissingMarkers markers;
  private final int[] variableOf;
  private final @Nullable TimeGrid grid;
  private final boolean growing;
  private final StepMeans means = new StepMeans(values);
  private boolean waiting;
  private long lastCount = Long.MAX_VALUE;
  private boolean toldOfMeans;
  private boolean toldOfClocks;

  private PivotedTable(
      SeriesValues seen,
      SeriesLabels labels,
      @Nullable TimeStyle style,
      @Nullable TimeGrid grid,
      boolean growing,
      ReadLog log)
      throws IOException {
    super(log, labels.variables, style);
    this.pass = seen.pass();
    this.markers = seen.markers;
    this.variableOf = labels.variableOf;
    this.grid = grid;
    this.growing = growing;
    advance();
  }

  /** Returns the table of the series that the options keep. */
  static PivotedTable of(
      SeriesValues seen, SeriesLabels labels, TableLayout layout, ReadOptions options, ReadLog log)
      throws IOException {
    seen.markers.judge();
    labels.select(layout.names, options, log);
    TimeStyle style = layout.timeStyle();
    // Units need not share their instants, so only the first is asked whether its series do.
    String unit =
        options.unitColumn == null || labels.variables.isEmpty()
            ? ""
            : Units.name(Units.unit(labels.variables.get(0)), "");
    int[] judged =
        Arrays.stream(labels.variableOf)
            .map(j -> j >= 0 && labels.variables.get(j).startsWith(unit) ? j : -1)
            .toArray();
    TimeGrid grid =
        style == null
            ? null
            : TimeGrid.of(seen.earliest(judged), labels.variables.size(), style, options, log);
    return new PivotedTable(seen, labels, style, grid, options.growing, log);
  }

  private void advance() throws IOException {
    do {
      waiting = pass.next();
    } while (waiting && variableOf[pass.series()] < 0);
  }

  private long instant() {
    long exact = pass.time();
    return grid == null ? exact : grid.snap(exact);
  }

  @Override
  public boolean next() throws IOException {
    if (!waiting) {
      return false;
    }
    long now = instant();
    long count = 0;
    time = timeStyle() == null ? null : Stamp.ofMicros(now);
    means.clear();
    for (; waiting && instant() == now; advance(), count++) {
      int series = pass.series();
      int variable = variableOf[series];
      double value = markers.clean(series, pass.value());
      if (grid == null && !toldOfMeans && Math.abs(values[variable] - value) > 0) {
        tellOfMeans(variable);
      }
      means.add(variable, value);
    }
    if (!waiting && growing && (grid != null || count < lastCount)) {
      log.leaveLastInstant();
      return false;
    }
    lastCount = count;
    return true;
  }

  private void tellOfMeans(int variable) {
    TimeStyle style = timeStyle();
    if (style != null && style.offset() == null && time != null && Clocks.mayComeTwice(time)) {
      if (!toldOfClocks) {
        log.notice(
            "The times repeat from %s, as when summer time ends, so the two hours are averaged."
                + " Times in UTC or with an offset would keep them apart.",
            style.format(time));
      }
      toldOfClocks = true;
      return;
    }
    toldOfMeans = true;
    log.notice(
        "%s has several values for %s. Such values are averaged; if they are of different "
            + "series, name all that tells them apart with --series-column.",
        CellRow.quote(variables().get(variable)),
        style == null || time == null ? "one row" : style.format(time));
  }

  @Override
  public double progress() {
    return pass.progress();
  }
}
