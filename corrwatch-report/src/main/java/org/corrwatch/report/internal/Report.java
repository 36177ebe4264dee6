package org.corrwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a run, in bounded memory, and writes one self-contained HTML page about it. Not safe
 * for several threads.
 *
 * <p>Of a long run it keeps the first and the latest alarms, departures and notices, and the peaks
 * of the evidence. If the page would still be too large, those are halved until it fits. The recent
 * rows and the training rows take up to 24 MB of heap each, or one batch each if that is more.
 */
public final class Report {
  private static final int MOST_BYTES = 4_500_000;

  /** After so many, little is left but the first and the latest alarm. */
  private static final int MOST_HALVINGS = 10;

  private final @Nullable Path page;
  private final RunRecord findings;
  private final WallClock clock;

  private Report(@Nullable Path page, RunRecord findings, WallClock clock) {
    this.page = page;
    this.findings = findings;
    this.clock = clock;
  }

  /**
   * Begins a report.
   *
   * @param page where it will be written
   * @param source what is read, such as a file's name; the page shows it
   * @param settings the detector's
   * @param style how the rows' times were spelled, or null if they have none
   * @param rowsBefore the rows that a resumed detector has taken already, else 0
   * @throws InputException if the page could not be written, so that a long run fails at once
   */
  public static Report create(
      Path page, String source, Settings settings, @Nullable TimeStyle style, long rowsBefore)
      throws InputException {
    Path folder = page.toAbsolutePath().getParent();
    if (folder == null || (Files.exists(page) && !Files.isRegularFile(page))) {
      throw new InputException(page + " is not a file: give --report a name such as report.html");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new InputException(
          "cannot write the report "
              + page
              + ": "
              + folder
              + " is not a folder that you can write in");
    }
    return new Report(page, new RunRecord(source, settings, rowsBefore), new WallClock(style));
  }

  /** Begins a report that has no file, and is only {@linkplain #render rendered}. */
  public static Report create(
      String source, Settings settings, @Nullable TimeStyle style, long rowsBefore) {
    return new Report(null, new RunRecord(source, settings, rowsBefore), new WallClock(style));
  }

  /**
   * Takes a row that the detector takes, before that row's events.
   *
   * @param variables the row's columns: the same list until they change, and never modified
   * @param time its time, if it has one
   * @param values its values, which are copied
   */
  public void row(List<String> variables, @Nullable Instant time, double[] values) {
    if (time != null) {
      clock.see(time);
    }
    findings.add(variables, time, values);
  }

  /** Takes a row that the detector counted without looking at it. */
  public void passOver(List<String> variables, @Nullable Instant time) {
    double[] nothing = new double[variables.size()];
    Arrays.fill(nothing, Double.NaN);
    row(variables, time, nothing);
    findings.passOver();
  }

  /**
   * Takes the detector before any row. It is asked how it works, what it still holds from an
   * earlier run, and with each batch's {@linkplain #event events} for its moves.
   */
  public void follow(Detector detector) {
    findings.follow(detector);
    inherit(detector.activeAlarms());
  }

  /** Takes the alarms that a resumed detector still holds, before any row. */
  public void inherit(List<Event.Alarm> alarms) {
    alarms.forEach(alarm -> findings.inherited.add(new RunRecord.Incident(alarm)));
  }

  /** Takes a finding of a detector that traces, a notice about the input, or the summary. */
  public void event(Event event) {
    findings.add(event);
  }

  /** Returns the page for all so far, in UTF-8. The run may go on afterwards. */
  public byte[] render() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int halvings = 0; ; halvings++) {
      try (Writer out = new OutputStreamWriter(bytes, UTF_8)) {
        HtmlPage.write(findings, clock, out);
      }
      if (bytes.size() <= MOST_BYTES || halvings == MOST_HALVINGS) {
        return bytes.toByteArray();
      }
      bytes.reset();
      findings.halve();
    }
  }

  /** Writes the page to its file. An older page stays whole until the new one replaces it. */
  public void write() throws IOException {
    byte[] bytes = render();
    AtomicFile.replace(
        Objects.requireNonNull(page), channel -> Channels.newOutputStream(channel).write(bytes));
  }
}
