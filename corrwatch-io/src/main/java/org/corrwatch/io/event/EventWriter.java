package org.corrwatch.io.event;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.Supplier;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/**
 * Writes events to a stream in UTF-8. A writer buffers until {@link #flush}, never closes its
 * stream, and is not safe for use by several threads.
 */
public interface EventWriter extends Flushable {
  /**
   * Writes one event.
   *
   * @param event the event
   * @throws IOException if the stream fails
   */
  default void write(Event event) throws IOException {
    write(null, event);
  }

  /**
   * Writes one event of one of several detectors.
   *
   * @param unit what that detector watches, such as a machine; null if there is only one
   * @param event the event
   * @throws IOException if the stream fails
   */
  void write(@Nullable String unit, Event event) throws IOException;

  /**
   * Returns a writer of one JSON object a line.
   *
   * @param out where to write
   * @param times how to spell times, or null for UTC
   * @return the writer
   * @throws IOException if the stream fails
   */
  static EventWriter jsonLines(OutputStream out, @Nullable TimeStyle times) throws IOException {
    return new JsonEventWriter(out, times);
  }

  /**
   * Returns a writer of one CSV record an event, in which no name can act as a formula.
   *
   * @param out where to write
   * @param times how to spell times, or null for UTC
   * @param header whether the names of the columns come before the first event
   * @return the writer
   */
  static EventWriter csv(OutputStream out, @Nullable TimeStyle times, boolean header) {
    return new CsvEventWriter(out, times, header, CsvEventWriter.ALL_COLUMNS);
  }

  /**
   * Returns a writer of sentences for people, in which no name can command a terminal.
   *
   * @param out where to write
   * @param times how to spell times, or null for UTC
   * @param settings the detector's settings
   * @param rowInterval gives the mean time from row to row, or null while that is unknown
   * @return the writer
   */
  static EventWriter text(
      OutputStream out,
      @Nullable TimeStyle times,
      Settings settings,
      Supplier<@Nullable Duration> rowInterval) {
    return new TextEventWriter(out, times, settings, rowInterval, rowInterval);
  }
}
