package org.corrwatch.io.event;

import java.io.IOException;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.io.internal.event.FindingWriter;

/** One of the built-in formats, behind the public interface. */
record FormatWriter(FindingWriter format) implements EventWriter {
  @Override
  public void write(Event event) throws IOException {
    format.write(event);
  }

  @Override
  public void write(List<? extends Finding> findings, Detector detector) throws IOException {
    format.write(findings, detector);
  }

  @Override
  public void flush() throws IOException {
    format.flush();
  }
}
