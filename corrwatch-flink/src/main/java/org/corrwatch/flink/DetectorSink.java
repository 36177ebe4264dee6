package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.flink.util.Collector;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.jspecify.annotations.Nullable;

/** One key's detector. */
final class DetectorSink implements RowSink {
  private final Recipe recipe;
  private final String key;
  private final Collector<KeyedEvent> out;
  private @Nullable Detector detector;

  DetectorSink(Recipe recipe, String key, Collector<KeyedEvent> out) {
    this.recipe = recipe;
    this.key = key;
    this.out = out;
  }

  private Detector detector() {
    return Objects.requireNonNull(detector);
  }

  @Override
  public void columns(List<String> names) throws IOException {
    if (detector == null) {
      detector = recipe.build(names);
    } else {
      emit(detector.columns(names));
    }
  }

  @Override
  public void add(Instant time, double[] values) {
    emit(detector().add(time, values));
  }

  @Override
  public void end(@Nullable String notice) {
    Detector ended = detector();
    if (notice != null) {
      emit(List.of(new Event.Notice(ended.rows(), ended.lastTime(), notice)));
    }
    emit(List.of(ended.summary()));
  }

  private void emit(List<Event> events) {
    for (Event event : events) {
      out.collect(new KeyedEvent(key, event));
    }
  }

  @Override
  public void save(DataOutput to) throws IOException {
    Recipe.save(detector(), to);
  }

  @Override
  public void restore(List<String> names, DataInput in) throws IOException {
    detector = recipe.restore(names, in);
  }
}
