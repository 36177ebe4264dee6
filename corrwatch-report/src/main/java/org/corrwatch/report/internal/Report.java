package org.corrwatch.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a run, in bounded memory, and writes one self-contained HTML page about it. Not safe
 * for several threads.
 */
public final class Report {
  private static final int MOST_BYTES = 4_500_000;

  /** After so many, little is left but the first and the latest alarm. */
  private static final int MOST_HALVINGS = 10;

  private final Path page;
  private final Findings findings;
  private final WallClock clock;

  private Report(Path page, Findings findings, WallClock clock) {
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
    return new Report(page, new Findings(source, settings, rowsBefore), new WallClock(style));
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

  /** Takes the alarms that a resumed detector still holds, before any row. */
  public void inherit(List<Event.Alarm> alarms) {
    alarms.forEach(alarm -> findings.inherited.add(new Findings.Incident(alarm)));
  }

  /** Takes an event of a detector that traces, a notice about the input, or the summary. */
  public void event(Event event) {
    findings.add(event);
  }

  /** Writes the page for all so far. An older page stays whole until the new one replaces it. */
  public void write() throws IOException {
    AtomicFile.replace(
        page,
        channel -> {
          Writer out = new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8);
          for (int halvings = 0; ; halvings++) {
            Page.write(findings, clock, out);
            out.flush();
            if (channel.size() <= MOST_BYTES || halvings == MOST_HALVINGS) {
              return;
            }
            channel.truncate(0);
            findings.halve();
          }
        });
  }
}
