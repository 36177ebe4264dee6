package org.corrwatch.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.corrwatch.Detector;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.cli.internal.state.EventFile;
import org.corrwatch.cli.internal.state.InputCursor;
import org.corrwatch.cli.internal.state.InputPosition;
import org.corrwatch.cli.internal.state.Mailbox;
import org.corrwatch.cli.internal.state.RunProgress;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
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

  private final Path path;
  private final StateFile file;
  private final RowSource source;

  private final @Nullable RunProgress saved;
  private final @Nullable InputPosition position;
  private final InputCursor cursor;
  private final Pace pace;
  private final Mailbox mailbox;
  private final Queue<String> outbox = new ConcurrentLinkedQueue<>();
  private List<String> savedOutbox;
  private final RowOptions options;
  private @Nullable TimeScale scale;
  private @Nullable TimeStyle times;

  private boolean unsaved;
  private boolean advanced;
  private long due = System.nanoTime() + INTERVAL_NANOS;

  /** Locks the state and reads it, if it exists. */
  Checkpoint(Path path, RowSource source, RowFilter filter) throws IOException {
    this.path = path;
    this.file = StateFile.lock(path);
    this.source = source;

    try {
      saved = file.read();
      position = saved == null ? null : saved.input();
      if (saved != null && position != null && !saved.source().equals(source.identity())) {
        throw StateFile.refusal(
            path,
            "it was saved from "
                + describe(saved.source())
                + ", not "
                + describe(source.identity()));
      }
      options =
          new RowOptions(
              path, source, filter, saved == null || position == null ? null : saved.options());
      if (position != null) {
        options.requireSameShape();
      }
      mailbox = new Mailbox(path);
    } catch (IOException e) {
      file.close();
      throw e;
    }
    this.cursor = new InputCursor(position);
    this.savedOutbox = saved == null ? List.of() : saved.outbox();
    outbox.addAll(savedOutbox);
    this.pace = saved == null ? new Pace() : saved.pace();
    this.scale = saved == null || position == null ? null : saved.scale();
  }

  /** Returns whether an earlier run took rows. */
  boolean resumes() {
    return position != null;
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
    return position == null ? null : position.lastTime();
  }

  EventFile.@Nullable Mark outputMark() {
    return saved == null ? null : saved.output();
  }

  /**
   * Returns the saved units, if any, provided that the table can be a continuation of their rows.
   */
  List<Unit> restore(Detector.Builder builder, Table table) throws IOException {
    times = table.timeStyle();

    if (saved == null || position == null) {
      return List.of();
    }
    boolean hadTimes = lastTime() != null;
    if (hadTimes != (table.timeStyle() != null)) {
      throw StateFile.refusal(
          path,
          "its rows had "
              + (hadTimes ? "times" : "no times")
              + ", and those of "
              + source.name()
              + (hadTimes ? " have none" : " have"));
    }

    // A live source is known by its identity, and may well replace all its series.
    if (!source.isLive() && source.by() == null && !position.hadAnyOf(table.variables())) {
      throw StateFile.refusal(path, "none of its variables is in " + source.name());
    }
    List<String> variables = source.by() == null ? table.variables() : List.of();
    HeapAdvice.require(builder.variables(variables).heapBytes(), source.name());
    List<Unit> units = Unit.of(StateFile.read(path, builder::restore), variables);
    long rows = units.stream().mapToLong(unit -> unit.detector().rows()).max().orElse(0);
    options.requireInTime(rows, lastTime(), table);
    return units;
  }

  /** Moves to the table's current row, and returns whether it is new. */
  boolean advance(Table table) {
    boolean isNew = cursor.advance(table.variables(), table.time(), table.values());
    unsaved |= isNew;
    advanced |= isNew;

    return isNew;
  }

  /** Returns whether the last run ended at this time or later. */
  boolean hasPassed(@Nullable Instant time) {
    Instant last = lastTime();
    return time != null && last != null && !last.isBefore(time);
  }

  /** Returns sentences on where this run took over from the last, which took {@code rows}. */
  List<String> describeResumption(long rows) {
    if (position == null) {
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

  /**
   * Returns what to say of a run that took no row.
   *
   * @throws InputException if that is for a wrong time in the state, and will stay so
   */
  String describeNothingNew(@Nullable TimeStyle style) throws InputException {
    Instant last = lastTime();
    String when = last == null || style == null ? "" : ", of " + style.format(last);
    if (cursor.isStuck(Instant.now().plus(Freshness.AHEAD))) {
      throw StateFile.refusal(
          path,
          "its last row"
              + when
              + ", lies in the future, so every row of "
              + source.name()
              + " counts as old");
    }
    return "Nothing was watched: "
        + source.name()
        + " has no row after the last one that "
        + path
        + " has taken"
        + when
        + "."
        + (cursor.rewritten() ? " It has been cut or edited since." : "");
  }

  /** Returns the bodies that the webhook has yet to take, which are saved too. */
  Queue<String> outbox() {
    return outbox;
  }

  /** Carries out what other commands have asked for, and returns whether that changed anything. */
  boolean serve(List<Unit> units, EventOutput output) throws IOException {
    return mailbox.serve(
        arguments -> {
          String answer =
              Instruction.parse(arguments).applyTo(hasRows() ? units : List.of(), times);
          save(units, output);
          output.aside(answer.lines().findFirst().orElse(""));
          return answer;
        });
  }

  private boolean hasRows() {
    return position != null || advanced;
  }

  boolean hasChanged() {
    return unsaved || !savedOutbox.equals(List.copyOf(outbox));
  }

  /** Returns whether there is something to save, and it is time to. */
  boolean isDue() {
    return System.nanoTime() - due >= 0 && hasChanged();
  }

  /** Saves, after the output is on disk: a state never claims an event that may be lost. */
  void save(List<Unit> all, EventOutput output) throws IOException {
    List<Unit> units = hasRows() ? all : List.of();
    savedOutbox = List.copyOf(outbox);
    long start = System.nanoTime();
    List<String> names =
        units.stream().map(unit -> Objects.requireNonNullElse(unit.name(), "")).toList();
    RunProgress progress =
        new RunProgress(
            source.identity(),
            units.isEmpty() ? null : cursor.position(),
            pace,
            output.mark(),
            scale,
            times,
            options.all(),
            names,
            savedOutbox);
    file.save(new StateFile.Content(progress, units.stream().map(Unit::detector).toList()));
    long end = System.nanoTime();
    due = end + Math.max(INTERVAL_NANOS, WORK_PER_SAVE * (end - start));
    unsaved = false;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      mailbox.close();
    }
  }

  private static String describe(String identity) {
    return identity.isEmpty() ? "a table" : "'" + identity + "'";
  }
}
