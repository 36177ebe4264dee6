package org.corrwatch.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Rows to detectors, events to output and listeners, progress to state. Called by one thread at a
 * time.
 */
final class Run {
  private final RowSource source;
  private final RowFilter filter;
  private final @Nullable Checkpoint checkpoint;
  private final EventOutput output;
  private final List<RunListener> listeners;
  private final Freshness freshness;
  private final Pace pace;
  private final Set<String> tooNarrow = new HashSet<>();
  private final List<String> notices = new ArrayList<>();

  private RunSetup.@Nullable Opened opened;
  private @Nullable Fleet fleet;

  /** The unit whose rows set the pace. */
  private @Nullable Unit leader;

  private long heapBytes;
  private long taken;
  private long passedOver;

  Run(
      RowSource source,
      RowFilter filter,
      @Nullable Checkpoint checkpoint,
      EventOutput output,
      List<RunListener> listeners,
      Freshness freshness,
      Pace pace) {
    this.source = source;
    this.filter = filter;
    this.checkpoint = checkpoint;
    this.output = output;
    this.listeners = listeners;
    this.freshness = freshness;
    this.pace = pace;
  }

  /** Builds or restores the detectors, opens the output, and returns whether rows are wanted. */
  boolean begin(RunSetup.Opened opened) throws IOException {
    this.opened = opened;
    Table table = opened.table();
    boolean split = source.by() != null;
    Detector.Builder builder =
        split
            ? opened.builder().workers(Workers.single())
            : opened.builder().progress(output.progress()::learning);
    Fleet made;
    try {
      List<Unit> restored = checkpoint == null ? List.of() : checkpoint.restore(builder, table);
      for (Unit unit : restored) {
        introduce(unit);
        freshness.saw(unit.detector().lastTime(), table.timeStyle());
      }
      made = new Fleet(split, restored, filter, opened.workers(), this::found);
      made.arrange(table);
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    if (made.units().isEmpty()) {
      throw new InputException(
          source.name()
              + " has no unit with at least "
              + (builder.settings().k() + 1L)
              + " variables under --by "
              + source.by()
              + ".");
    }
    output.open(table.timeStyle(), builder.settings(), pace, checkpoint);
    fleet = made;
    leader = made.units().get(0);
    if (checkpoint != null && output.changedFile()) {
      checkpoint.save(made.units(), output);
    }
    if (made.stopped()) {
      output.aside(
          "This state stopped at its alarm (--after-alarm stop). Remove it to watch again.");
    }
    return !made.stopped();
  }

  private @Nullable Unit found(@Nullable String name, List<String> variables) throws IOException {
    Detector.Builder builder = opened().builder();
    if (name == null) {
      opened().training().requireVariables(variables.size(), builder.settings());
    } else if (variables.size() <= builder.settings().k()) {
      if (tooNarrow.add(name)) {
        notices.add(
            "The unit '"
                + name
                + "' has only "
                + Words.plural(variables.size(), "variable")
                + ", so it is not watched.");
      }
      return null;
    }
    heapBytes += builder.variables(variables).heapBytes();
    HeapAdvice.require(
        heapBytes,
        source.name()
            + ", with "
            + Words.plural(opened().table().variables().size(), "variable")
            + ",");
    return introduce(new Unit(name, builder.build(), variables));
  }

  private Unit introduce(Unit unit) throws IOException {
    for (RunListener listener : listeners) {
      listener.begin(unit, opened().table());
    }
    return unit;
  }

  /**
   * Takes the table's current row, unless an earlier run did, and returns whether more are wanted.
   */
  boolean take(Table table) throws IOException {
    if (fleet().isPast(table)) {
      return endOfInput(table);
    }
    notices.addAll(table.takeNotices());
    output.progress().update(table);
    freshness.saw(table.time(), table.timeStyle());
    if (checkpoint != null) {
      boolean isNew = checkpoint.advance(table);
      if (isNew && taken == 0) {
        checkpoint.describeResumption(leader().detector().rows()).forEach(output::aside);
      }
      // What a reader says of a file depends on how the rows were cut into files; events must not.
      if (!isNew || ((taken > 0 || resumes()) && !source.isLive())) {
        sayNoticesAside();
      }
      if (!isNew) {
        return true;
      }
    }
    taken++;
    List<Unit> taking;
    try {
      taking = fleet().take(table);
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    if (taking.contains(leader())) {
      pace.add(table.time());
      passedOver += leader().passedOver() ? 1 : 0;
    }
    List<Event> general = takeNotices();
    output.write(null, general);
    for (Unit unit : taking) {
      List<Event> events = opened().training().withNotice(unit.events());
      output.write(unit.name(), events);
      if (!general.isEmpty()) {
        events = Stream.concat(general.stream(), events.stream()).toList();
        general = List.of();
      }
      for (RunListener listener : listeners) {
        listener.row(unit, events);
      }
    }
    if (source.isLive()) {
      fleet()
          .forget(Objects.requireNonNull(table.time()))
          .forEach(unit -> listeners.forEach(listener -> listener.left(unit)));
    }
    return !fleet().stopped();
  }

  /** Handles the end of the input, and returns false. */
  boolean endOfInput(Table table) throws IOException {
    notices.addAll(table.takeNotices());
    if (checkpoint == null) {
      output.write(null, takeNotices());
      output.flush();
      opened().training().conclude(fleet().units(), passedOver).ifPresent(output::aside);
    } else {
      // With a state the input has only paused, and where it pauses must change no event.
      sayNoticesAside();
      if (taken == 0) {
        output.aside(checkpoint.describeNothingNew(table.timeStyle()));
      }
    }
    return false;
  }

  /** Does what is due by the clock. */
  void tick() throws IOException {
    if (fleet != null) {
      output.flush();
      if (checkpoint != null && checkpoint.isDue()) {
        checkpoint.save(fleet.units(), output);
      }
      if (checkpoint != null && checkpoint.serve(fleet.units(), output)) {
        fleet.units().forEach(unit -> listeners.forEach(listener -> listener.changed(unit)));
      }
      output.progress().draw();
    }
  }

  /** Keeps all that has been done, so that a later run can go on from here. */
  void suspend() throws IOException {
    if (fleet != null) {
      output.flush();
      if (checkpoint != null && checkpoint.hasChanged()) {
        checkpoint.save(fleet.units(), output);
      }
    }
  }

  /** Writes the summary, saves, and tells the listeners. */
  void finish() throws IOException {
    if (fleet == null) {
      return;
    }
    output.summarise(fleet.units(), taken > 0);
    if (checkpoint != null && taken > 0) {
      checkpoint.save(fleet.units(), output);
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
    Detector first = leader().detector();
    String advice =
        resumes()
            ? null
            : opened().training().advice(first.settings(), first.summary(), pace.interval());
    if (advice != null) {
      output.aside(advice);
    }
    for (RunListener listener : listeners) {
      listener.end(fleet.units());
    }
  }

  /** Returns the reader's notices as events. Those of the first row are about the whole input. */
  private List<Event> takeNotices() {
    if (notices.isEmpty()) {
      return List.of();
    }
    Detector detector = leader().detector();
    long row = detector.rows() <= 1 ? 0 : detector.rows();
    Instant time = row == 0 ? null : detector.lastTime();
    List<Event> events =
        notices.stream()
            .<Event>map(notice -> new Event.Notice(row, time, "input", notice))
            .toList();
    notices.clear();
    return events;
  }

  private void sayNoticesAside() {
    notices.forEach(output::aside);
    notices.clear();
  }

  private InputException unusable(IllegalArgumentException cause) {
    return new InputException(source.name() + ": " + cause.getMessage(), cause);
  }

  private boolean resumes() {
    return checkpoint != null && checkpoint.resumes();
  }

  private RunSetup.Opened opened() {
    return Objects.requireNonNull(opened);
  }

  private Fleet fleet() {
    return Objects.requireNonNull(fleet);
  }

  private Unit leader() {
    return Objects.requireNonNull(leader);
  }
}
