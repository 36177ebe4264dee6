package org.corrwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.files.AtomicFile;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.ShortNames;
import org.jspecify.annotations.Nullable;

/**
 * Listens to one or more detectors, in bounded memory, and writes one self-contained HTML page
 * about them. Not safe for several threads.
 */
public final class Report {
  private static final int MOST_BYTES = 4_500_000;

  /** After so many, little is left but the worst and the latest incident. */
  private static final int MOST_HALVINGS = 10;

  final String source;
  final WallClock clock;
  final Commands commands;
  final List<RunRecord> runs = new ArrayList<>();
  final Room room = new Room();

  private ReportMemory memory = new ReportMemory();

  /**
   * Begins a report.
   *
   * @param source what is read, such as a file's name; the page shows it
   * @param style how the rows' times were spelled, or null if they have none
   * @param commands those that the page offers for each incident
   */
  public Report(String source, @Nullable TimeStyle style, Commands commands) {
    this.source = source;
    this.clock = new WallClock(style);
    this.commands = commands;
  }

  /** Reads what an earlier run {@linkplain #keep kept}, before any detector is followed. */
  public void recall(Path file) throws IOException {
    memory = ReportMemory.read(file);
  }

  /** Writes what the report of the next run needs to go on from this one. */
  public void keep(Path file) throws IOException {
    ReportMemory.write(file, runs, room);
  }

  /**
   * Adds a detector before it takes a row, and returns what to give its rows and events to.
   *
   * @param unit what it watches, or null if it is the only one
   */
  public RunRecord follow(@Nullable String unit, Detector detector) {
    RunRecord run = follow(unit, detector.settings(), detector.summary());
    detector.openFindings().forEach(finding -> run.incidents.add(finding, null));
    run.levels = detector::implied;
    run.ask(detector);
    run.status.incidents().forEach(run.incidents::add);
    return run;
  }

  RunRecord follow(@Nullable String unit, Settings settings, Event.Summary soFar) {
    room.addUnit();
    RunRecord run = new RunRecord(unit, settings, soFar, room, clock);
    memory.restore(run);
    runs.add(run);
    return run;
  }

  /** Drops a unit whose detector is gone. */
  public void forget(RunRecord run) {
    runs.remove(run);
    room.removeUnit();
  }

  /** Returns the page for all so far, in UTF-8. The run may go on afterwards. */
  public byte[] render() throws IOException {
    ShortNames names = ShortNames.of(runs.stream().flatMap(run -> run.columns.stream()).toList());
    for (int halvings = 0; ; halvings++) {
      ByteArrayOutputStream bytes =
          halvings < MOST_HALVINGS ? new Draft() : new ByteArrayOutputStream();
      runs.forEach(RunRecord::trim);
      try (Writer out = new OutputStreamWriter(bytes, UTF_8)) {
        HtmlPage.write(this, names, out);
      }
      if (bytes.size() <= MOST_BYTES || halvings == MOST_HALVINGS) {
        return bytes.toByteArray();
      }

      room.halve();
    }
  }

  /** Writes the page to a file. An older page stays whole until the new one replaces it. */
  public void write(Path page) throws IOException {
    byte[] bytes = render();
    AtomicFile.replace(page, channel -> Channels.newOutputStream(channel).write(bytes));
  }

  /**
   * Takes no more once it is too large, so that such a page costs no more heap than one that fits.
   */
  private static final class Draft extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      if (size() <= MOST_BYTES) {
        super.write(bytes, offset, length);
      }
    }
  }
}
