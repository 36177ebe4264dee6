package org.corrwatch.internal.pipeline;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.episode.Episodes;
import org.corrwatch.internal.evidence.AlarmEvidence;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.evidence.level.LevelEvidence;
import org.corrwatch.internal.evidence.pair.PairEvidence;
import org.corrwatch.internal.evidence.surge.SurgeEvidence;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Intake;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.paper.PaperEvidence;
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

  private final Roster evidence;

  /** The events that the next row returns. */
  private final List<Event> pending = new ArrayList<>();

  /** Null once the training is over. */
  private @Nullable Schooling schooling;

  private boolean started;

  public Pipeline(
      Settings settings, Columns columns, Workers workers, boolean trace, DoubleConsumer progress) {
    this.progress = progress;
    this.settings = settings;
    this.workers = workers;
    this.trace = trace;
    intake = new Intake(settings, columns);
    moves = new Moves(settings.batchSize(), workers);
    evidence = new Roster(intake, settings.trainingRows());
    schooling = new Schooling(this, evidence);
    episodes = new Episodes(this);
    if (settings.baseline() == BaselineSource.INDEPENDENT) {
      alarms = new PaperEvidence(this, () -> new PairEvidence(this, new Moves(moves.n, workers)));
      evidence.all.put("paper", alarms);
    } else {
      alarms = new PairEvidence(this, moves);
      evidence.all.put("pairs", alarms);
    }
    if (alarms instanceof PairEvidence && settings.method() == Method.SCAN) {
      evidence.all.put("surge", new SurgeEvidence(this, moves));
    }
    if (settings.departures() || settings.excursions()) {
      evidence.all.put("levels", new LevelEvidence(this));
    }
  }

  /** Does without training: a fitted baseline's rows, of the first variables, are normal. */
  public void assume(FittedRows fitted) {
    intake.expect(fitted.variables().size(), fitted.step()).ifPresent(this::tellOfBaseline);
    if (fitted.filters().length > 0) {
      alarms.train(
          new Training(
              fitted.sample().batches(), fitted.variables().size(), false, fitted.filters()));
      beginWithoutRows();
    } else {
      train(Objects.requireNonNull(schooling).recall(fitted));
    }
  }

  /** Watches for alarms from the first row, and has the other evidence learn meanwhile. */
  public void beginWithoutRows() {
    schooling = null;
    evidence.beginWithoutRows();
  }

  private void tellOfBaseline(String text) {
    tell(timeline().notice("baseline", text));
  }

  private void train(Training training) {
    evidence.train(training, progress);
    schooling = null;
  }

  /** Takes a row, or null for one that is skipped, and returns what it brought to light. */
  public List<Event> add(@Nullable Instant time, double @Nullable [] row) {
    if (stopped()) {
      return List.of();
    }
    double[][] batch = takeIn(time, row);
    if (schooling != null) {
      schooling.study(batch).ifPresent(this::train);
      start();
    } else {
      evidence.watch(this::take);
      episodes.follow(batch != null);
    }
    if (batch != null) {
      timeline().remember(dated());
      intake.untold().ifPresent(text -> tell(timeline().notice("variables", text)));
      intake.otherStep().ifPresent(this::tellOfBaseline);
      intake.survivors().ifPresent(this::select);
    }
    return drain();
  }

  /** Takes a row only for the notices that it gives, when another searches the batches. */
  public List<Event> screen(@Nullable Instant time, double @Nullable [] row) {
    double[][] batch = takeIn(time, row);
    if (batch != null) {
      ((PaperEvidence) alarms).screen(batch);
      timeline().remember(0);
      intake.untold().ifPresent(text -> tell(timeline().notice("variables", text)));
    }
    return drain();
  }

  /** Takes a whole batch by its coherence, which another has found. */
  public List<Event> add(Coherence coherence, @Nullable Instant first, @Nullable Instant last) {
    if (!stopped()) {
      start();
      timeline().addBatch(first, last);
      List<Change> seen = new ArrayList<>();
      ((PaperEvidence) alarms).watch(coherence, seen);
      seen.forEach(change -> take("paper", change));
      episodes.follow(true);
      timeline().remember(dated());
    }
    return drain();
  }

  /** Returns the batch that a row completes, or null. */
  private double @Nullable [][] takeIn(@Nullable Instant time, double @Nullable [] row) {
    start();
    long gap = intake.add(time, row);
    if (gap > 0 && started) {
      tell(timeline().notice("gap", "A gap in time, as long as " + gap + " rows, ends here."));
    }
    return intake.batch();
  }

  private int dated() {
    int reach = alarms instanceof PaperEvidence paper ? paper.reach() : 0;
    return Math.max(DATED, Math.max(reach, settings.trainingRows() / settings.batchSize()));
  }

  private void take(String source, Change change) {
    if (stopped()) {
      change.end(false);
    } else {
      episodes.take(source, change);
    }
  }

  private void select(int[] kept) {
    intake.select(kept);
    if (schooling != null) {
      schooling.select(kept);
    }
    evidence.all.values().forEach(it -> it.select(kept));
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

  /** Returns whether rows are being watched by the evidence of this name. */
  boolean watches(String name) {
    return started && !stopped() && evidence.watches(name);
  }

  Iterable<Evidence> evidence() {
    return evidence.all.values();
  }

  public void keep(Section section) {
    intake.keep(section.section("intake"));
    started = section.keep("started", started);
    Records.keepEvents(section, "pending", pending, Event.class);
    if (!section.keep("training", schooling != null)) {
      schooling = null;
    } else if (schooling != null) {
      schooling.keep(section.section("schooling"));
    }
    evidence.keep(section, schooling == null);
    episodes.keep(section.section("episodes"), evidence.all);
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
  public void switched(List<String> variables) {
    episodes.switched(variables);
  }

  @Override
  public boolean faulty(int variable) {
    return episodes.incidents().faulty(names().get(variable));
  }

  @Override
  public void tell(Event event) {
    pending.add(event);
  }
}
