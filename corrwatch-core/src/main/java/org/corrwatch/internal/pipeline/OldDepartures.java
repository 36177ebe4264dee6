package org.corrwatch.internal.pipeline;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.internal.departure.DepartureMonitor;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Runs the departure monitor, with its own lifecycle, beside the pipeline's evidence. */
final class OldDepartures implements Evidence {
  private final Scene scene;
  private final DepartureMonitor monitor;

  OldDepartures(Scene scene) {
    this.scene = scene;
    monitor =
        new DepartureMonitor(scene.settings(), scene.settings().adapt(), null, scene.workers());
  }

  private List<Event> take() {
    long row = scene.rows().last();
    List<Event> out = new ArrayList<>();
    monitor.add(
        row, scene.rows().time(row), scene.rows().row(row), scene.names(), scene::untied, out);
    return out;
  }

  @Override
  public void study() {
    take();
  }

  @Override
  public void train(Training training) {}

  @Override
  public void watch(List<Change> seen) {
    take().forEach(scene::tell);
  }

  @Override
  public Change change(int id) {
    throw new IllegalArgumentException("it holds no changes");
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    return null;
  }

  @Override
  public void select(int[] kept) {
    monitor.select(kept);
  }

  @Override
  public void keep(Section section) {
    try {
      if (section.loading()) {
        var bytes = new ByteArrayInputStream(section.keep("monitor", new byte[0]));
        StoredInput.read(
            bytes,
            "D",
            "state",
            2,
            IOException::new,
            in -> {
              monitor.restore(in, scene.names().size());
              return monitor;
            });
      } else {
        var bytes = new ByteArrayOutputStream();
        StoredOutput out = StoredOutput.open(bytes, "D", 2);
        monitor.save(out);
        out.finish();
        section.keep("monitor", bytes.toByteArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
