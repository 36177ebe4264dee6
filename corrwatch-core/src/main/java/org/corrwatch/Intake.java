package org.corrwatch;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.baseline.Sample;
import org.corrwatch.internal.departure.DepartureMonitor;
import org.corrwatch.internal.scan.Windows;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Cuts rows into batches, and gives them first to training and then to the watch. */
final class Intake {
  final Columns columns;
  final Timeline timeline;
  final @Nullable DepartureMonitor departures;
  private final Monitors monitors;
  private final Settings settings;
  private final boolean trace;
  private final double[][] batch;

  /** Events that wait for the next row. */
  private final List<Finding> pending = new ArrayList<>();

  private Sample sample = new Sample();
  private @Nullable Watch watch;
  private boolean started;

  Intake(Monitors monitors, boolean trace, Columns columns, @Nullable DepartureMonitor departures) {
    this.departures = departures;
    this.monitors = monitors;
    this.settings = monitors.settings();
    this.trace = trace;
    this.columns = columns;
    this.timeline = new Timeline(settings.batchSize());
    this.batch = new double[settings.batchSize()][0];
  }

  /** Ends training, or does without. */
  Watch watch(Normal normal) {
    watch = new Watch(normal, trace, columns, timeline, departures);
    sample = new Sample();
    return watch;
  }

  @Nullable Watch watch() {
    return watch;
  }

  boolean stopped() {
    return settings.afterAlarm() == AfterAlarm.STOP && watch != null && watch.alarms() > 0;
  }

  double threshold() {
    int n = settings.batchSize();
    return watch != null
        ? watch.normal().monitor().threshold()
        : monitors.threshold(columns.width(), Windows.learned(n, settings.trainingRows() / n));
  }

  List<Finding> add(@Nullable Instant time, double[] row, boolean search) {
    int place = (int) (timeline.rows() % batch.length);
    widen(place);
    columns.copy(row, batch[place]);
    if (stopped()) {
      return List.of();
    }
    start();
    long gap = timeline.add(time);
    if (gap > 0 && started) {
      pending.add(timeline.notice("A gap in time, as long as " + gap + " rows, ends here."));
    }
    if (place == batch.length - 1) {
      Arrays.setAll(batch, this::widen);
      if (search || watch == null) {
        take();
      } else {
        watch.screen(batch, pending);
      }
    }
    if (departures != null && search) {
      departures.add(timeline.rows(), time, batch[place], columns.variables(), pending);
    }
    return drain();
  }

  /** Makes a row of the batch as wide as the variables are many; new cells are missing. */
  private double[] widen(int place) {
    int had = batch[place].length;
    int p = columns.variables().size();
    if (had != p) {
      batch[place] = Arrays.copyOf(batch[place], p);
      Arrays.fill(batch[place], Math.min(had, p), p, Double.NaN);
    }
    return batch[place];
  }

  private void take() {
    if (watch != null) {
      watch.add(batch, pending);
      return;
    }
    sample.add(batch);
    timeline.keep(0);
    if (timeline.rows() >= settings.trainingRows()) {
      Sample training = sample;
      watch(Normal.learned(monitors, training.batches(), batch[0].length));
      start();
      Steadiness.check(training, columns, monitors.workers())
          .map(timeline::notice)
          .ifPresent(pending::add);
    }
  }

  List<Finding> add(Coherence coherence, @Nullable Instant first, @Nullable Instant last) {
    if (!stopped()) {
      start();
      timeline.addBatch(first, last);
      Objects.requireNonNull(watch).add(coherence, pending);
    }
    return drain();
  }

  private void start() {
    if (watch != null && !started) {
      started = true;
      Event.Start start = watch.start();
      pending.add(start);
      if (start.watched().size() <= settings.k()) {
        pending.add(timeline.notice("Too few variables move for any correlation to be watched."));
      }
    }
  }

  /** Takes rows in other columns from now on, and says with the next row what came and went. */
  void arrange(List<String> names) {
    List<String> before = columns.names();
    int known = columns.variables().size();
    columns.arrange(names);
    if (!started || before.equals(names)) {
      return;
    }
    Set<String> now = new HashSet<>(names);
    List<String> gone = before.stream().filter(name -> !now.contains(name)).toList();
    if (!gone.isEmpty()) {
      pending.add(timeline.notice("No longer in the input: " + Columns.list(gone) + "."));
    }
    List<String> fresh = columns.variables().subList(known, columns.variables().size());
    if (!fresh.isEmpty()) {
      boolean learned = watch != null && watch.normal().model() != null;
      String fate = learned ? ", and watched once learned: " : ": ";
      pending.add(timeline.notice("New in the input" + fate + Columns.list(fresh) + "."));
    }
  }

  List<Finding> drain() {
    List<Finding> events = List.copyOf(pending);
    pending.clear();
    return events;
  }

  void save(StoredOutput out) throws IOException {
    timeline.save(out);
    for (int place = 0; place < timeline.rows() % batch.length; place++) {
      out.writeDoubles(widen(place));
    }
    out.writeBoolean(started);
    out.writeTexts(pending.stream().map(event -> ((Event.Notice) event).message()).toList());
    out.writeBoolean(watch != null);
    if (watch != null) {
      watch.normal().write(out);
      watch.save(out);
    } else {
      sample.write(out);
    }
    out.writeBoolean(departures != null);
    if (departures != null) {
      departures.save(out);
    }
  }

  void restore(StoredInput in) throws IOException {
    int p = columns.variables().size();
    timeline.restore(in);
    for (int place = 0; place < timeline.rows() % batch.length; place++) {
      batch[place] = in.readDoubles(p);
    }
    started = in.readBoolean();
    in.readTexts(Integer.MAX_VALUE).forEach(message -> pending.add(timeline.notice(message)));
    if (in.readBoolean()) {
      watch(Normal.read(in, monitors, p)).restore(in);
    } else {
      sample = Sample.read(in, batch.length, p);
    }
    if (in.version() > 1 && in.readBoolean()) {
      (departures != null
              ? departures
              : new DepartureMonitor(settings, false, null, monitors.workers()))
          .restore(in, p);
    }
  }
}
