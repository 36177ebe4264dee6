package org.corrwatch.internal.engine;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.band.BandWatch;
import org.corrwatch.internal.band.Tuning;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.departure.DepartureMonitor;
import org.corrwatch.internal.monitor.Setup;
import org.corrwatch.internal.monitor.Watch;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.rows.Timeline;
import org.corrwatch.internal.rows.VariableLives;
import org.corrwatch.internal.scan.Windows;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Cuts rows into batches, and gives them first to training and then to the watch. */
public final class RowIntake {
  private static final int TRAINING = 0;
  private static final int FIXED = 1;
  private static final int BANDED = 2;

  public final Columns columns;
  public final Timeline timeline;
  public final @Nullable DepartureMonitor departures;
  private final Setup setup;
  private final Settings settings;
  private final Tuning tuning;
  private final Monitors monitors;
  private final VariableLives lives = new VariableLives();
  private final double[][] batch;

  /** Events that wait for the next row. */
  private final List<Event> pending = new ArrayList<>();

  private TrainingBatches schooling = new TrainingBatches();
  private @Nullable Watch watch;
  private boolean started;

  /** How many rows of the batch were skipped. */
  private int skipped;

  /** How many variables come from a fitted baseline, and so are never forgotten. */
  private int fitted;

  public RowIntake(
      Setup setup, Tuning tuning, Columns columns, @Nullable DepartureMonitor departures) {
    this.setup = setup;
    this.tuning = tuning;
    this.departures = departures;
    this.settings = setup.settings();
    this.monitors = new Monitors(settings, setup.workers());
    this.columns = columns;
    this.timeline = new Timeline(settings.batchSize());
    this.batch = new double[settings.batchSize()][0];
  }

  /** Does without training: the variables are taken to be independent. */
  public void assumeIndependence() {
    watch = fixed(FixedBaseline.independent(monitors, columns.variables().size()));
  }

  /** Does without training: these raw batches of the first p variables show what is normal. */
  public void assume(List<double[][]> batches, int p) {
    fitted = p;
    learn(batches, p, false);
  }

  /** The same with the prepared batches of a baseline of version 1. */
  public void assume(Training training) {
    fitted = training.profile().variables();
    if (setup.banded()) {
      BandWatch bands = new BandWatch(setup, columns, timeline, tuning);
      bands.train(training);
      watch = bands;
    } else {
      watch = fixed(FixedBaseline.learned(monitors, training));
    }
  }

  private void learn(List<double[][]> batches, int p, boolean unbroken) {
    if (setup.banded()) {
      BandWatch bands = new BandWatch(setup, columns, timeline, tuning);
      bands.countFrom(watch == null ? 0 : watch.alarms());
      bands.train(batches, p, unbroken, setup.progress());
      watch = bands;
    } else {
      watch = fixed(FixedBaseline.learned(monitors, batches, p));
    }
    schooling = new TrainingBatches();
  }

  private FixedWatch fixed(FixedBaseline normal) {
    return new FixedWatch(normal, setup.trace(), columns, timeline);
  }

  public @Nullable Watch watch() {
    return watch;
  }

  public boolean stopped() {
    return settings.afterAlarm() == AfterAlarm.STOP && watch != null && watch.alarms() > 0;
  }

  public double threshold() {
    if (watch != null) {
      return watch.threshold();
    }
    return setup.banded()
        ? BandWatch.threshold(setup, columns.width(), tuning)
        : monitors.threshold(columns.width(), Windows.upTo(batch.length, 1));
  }

  /** Counts a row as one in which every value is missing. */
  public List<Event> skip(@Nullable Instant time) {
    double[] nothing = new double[columns.width()];
    Arrays.fill(nothing, Double.NaN);
    skipped++;
    return add(time, nothing, true);
  }

  /** Takes a row. Unless it is searched, it gives only the start and notices. */
  public List<Event> add(@Nullable Instant time, double[] row, boolean search) {
    int place = (int) (timeline.rows() % batch.length);
    widen(place);
    columns.copy(row, batch[place]);
    if (stopped()) {
      return List.of();
    }
    start();
    long gap = timeline.add(time);
    if (gap > 0 && started) {
      pending.add(timeline.notice("gap", "A gap in time, as long as " + gap + " rows, ends here."));
    }
    boolean complete = place == batch.length - 1;
    if (complete) {
      Arrays.setAll(batch, this::widen);
      take(search);
    }
    if (departures != null && search) {
      departures.add(
          timeline.rows(), time, batch[place], columns.variables(), this::untied, pending);
    }
    if (complete) {
      skipped = 0;
      lives
          .untold(timeline.batches(), learns())
          .map(text -> timeline.notice("variables", text))
          .ifPresent(pending::add);
      lives
          .survivors(columns, timeline.batches(), fitted)
          .filter(kept -> search)
          .ifPresent(this::forgetOthers);
    }
    return drain();
  }

