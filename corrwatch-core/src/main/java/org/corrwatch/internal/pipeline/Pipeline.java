package org.corrwatch.internal.pipeline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.episode.Episodes;
import org.corrwatch.internal.evidence.AlarmEvidence;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.evidence.pair.PairEvidence;
import org.corrwatch.internal.evidence.surge.SurgeEvidence;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Intake;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.intake.TrainingBatches;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** Takes each row through the stages: intake, moves, evidence, episodes, and out as events. */
public final class Pipeline implements Scene {
  /** The batches whose times are kept, for the onset of the slowest change. */
  private static final int DATED = 2000;

  public final Intake intake;
  public final AlarmEvidence alarms;
  public final Episodes episodes;

  private final Settings settings;
  private final Workers workers;
  private final boolean trace;
  private final DoubleConsumer progress;
  private final Moves moves;

  /** By the names of their sections, in the order in which they see a row. */
  private final Map<String, Evidence> evidence = new LinkedHashMap<>();

  private final List<Change> seen = new ArrayList<>();

  /** The events that the next row returns. */
  private final List<Event> pending = new ArrayList<>();

  /** The batches so far, until the training is over. */
  private @Nullable TrainingBatches schooling = new TrainingBatches();

  private boolean started;

  public Pipeline(
      Settings settings, Columns columns, Workers workers, boolean trace, DoubleConsumer progress) {
    this.progress = progress;
    this.settings = settings;
    this.workers = workers;
    this.trace = trace;
    intake = new Intake(settings, columns);
    moves = new Moves(settings.batchSize(), workers);
    episodes = new Episodes(this);
    if (settings.baseline() == BaselineSource.INDEPENDENT) {
      throw new UnsupportedOperationException("the independent baseline");
    }
    alarms = new PairEvidence(this, moves);
    evidence.put("pairs", alarms);
    if (settings.method() == Method.SCAN) {
      evidence.put("surge", new SurgeEvidence(this, moves));
    }
    if (settings.departures()) {
      evidence.put("levels", new OldDepartures(this));
    }
  }

  /** Does without training: a fitted baseline's rows, of the first variables, are normal. */
  public void assume(FittedRows fitted) {
    BatchSample sample = fitted.sample();
    intake.expect(fitted.variables().size(), fitted.step()).ifPresent(this::tellOfBaseline);
    intake.rewind(1 - (long) sample.batches().size() * settings.batchSize());
    List<double[][]> batches = new ArrayList<>();
    for (double[][] raw : sample.batches()) {
      double[][] batch = new double[raw.length][];
      for (int t = 0; t < batch.length; t++) {
        batch[t] = intake.recall(raw[t], t == 0 && !sample.followsOn(batches.size()));
        evidence.values().forEach(Evidence::study);
      }
      batches.add(batch);
    }
    train(new Training(batches, fitted.variables().size(), false));
  }

  private void tellOfBaseline(String text) {
    tell(timeline().notice("baseline", text));
  }

  private void train(Training training) {
    int done = 0;
    progress.accept(0);
    for (Evidence it : evidence.values()) {
      it.train(training);
      progress.accept((double) ++done / evidence.size());
    }
    schooling = null;
  }

  /** Takes a row, or null for one that is skipped, and returns what it brought to light. */
  public List<Event> add(@Nullable Instant time, double @Nullable [] row) {
    if (stopped()) {
      return List.of();
    }
    start();
    long gap = intake.add(time, row);
    if (gap > 0 && started) {
      tell(timeline().notice("gap", "A gap in time, as long as " + gap + " rows, ends here."));
    }
    double[][] batch = intake.batch();
    if (schooling != null) {
      study(schooling, batch);
    } else {
      watch(batch != null);
    }
    if (batch != null) {
      timeline().remember(Math.max(DATED, settings.trainingRows() / batch.length));
      intake.untold().ifPresent(text -> tell(timeline().notice("variables", text)));
      intake.otherStep().ifPresent(this::tellOfBaseline);
      intake.survivors().ifPresent(this::select);
    }
    return drain();
  }

