package org.corrwatch.internal.blocks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.pipeline.Pipeline;
import org.corrwatch.internal.pipeline.Reports;
import org.corrwatch.internal.pipeline.SavedSettings;
import org.corrwatch.internal.pipeline.StoredForm;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Half of a detector whose batches are searched elsewhere: one half {@linkplain #screen screens}
 * the rows, and the other {@linkplain #add takes} their coherence. It needs one of the paper's
 * rules and the independent baseline, and cannot hold alarms. It is stored as a detector is.
 */
public final class SplitDetector {
  private final SavedSettings made;
  private final Pipeline pipeline;

  private SplitDetector(Settings settings, boolean trace, List<String> variables) {
    made = new SavedSettings(settings, 0);
    pipeline = new Pipeline(settings, new Columns(variables), Workers.single(), trace, share -> {});
  }

  /**
   * Makes one.
   *
   * @throws IllegalArgumentException if the variables are too few, or not distinct
   */
  public static SplitDetector of(Settings settings, boolean trace, List<String> variables) {
    Columns.requireMoreThan(settings.k(), variables);
    SplitDetector half = new SplitDetector(settings, trace, variables);
    half.pipeline.beginWithoutRows();
    return half;
  }

  /** Goes on from what {@link #save} gave, in this release or an earlier one. */
  public static SplitDetector restore(Settings settings, boolean trace, byte[] saved)
      throws IOException {
    SplitDetector half = new SplitDetector(settings, trace, List.of());
    return StoredForm.DETECTOR.read(
        new ByteArrayInputStream(saved),
        section -> {
          SavedSettings.load(section).require(half.made);
          half.pipeline.keep(section);
          return half;
        });
  }

  public byte[] save() throws IOException {
    Section section = new Section();
    made.save(section);
    pipeline.keep(section);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StoredForm.DETECTOR.write(bytes, section);
    return bytes.toByteArray();
  }

  /** Takes later rows in these columns, and returns notices of what came and went. */
  public List<Event> columns(List<String> names) {
    pipeline.arrange(names);
    return pipeline.drain();
  }

  /** Takes a row, and returns only the start and the notices that it gives. */
  public List<Event> screen(@Nullable Instant time, double[] row) {
    return pipeline.screen(time, row);
  }

  /** Takes a whole batch, and returns the events that its rows would give, but for notices. */
  public List<Event> add(Coherence coherence, @Nullable Instant first, @Nullable Instant last) {
    return pipeline.add(coherence, first, last);
  }

  /** Returns a notice at the latest row. */
  public Event.Notice notice(String kind, String message) {
    return pipeline.timeline().notice(kind, message);
  }

  public boolean stopped() {
    return pipeline.stopped();
  }

  public Event.Summary summary() {
    return Reports.summary(pipeline);
  }
}
