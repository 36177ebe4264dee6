package org.corrwatch.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.state.EventFile;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.event.CsvEventWriter;
import org.corrwatch.io.event.EventWriter;
import org.corrwatch.io.event.JsonEventWriter;
import org.corrwatch.io.event.TextEventWriter;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.internal.text.Reasons;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** All that a run shows: its events, its notices and its progress, each in its place. */
final class EventOutput implements Closeable {

  /** The values of {@code --format}. */
  enum Format {
    TEXT,
    JSONL,
    CSV
  }

  private final Streams streams;
  private final OutputOption target;
  private final Format format;
  private final boolean trace;
  private final boolean coverage;
  private final Commands commands;
  private final ProgressLine progress;

  private OutputStream stream = OutputStream.nullOutputStream();
  private @Nullable EventFile file;
  private @Nullable EventWriter results;
  private @Nullable EventWriter notices;
  private boolean changedFile;
  private boolean unflushed;

  EventOutput(
      Streams streams,
      OutputOption target,
      Format format,
      boolean trace,
      boolean coverage,
      Commands commands) {
    this.commands = commands;
    this.streams = streams;
    this.target = target;
    this.format = format;
    this.trace = trace;
    this.coverage = coverage;
    this.progress = new ProgressLine(streams);
  }

  /** Opens the output. Left until the input is known to be good, since it may empty a file. */
  void open(@Nullable TimeStyle times, Settings settings, Pace pace, @Nullable Checkpoint state)
      throws IOException {
    Path path = target.file();
    if (state != null && path != null && (Files.isRegularFile(path) || !Files.exists(path))) {
      openAccumulating(path, state);
    } else {
      stream = target.open();
    }
    results =
        switch (format) {
          case TEXT ->
              new TextEventWriter(stream, times, settings, pace::interval, pace::step)
                  .offering(commands);
          case JSONL -> new JsonEventWriter(stream, times);
          case CSV -> csv(times);
        };
    if (format == Format.TEXT) {
      notices =
          new TextEventWriter(streams.errBytes(), times, settings, pace::interval, pace::step);
    }
  }

  /**
   * A file that an earlier release began keeps its columns, since a ragged table would open
   * nowhere.
   */
  private EventWriter csv(@Nullable TimeStyle times) throws IOException {
    boolean goesOn = file != null && file.length() > 0;
    int columns = CsvEventWriter.ALL_COLUMNS;
    if (file != null && goesOn) {
      if (!file.firstLine().startsWith("type,row,")) {
        throw new InputException(
            target.file() + " holds something other than events in CSV. Name another --output.");
      }
      columns = Math.min(columns, file.firstLine().split(",", -1).length);
    }
    if (columns < CsvEventWriter.ALL_COLUMNS) {
      aside(target.file() + " keeps the columns that it began with. A new --output has more.");
    }
    return new CsvEventWriter(stream, times, !goesOn, columns);
  }

  /** Writes a unit's events of one row. A trace may wait for the next {@link #flush}. */
  void write(@Nullable String unit, List<Event> events) throws IOException {
    // The text form tells a row's findings together, so notices come first.
    for (Event event : events) {
      if (event instanceof Event.Notice && notices != null) {
        flush();
        progress.erase();
        notices.write(unit, event);
        notices.flush();
      }
    }
    boolean urgent = false;
    for (Event event : events) {
      boolean batch = event instanceof Event.Batch;
      if (batch ? trace : notices == null || !(event instanceof Event.Notice)) {
        progress.erase();
        Objects.requireNonNull(results).write(unit, event);
        unflushed = true;
        urgent |= !batch;
      }
    }
    if (urgent) {
      flush();
    }
  }

  /** Writes the totals. After a run with no new row, only programs that read them get them. */
  void summarise(List<Unit> units, boolean anyNew) throws IOException {
    if (anyNew || (file == null && (coverage || format != Format.TEXT))) {
      flush();
      if (file != null) {
        file.beginSummary();
      }
      progress.erase();
      for (Unit unit : units) {
        EventWriter writer = Objects.requireNonNull(results);
        for (Event each : coverage ? unit.detector().coverage() : List.<Event>of()) {
          writer.write(unit.name(), each);
        }
        if (anyNew || format != Format.TEXT) {
          writer.write(unit.name(), unit.detector().summary());
        }
      }
      unflushed = true;
    }
  }

  /** Says something about this run that is no event of the stream. */
  void aside(String message) {
    progress.erase();
    streams.note(message);
  }

  /** Writes a line of news to the terminal, where the events do not go. */
  void announce(String line) {
    progress.erase();
    streams.err().println(line);
  }

  void flush() throws IOException {
    if (unflushed) {
      Objects.requireNonNull(results).flush();
      stream.flush();
      unflushed = false;
    }
  }

  /**
   * Flushes, and if the output is a file that gathers events, syncs it and returns the place
   * reached.
   */
  EventFile.@Nullable Mark mark() throws IOException {
    flush();
    try {
      return file == null ? null : file.mark();
    } catch (IOException e) {
      throw new IOException("cannot write to " + target.file() + ": " + Reasons.of(e), e);
    }
  }

  /**
   * Returns whether the output file is not the one that the state knows, so the state must learn
   * it.
   */
  boolean changedFile() {
    return changedFile;
  }

  ProgressLine progress() {
    return progress;
  }

  @Override
  public void close() throws IOException {
    progress.erase();
    stream.close();
  }

  private void openAccumulating(Path path, Checkpoint state) throws IOException {
    String name = Words.of(format);
    file = new EventFile(path, name);
    stream = new NamedOutput(file, path.toString(), true);
    EventFile.Mark mark = state.outputMark();
    if (mark != null && file.rewind(mark)) {
      if (!mark.format().equals(name)) {
        throw new InputException(
            path
                + " holds this state's events as --format "
                + mark.format()
                + ". Keep that format, or name another --output.");
      }
    } else {
      changedFile = true;
      if (state.resumes()) {
        aside(
            path
                + " is not where the earlier events went, or has been rotated. New events go at its end.");
      }
    }
  }
}
