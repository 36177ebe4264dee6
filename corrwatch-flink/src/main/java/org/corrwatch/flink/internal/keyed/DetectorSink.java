package org.corrwatch.flink.internal.keyed;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.flink.util.Collector;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Verdict;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.internal.rows.RowSink;
import org.jspecify.annotations.Nullable;

/** One stream's detector. */
public final class DetectorSink implements RowSink {
  private final DetectorRecipe recipe;
  private final String key;
  private final Collector<KeyedEvent> out;
  private @Nullable Detector detector;

  public DetectorSink(DetectorRecipe recipe, String key, Collector<KeyedEvent> out) {
    this.recipe = recipe;
    this.key = key;
    this.out = out;
  }

  @Override
  public @Nullable Detector detector() {
    return detector;
  }

  @Override
  public boolean training() {
    return detector == null || detector.training();
  }

  private Detector begun() {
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
    emit(begun().add(time, values));
  }

  @Override
  public void notice(String message) {
    long row = detector == null ? 0 : detector.rows();
    Instant time = detector == null ? null : detector.lastTime();
    emit(List.of(new Event.Notice(row, time, "input", message)));
  }

  @Override
  public void obey(Control control) {
    Detector told = begun();
    emit(List.of(new Event.Notice(told.rows(), told.lastTime(), "control", apply(control, told))));
  }

  private static String apply(Control control, Detector detector) {
    int number = control.number();
    return switch (control.action()) {
      case NORMAL -> {
        detector.mark(number, Verdict.NORMAL);
        yield "Incident " + number + " is marked as normal.";
      }
      case FAULT -> {
        detector.mark(number, Verdict.FAULT);
        yield "Incident " + number + " is marked as a fault.";
      }
      case UNMARK -> {
        detector.unmark(number);
        yield "The mark of incident " + number + " is taken back.";
      }
      case PAUSE -> "Pause " + detector.pause(Objects.requireNonNull(control.pause())) + " is set.";
      case UNPAUSE -> {
        detector.unpause(number);
        yield "Pause " + number + " is taken back.";
      }
    };
  }

  @Override
  public void end() {
    emit(List.of(begun().summary()));
  }

  private void emit(List<Event> events) {
    events.forEach(event -> out.collect(new KeyedEvent(key, event)));
  }

  @Override
  public void save(DataOutput to) throws IOException {
    DetectorRecipe.save(begun(), to);
  }

  @Override
  public void restore(List<String> names, DataInput in) throws IOException {
    detector = recipe.restore(names, in);
  }
}