  private void study(TrainingBatches gathered, double @Nullable [][] batch) {
    evidence.values().forEach(Evidence::study);
    if (batch == null || 2 * intake.skippedInBatch() > batch.length) {
      return;
    }
    if (gathered.addIfLive(batch)) {
      String text = "Next to nothing moves, so the training waits for live rows.";
      tell(timeline().notice("training", text));
    }
    BatchSample sample = gathered.sample;
    if (sample.offered() * batch.length >= settings.trainingRows()) {
      boolean unbroken = sample.offered() == sample.batches().size();
      train(new Training(sample.batches(), batch[0].length, unbroken));
      start();
    }
  }

  private void watch(boolean batchEnds) {
    for (Map.Entry<String, Evidence> source : evidence.entrySet()) {
      source.getValue().watch(seen);
      for (int k = 0; k < seen.size(); k++) {
        if (stopped()) {
          seen.get(k).end(false);
        } else {
          episodes.take(source.getKey(), seen.get(k));
        }
      }
      seen.clear();
    }
    episodes.follow(batchEnds);
  }

  private void select(int[] kept) {
    intake.select(kept);
    if (schooling != null) {
      schooling.sample.batches().forEach(it -> Arrays.setAll(it, t -> Columns.select(it[t], kept)));
    }
    evidence.values().forEach(it -> it.select(kept));
  }

  private void start() {
    if (schooling == null && !started) {
      started = true;
      Event.Start start = Reports.start(this);
      pending.add(0, start);
      if (start.variables().size() <= settings.k()) {
        String text = "Too few variables move for any correlation to be watched.";
        tell(timeline().notice("training", text));
      }
    }
  }

  /** Takes rows in other columns from now on, and says with the next events what came and went. */
  public void arrange(List<String> names) {
    intake.arrange(names, started).ifPresent(text -> tell(timeline().notice("variables", text)));
  }

  /** Returns the events that have not been returned yet. */
  public List<Event> drain() {
    List<Event> events = pending.isEmpty() ? List.of() : List.copyOf(pending);
    pending.clear();
    return events;
  }

  public boolean training() {
    return schooling != null;
  }

  public boolean stopped() {
    return settings.afterAlarm() == AfterAlarm.STOP && episodes.count("alarm") > 0;
  }

  Iterable<Evidence> evidence() {
    return evidence.values();
  }

  /** Saves or loads. Evidence that was not running when it was saved learns from the kept rows. */
  public void keep(Section section) {
    intake.keep(section.section("intake"));
    started = section.keep("started", started);
    Records.keepEvents(section, "pending", pending, Event.class);
    if (!section.keep("training", schooling != null)) {
      schooling = null;
    } else if (schooling != null) {
      schooling.keep(section.section("schooling"));
    }
    Section learned = section.section("evidence");
    evidence.forEach(
        (name, it) -> {
          if (!section.loading() || learned.has(name)) {
            it.keep(learned.section(name));
          } else {
            catchUp(it);
          }
        });
    episodes.keep(section.section("episodes"), evidence);
  }

  private void catchUp(Evidence newcomer) {
    RowHistory kept = rows();
    intake.rewind(kept.first());
    for (long row = kept.first(); row <= kept.last(); row++) {
      rows().add(kept.row(row), kept.time(row), kept.afterGap(row));
      newcomer.study();
    }
    if (schooling == null) {
      newcomer.train(new Training(List.of(), names().size(), true));
    }
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public boolean trace() {
    return trace;
  }

  @Override
  public double threshold() {
    return alarms.threshold();
  }

  @Override
  public Intake intake() {
    return intake;
  }

  @Override
  public int[] partners(int variable) {
    return moves.partners.of(variable);
  }

  @Override
  public boolean untied(int variable) {
    return episodes.untied(names().get(variable));
  }

  @Override
  public void tell(Event event) {
    pending.add(event);
  }
}
