package org.corrwatch.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.state.EventFile;
import org.corrwatch.cli.internal.state.InputCursor;
import org.corrwatch.cli.internal.state.RunProgress;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** A run's use of {@code --state}: whether it may resume, which rows are new, and when to save. */
final class Checkpoint implements Closeable {
  private static final long INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** Work done for each unit of time spent saving, when saves are slow: a fifth goes to them. */
  private static final int WORK_PER_SAVE = 4;

  private final StateFile file;
  private final RowSource source;
  private final @Nullable RunProgress saved;
  private final InputCursor cursor;
  private final Pace pace;
  private @Nullable TimeScale scale;
  private boolean unsaved;
  private long due = System.nanoTime() + INTERVAL_NANOS;

  /** Locks the state and reads it, if it exists. */
  Checkpoint(Path path, RowSource source) throws IOException {
    this.file = StateFile.lock(path);
    this.source = source;
    try {
      saved = file.read();
      if (saved != null && !saved.source().equals(source.identity())) {
        throw file.refusal(
            "it was saved from "
                + describe(saved.source())
                + ", not "
                + describe(source.identity()));
      }
    } catch (IOException e) {
      file.close();
      throw e;
    }
    this.cursor = new InputCursor(saved == null ? null : saved.input());
    this.pace = saved == null ? new Pace() : saved.pace();
    this.scale = saved == null ? null : saved.scale();
  }

  boolean resumes() {
    return saved != null;
  }

  Pace pace() {
    return pace;
  }

  /** Returns what earlier runs measured spans with, so that the same span gives the same rows. */
  @Nullable TimeScale scale() {
    Duration interval = pace.interval();
    return scale != null || interval == null ? scale : TimeScale.of(interval);
  }

  void keep(TimeScale scale) {
    this.scale = scale;
  }

  @Nullable Instant lastTime() {
    return saved == null ? null : saved.input().lastTime();
  }

  EventFile.@Nullable Mark outputMark() {
    return saved == null ? null : saved.output();
  }

  /** Returns the saved detector, if the table can be a continuation of its rows. */
  Detector restore(Detector.Builder builder, Table table) throws IOException {
    boolean hadTimes = lastTime() != null;
    if (hadTimes != (table.timeStyle() != null)) {
      throw file.refusal(
          "its rows had "
              + (hadTimes ? "times" : "no times")
              + ", and those of "
              + source.name()
              + (hadTimes ? " have none" : " have"));
    }
    // A live source is known by its identity, and may well replace all its series.
    if (!source.isLive() && !Objects.requireNonNull(saved).input().hadAnyOf(table.variables())) {
      throw file.refusal("none of its variables is in " + source.name());
    }
    return file.restore(builder);
  }

  /** Moves to the table's current row, and returns whether it is new. */
  boolean advance(Table table) {
    boolean isNew = cursor.advance(table.variables(), table.time(), table.values());
    unsaved |= isNew;
    return isNew;
  }

  /** Returns sentences on where this run took over from the last, which took {@code rows}. */
  List<String> describeResumption(long rows) {
    if (saved == null) {
      return List.of();
    }
    String seen =
        ", and skipping " + Words.plural(cursor.skipped(), "old row") + " of " + source.name();
    String resumed = "Resuming after row " + rows + (cursor.skipped() == 0 ? "" : seen) + ".";
    return cursor.rewritten()
        ? List.of(
            resumed,
            source.name()
                + " begins as it did before but has been cut or edited since, so those may"
                + " not be the same rows. A time column would settle which are new.")
        : List.of(resumed);
  }

  /** Returns whether there is something to save, and it is time to. */
  boolean isDue() {
    return unsaved && System.nanoTime() - due >= 0;
  }

  /** Saves, after the output is on disk: a state never claims an event that may be lost. */
  void save(Detector detector, EventOutput output) throws IOException {
    long start = System.nanoTime();
    file.save(
        new RunProgress(source.identity(), cursor.position(), pace, output.mark(), scale),
        detector);
    long end = System.nanoTime();
    due = end + Math.max(INTERVAL_NANOS, WORK_PER_SAVE * (end - start));
    unsaved = false;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static String describe(String identity) {
    return identity.isEmpty() ? "a table" : "'" + identity + "'";
  }
}
