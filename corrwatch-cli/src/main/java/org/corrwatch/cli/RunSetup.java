package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.corrwatch.BaselineSource;
import org.corrwatch.Detector;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.rows.ReadAheadTable;
import org.corrwatch.cli.internal.rows.RewindingTable;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.rows.RowPreview;
import org.corrwatch.cli.internal.rows.UnitColumns;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.options.DetectorOptions;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Opens a run's rows, and settles the options that depend on them: spans, and short training. */
final class RunSetup {
  // Enough of a file to see its weekends, and in daily rows its holidays.
  private static final Duration PREVIEW_TIME = Duration.ofDays(14);
  private static final int PREVIEW_ROWS = 1000;

  /** The rows, and a detector's builder that suits them. */
  record Opened(Table table, Detector.Builder builder, TrainingPlan training, Workers workers) {}

  private final RowSource source;
  private final DetectorOptions options;
  private final RowFilter filter;
  private final @Nullable Checkpoint checkpoint;
  private final Workers workers;

  RunSetup(
      RowSource source,
      DetectorOptions options,
      RowFilter filter,
      @Nullable Checkpoint checkpoint,
      Workers workers) {
    this.source = source;
    this.options = options;
    this.filter = filter;
    this.checkpoint = checkpoint;
    this.workers = workers;
  }

  /** Opens the rows, which may mean waiting for the first of them. The caller closes the table. */
  Opened open(boolean trace) throws IOException {
    Table table = source.open(checkpoint == null ? null : checkpoint.lastTime(), workers);
    RewindingTable rows =
        new RewindingTable(table, isFile() ? () -> source.open(null, workers) : null);
    try {
      filter.check(rows, source.name());
      Detector.Builder builder = options.builder(scale(rows)).workers(workers).trace(trace);
      TrainingPlan training = new TrainingPlan(source, filter, options.trainingChosen());
      if (checkpoint == null && isFile()) {
        training.fit(builder, atMost -> RowPreview.countRows(preview(rows), filter, atMost));
      }
      return new Opened(
          (isFile() || source.isLive()) && workers.threads() > 1 ? new ReadAheadTable(rows) : rows,
          builder,
          training,
          workers);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  /** Returns what turns the options' spans into rows, or null if there are no spans or no times. */
  private @Nullable TimeScale scale(RewindingTable rows) throws IOException {
    TimeScale scale = options.hasSpans() ? knownScale() : null;
    if (options.hasSpans() && scale == null && rows.timeStyle() != null) {
      scale = isFile() ? measureFile(preview(rows)) : measurePipe(preview(rows));
      if (scale == null) {
        throw new InputException(
            source.name()
                + " has too few rows at different times to tell how many a span of time holds. Give more rows, or a number in place of the span.");
      }
    }
    if (checkpoint != null && scale != null) {
      checkpoint.keep(scale);
    }
    return scale;
  }

  private @Nullable TimeScale knownScale() {
    Duration step = source.step();
    return step != null ? TimeScale.of(step) : checkpoint == null ? null : checkpoint.scale();
  }

  private @Nullable TimeScale measureFile(Table rows) throws IOException {
    return RowPreview.scale(rows, filter, options.trainingSpan(), PREVIEW_ROWS, PREVIEW_TIME);
  }

  /** Looks only at rows that can give no alarm yet, so that the wait delays none. */
  private @Nullable TimeScale measurePipe(Table rows) throws IOException {
    Settings settings = options.builderWithoutSpans().settings();
    boolean trainsByCount =
        settings.baseline() == BaselineSource.LEARN && options.trainingSpan() == null;
    int least = trainsByCount ? settings.trainingRows() : settings.batchSize();
    return RowPreview.scale(rows, filter, options.trainingSpan(), least, Duration.ZERO);
  }

  /** Units may report at different times, so the rows of a fleet say little of those of each. */
  private Table preview(RewindingTable rows) throws IOException {
    return source.by() == null ? rows.preview() : UnitColumns.firstUnit(rows.preview());
  }

  /** Returns whether the rows can be read twice, and without waiting. */
  private boolean isFile() throws IOException {
    Path file = source.isLive() ? null : source.file();
    return file != null
        && !file.toString().equals("-")
        && (Files.isRegularFile(file) || Files.isDirectory(file));
  }
}
