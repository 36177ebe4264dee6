package org.corrwatch.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Rows to detector, events to output and listeners, progress to state. Called by one thread at a
 * time.
 */
final class Run {
  private final RowSource source;
  private final RowFilter filter;
  private final @Nullable Checkpoint checkpoint;
  private final EventOutput output;
  private final List<RunListener> listeners;
  private final Pace pace;

  private @Nullable Detector detector;
  private @Nullable TrainingPlan training;
  private List<String> columns = List.of();
  private long taken;
  private long passedOver;

  Run(
      RowSource source,
      RowFilter filter,
      @Nullable Checkpoint checkpoint,
      EventOutput output,
      List<RunListener> listeners) {
    this.source = source;
    this.filter = filter;
    this.checkpoint = checkpoint;
    this.output = output;
    this.listeners = listeners;
    this.pace = checkpoint == null ? new Pace() : checkpoint.pace();
  }

  /** Builds or restores the detector, opens the output, and returns whether rows are wanted. */
  boolean begin(RunSetup.Opened opened) throws IOException {
    Table table = opened.table();
    Detector.Builder builder = opened.builder().progress(output.progress()::learning);
    training = opened.training();
    columns = table.variables();
    builder.variables(columns);
    if (!resumes()) {
      training.requireVariables(columns.size(), builder.settings());
    }
    HeapAdvice.require(
        builder.heapBytes(),
        source.name() + ", with " + Words.plural(columns.size(), "variable") + ",");
    Detector made;
    try {
      made = checkpoint != null && resumes() ? checkpoint.restore(builder, table) : builder.build();
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    for (RunListener listener : listeners) {
      listener.begin(made, table);
    }
    output.open(table.timeStyle(), builder.settings(), pace, checkpoint);
    detector = made;
    if (checkpoint != null && output.changedFile()) {
      checkpoint.save(made, output);
    }
    if (made.stopped()) {
      output.aside(
          "This state stopped at its alarm (--after-alarm stop). Remove it to watch again.");
    }
    return !made.stopped();
  }

  /**
   * Takes the table's current row, unless an earlier run did, and returns whether more are wanted.
   */
  boolean take(Table table) throws IOException {
    Detector detector = detector();
    long number = detector.rows() + 1;
    if (filter.isPast(number, table)) {
      return endOfInput(table);
    }
    List<String> notices = table.takeNotices();
    output.progress().update(table);
    if (checkpoint != null) {
      boolean isNew = checkpoint.advance(table);
      if (isNew && taken == 0) {
        checkpoint.describeResumption(detector.rows()).forEach(output::aside);
      }
      // What a reader says of a file depends on how the rows were cut into files; events must not.
      if (!isNew || (detector.rows() > 0 && !source.isLive())) {
        notices.forEach(output::aside);
        notices = List.of();
      }
      if (!isNew) {
        return true;
      }
    }
    taken++;
    boolean passed = filter.passesOver(number, table);
    passedOver += passed ? 1 : 0;
    List<Event> found = new ArrayList<>();
    try {
      if (table.variables() != columns) {
        columns = table.variables();
        found.addAll(detector.columns(columns));
      }
      found.addAll(
          passed ? detector.skip(table.time()) : detector.add(table.time(), table.values()));
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    pace.add(table.time());
    List<Event> events = withNotices(notices, found);
    output.write(events);
    for (RunListener listener : listeners) {
      if (passed) {
        listener.passedOver(detector, table, events);
      } else {
        listener.row(detector, table, events);
      }
    }
    return !detector.stopped();
  }

  /** Handles the end of the input, and returns false. */
  boolean endOfInput(Table table) throws IOException {
    List<String> notices = table.takeNotices();
    if (checkpoint == null) {
      output.write(withNotices(notices, List.of()));
      output.flush();
      training().requireRows(detector().rows() - passedOver, detector().settings());
      if (detector().training()) {
        output.aside(training().unfinished());
      }
    } else {
      // With a state the input has only paused, and where it pauses must change no event.
      notices.forEach(output::aside);
      if (taken == 0) {
        checkpoint.describeResumption(detector().rows()).forEach(output::aside);
      }
    }
    return false;
  }

  /** Does what is due by the clock. */
  void tick() throws IOException {
    if (detector != null) {
      output.flush();
      if (checkpoint != null && checkpoint.isDue()) {
        checkpoint.save(detector, output);
      }
      output.progress().draw();
    }
  }

  /** Keeps all that has been done, so that a later run can go on from here. */
  void suspend() throws IOException {
    if (detector != null) {
      output.flush();
      if (checkpoint != null && taken > 0) {
        checkpoint.save(detector, output);
      }
    }
  }

  /** Writes the summary, saves, and tells the listeners. */
  void finish() throws IOException {
    if (detector == null) {
      return;
    }
    Event.Summary summary = detector.summary();
    if (taken > 0 || !output.accumulates()) {
      output.write(List.of(summary));
    }
    suspend();
    if (passedOver > 0) {
      output.aside(
          Words.plural(passedOver, "row")
              + " passed over, neither learned from nor watched ("
              + filter.describe()
              + ").");
    } else if (filter.ignores() && !resumes()) {
      output.aside("--ignore names none of the rows that were read.");
    }
    String advice =
        resumes() ? null : training().advice(detector.settings(), summary, pace.interval());
    if (advice != null) {
      output.aside(advice);
    }
    for (RunListener listener : listeners) {
      listener.end(summary);
    }
  }

  /** Puts the reader's notices before a row's events, and the one on training after the start. */
  private List<Event> withNotices(List<String> notices, List<Event> events) {
    List<Event> all = new ArrayList<>();
    long row = detector().rows();
    Instant time = detector().lastTime();
    for (String notice : notices) {
      // What comes with the first row is about the whole input.
      all.add(
          row <= 1
              ? new Event.Notice(0, null, "input", notice)
              : new Event.Notice(row, time, "input", notice));
    }
    for (Event event : events) {
      all.add(event);
      String shortened = training().notice();
      if (event instanceof Event.Start && shortened != null) {
        all.add(new Event.Notice(0, null, "training", shortened));
      }
    }
    return all;
  }

  private InputException unusable(IllegalArgumentException cause) {
    return new InputException(source.name() + ": " + cause.getMessage(), cause);
  }

  private boolean resumes() {
    return checkpoint != null && checkpoint.resumes();
  }

  private TrainingPlan training() {
    return Objects.requireNonNull(training);
  }

  private Detector detector() {
    return Objects.requireNonNull(detector);
  }
}