  /** Returns whether a held alarm blames a variable first, for a link that it lost. */
  private boolean untied(int variable) {
    String name = columns.variables().get(variable);
    return watch != null
        && watch.activeAlarms().stream()
            .filter(alarm -> !alarm.broad() && alarm.variables().indexOf(name) == 0)
            .flatMap(alarm -> alarm.pairs().stream().limit(1))
            .anyMatch(pair -> Math.abs(pair.after()) < Math.abs(pair.before()));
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

  private void take(boolean search) {
    Watch running = watch;
    if (running == null) {
      train();
    } else if (search) {
      running.add(batch, skipped == 0, pending);
      // A detector of version 1 goes on as it was while the bands are learned beside it.
      if (running instanceof FixedWatch && setup.banded() && setup.adapt()) {
        schooling = running.activeAlarms().isEmpty() ? schooling : new TrainingBatches();
        train();
      }
    } else if (running instanceof FixedWatch fixed) {
      fixed.screen(batch, pending);
    } else {
      timeline.keep(0);
    }
  }

  private void train() {
    if (watch == null) {
      timeline.keep(settings.trainingRows() / batch.length); // a change in it is dated too
    }
    if (2 * skipped > batch.length) {
      return;
    }
    if (!setup.banded()) {
      schooling.sample.add(batch);
    } else if (schooling.addIfLive(batch) && watch == null) {
      pending.add(
          timeline.notice(
              "training", "Next to nothing moves, so the training waits for live rows."));
    }
    BatchSample sample = schooling.sample;
    if (sample.offered() * batch.length >= settings.trainingRows()) {
      boolean migrated = watch != null;
      learn(sample.batches(), batch[0].length, sample.offered() == sample.batches().size());
      start();
      if (migrated) {
        pending.add(timeline.notice("training", "The baseline keeps learning from here on."));
      }
    }
  }

  private void forgetOthers(int[] kept) {
    if (kept.length <= settings.k() || (watch != null && !watch.select(kept))) {
      return;
    }
    columns.keep(kept);
    lives.select(kept);
    schooling.sample.batches().forEach(it -> Arrays.setAll(it, t -> Columns.select(it[t], kept)));
    if (departures != null) {
      departures.select(kept);
    }
  }

  /** Takes a whole batch by its coherence. */
  public List<Event> add(Coherence coherence, @Nullable Instant first, @Nullable Instant last) {
    if (!stopped()) {
      start();
      timeline.addBatch(first, last);
      ((FixedWatch) Objects.requireNonNull(watch)).add(coherence, pending);
    }
    return drain();
  }

  private void start() {
    if (watch != null && !started) {
      started = true;
      Event.Start start = StartEvents.of(watch, settings, columns, timeline);
      pending.add(start);
      if (start.variables().size() <= settings.k()) {
        pending.add(
            timeline.notice(
                "training", "Too few variables move for any correlation to be watched."));
      }
    }
  }

  private boolean learns() {
    return settings.baseline() != BaselineSource.INDEPENDENT;
  }

  /** Takes rows in other columns from now on, and says with the next row what came and went. */
  public void arrange(List<String> names) {
    List<String> before = columns.names();
    int known = columns.variables().size();
    columns.arrange(names);
    if (!started || before.equals(names)) {
      return;
    }
    Set<String> now = new HashSet<>(names);
    List<String> gone = before.stream().filter(name -> !now.contains(name)).toList();
    List<String> fresh = columns.variables().subList(known, columns.variables().size());
    lives
        .change(gone, fresh, timeline.batches(), learns())
        .map(text -> timeline.notice("variables", text))
        .ifPresent(pending::add);
  }

  public List<Event> drain() {
    List<Event> events = pending.isEmpty() ? List.of() : List.copyOf(pending);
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
    out.writeByte(watch == null ? TRAINING : watch instanceof FixedWatch ? FIXED : BANDED);
    if (watch != null) {
      watch.save(out);
    }
    schooling.save(out);
    out.writeInt(skipped);
    out.writeInt(fitted);
    lives.save(out);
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
    in.readTexts(Integer.MAX_VALUE)
        .forEach(message -> pending.add(timeline.notice("variables", message)));
    int stage = in.readByte();
    if (stage == FIXED) {
      FixedWatch fixed = fixed(FixedBaseline.read(in, monitors, p));
      fixed.restore(in);
      watch = fixed;
    } else if (stage == BANDED) {
      BandWatch bands = new BandWatch(setup, columns, timeline, tuning);
      bands.restore(in);
      watch = bands;
    }
    if (stage == TRAINING || in.version() > 1) {
      schooling.restore(in, batch.length, p);
    }
    if (in.version() > 1) {
      skipped = in.readCount(Integer.MAX_VALUE);
      fitted = in.readCount(p);
      lives.restore(in, p);
      if (in.readBoolean()) {
        (departures != null
                ? departures
                : new DepartureMonitor(settings, false, null, setup.workers()))
            .restore(in, p);
      }
    }
  }
}
