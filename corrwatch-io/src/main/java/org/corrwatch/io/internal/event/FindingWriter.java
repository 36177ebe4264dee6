package org.corrwatch.io.internal.event;

import java.io.Flushable;
import java.io.IOException;
import java.util.List;
import org.corrwatch.AlarmDetail;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.jspecify.annotations.Nullable;

/** What the formats share: an alarm's detail is written as a part of its alarm. */
public abstract class FindingWriter implements Flushable {
  /**
   * Writes an {@link Event}, a {@link Departure} or a {@link Return}.
   *
   * @param detail an alarm's detail, if it is known
   * @param detector the finding's detector, if it is known
   */
  abstract void write(Finding finding, @Nullable AlarmDetail detail, @Nullable Detector detector)
      throws IOException;

  /** Writes an event by itself. */
  public final void write(Event event) throws IOException {
    write(event, null, null);
  }

  /** Writes what the detector has just returned. */
  public final void write(List<? extends Finding> findings, Detector detector) throws IOException {
    AlarmDetail detail = null;
    for (Finding finding : findings) {
      if (finding instanceof Event || finding instanceof Departure || finding instanceof Return) {
        write(finding, detail, detector);
      }
      detail = finding instanceof AlarmDetail next ? next : null;
    }
  }
}
