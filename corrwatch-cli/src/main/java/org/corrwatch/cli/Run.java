package org.corrwatch.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.cli.internal.rows.ReadAheadTable;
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

  private final InputNotices notices = new InputNotices();
  private final WaitingRows waiting = new WaitingRows(this::tookLate);
  private boolean rowsMayWait;
  private @Nullable List<String> variables;

  private RunSetup.@Nullable Opened opened;
  private @Nullable Fleet fleet;

  private boolean resumptionTold;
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

    Detector.Builder builder =
        source.by() != null
            ? opened.builder().workers(Workers.single())
            : opened.builder().progress(output.progress()::learning);
    Fleet made = new Fleet(source, opened, filter, listeners, notices::add);
    try {
      made.begin(checkpoint == null ? List.of() : checkpoint.restore(builder, table));
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    made.units().forEach(unit -> freshness.saw(unit.detector().lastTime(), table.timeStyle()));
    output.open(table.timeStyle(), builder.settings(), pace, checkpoint);
    fleet = made;
    rowsMayWait =
        table instanceof ReadAheadTable
            && !source.isLive()
            && checkpoint == null
            && source.by() == null
            && !filter.isSet()
            && listeners.stream().noneMatch(RunListener::asksDetector);

    if (checkpoint != null && output.changedFile()) {
      checkpoint.save(made.units(), output);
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
    if (fleet().isPast(table)) {
      return endOfInput(table);
    }
    notices.takeFrom(table);
    output.progress().update(table);
    freshness.saw(table.time(), table.timeStyle());
    if (rowsMayWait && notices.isEmpty() && table.variables() == variables) {
      waiting.add(table, leader().detector());
      return !fleet().stopped();
    }
    waiting.release(leader().detector());
    variables = table.variables();
    boolean isNew = checkpoint == null || checkpoint.advance(table);
    if (checkpoint != null) {
      if (isNew && !resumptionTold) {
        resumptionTold = true;
        checkpoint.describeResumption(leader().detector().rows()).forEach(output::aside);
      }
      // What a reader says of a file depends on how the rows were cut into files; events must not.
      if (!isNew || ((taken > 0 || resumes()) && !source.isLive())) {
        notices.sayAside(output);
      }
      // The units of a fleet may report late, or join with a past.
      if (!isNew && (source.by() == null || !checkpoint.hasPassed(table.time()))) {
        return true;
      }
    }
    List<Unit> taking;
    try {
      taking = fleet().take(table, !isNew);
    } catch (IllegalArgumentException e) {
      throw unusable(e);
    }
    taken += taking.isEmpty() ? 0 : 1;
    if (taking.contains(leader())) {
      pace.add(table.time());
      passedOver += leader().passedOver() ? 1 : 0;
    }
    List<Event> general = notices.asEvents(leader().detector());
    output.write(null, general);
    for (Unit unit : taking) {
      deliver(unit, general, unit.events());
      general = List.of();
    }
    if (source.isLive()) {
      fleet().forget(Objects.requireNonNull(table.time()));
    }
    return !fleet().stopped();
  }

  private void tookLate(@Nullable Instant time, List<Event> events) throws IOException {
    taken++;
    pace.add(time);
    deliver(leader(), List.of(), events);
  }

  private void deliver(Unit unit, List<Event> general, List<Event> own) throws IOException {
    List<Event> events = opened().training().withNotice(own);
    output.write(unit.name(), events);
    if (!general.isEmpty()) {
      events = Stream.concat(general.stream(), events.stream()).toList();
    }
    for (RunListener listener : listeners) {
      listener.row(unit, events);
    }
  }

  /** Handles the end of the input, and returns false. */
  boolean endOfInput(Table table) throws IOException {
    waiting.release(leader().detector());
    notices.takeFrom(table);
    if (checkpoint == null) {
      output.write(null, notices.asEvents(leader().detector()));
      output.flush();
      opened().training().conclude(fleet().units(), passedOver).ifPresent(output::aside);
    } else {
      // With a state the input has only paused, and where it pauses must change no event.
      notices.sayAside(output);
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
      waiting.release(leader().detector());
      output.flush();
      if (checkpoint != null && (taken > 0 || checkpoint.hasChanged())) {
        checkpoint.save(fleet.units(), output);
      }
    }
  }

  /** Saves what the webhook has taken since the end. */
  void settle() throws IOException {
    if (fleet != null && checkpoint != null && checkpoint.hasChanged()) {
      checkpoint.save(fleet.units(), output);
    }
  }

  /** Writes the summary, saves, and tells the listeners. */
  void finish() throws IOException {
    if (fleet == null) {
      return;
    }
    waiting.release(leader().detector());
    output.summarise(fleet.units(), taken > 0);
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
    return fleet().leader();
  }
}
