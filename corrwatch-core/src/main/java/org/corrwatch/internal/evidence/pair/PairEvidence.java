package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.Finding;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.AlarmEvidence;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;
import org.corrwatch.internal.paper.LearnedRule;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The default method: a scan of the pairs' bands at each time scale. It feeds the moves that it is
 * given, which the evidence after it may read.
 */
public final class PairEvidence implements AlarmEvidence {
  /** The coarse scales, which look a quarter as often or less, get a tenth of the false alarms. */
  private static final double COARSE_MARGIN = 1;

  /** What a variable's followed pairs take. */
  private static final int BYTES_OF_PAIRS = 3800;

  private final Scene scene;
  private final Settings settings;
  private final Scales scales;
  private final ScaleScan finest;
  private final PairChanges changes;

  /**
   * A batch whose pairs are scored.
   *
   * @param followed how many pairs were followed before it
   * @param stuck the columns that have now stood still for long
   * @param verdict if it is judged already. One without a sighting is learned from too
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  private record Prepared(int followed, int[] stuck, ScaleScan.@Nullable Judgement verdict) {}

  private @Nullable Prepared prepared;

  /**
   * One of the paper's rules, if that is to say when there is a change. It has the finest scale
   * only.
   */
  private final @Nullable LearnedRule rule;

  public PairEvidence(Scene scene, Moves moves) {
    this.scene = scene;
    settings = scene.settings();
    rule = settings.method() == Method.SCAN ? null : new LearnedRule(settings);
    scales = new Scales(scene, moves, rule == null);
    finest = scales.finest;
    changes = new PairChanges(scales::figures);
  }

  /** Returns about the most that one holds, for p variables and so many training batches of n. */
  public static long heapBytes(int n, int training, long p) {
    long raw = Double.BYTES * (training + 4L * CoarseScale.TRAINING);
    long moves = Float.BYTES * (training + 2L * Moves.REMEMBERED);
    long table = p <= PartnerSearch.MOST_EXACT ? Float.BYTES * p * p / 2 : 0;
    return p * (BYTES_OF_PAIRS + n * (raw + moves)) + table;
  }

  @Override
  public void train(Training training) {
    scales.trainFinest(training, this::bandThreshold);
    if (rule != null) {
      rule.train(
          LongStream.rangeClosed(1, finest.moves.batches())
              .mapToObj(end -> BatchPeak.of(finest, finest.followed.all.size(), end))
              .filter(peak -> !peak.pairs().isEmpty())
              .mapToDouble(BatchPeak::logCount)
              .toArray());
    }
    scales.endTraining(training);
  }

  /**
   * Does most of the work on the batch that is to be watched next. It reads no row of the scene, so
   * the batch's rows may meanwhile be shown to the other evidence.
   */
  public void prepare(double[][] batch) {
    finest.moves.add(batch, settings.adapt());
    int followed = finest.followed.all.size();
    finest.score();
    int[] stuck = finest.moves.newlyStuck();
    // Episodes may be reading the open changes, and a trace needs the pairs before they learn.
    boolean alone = rule == null && !scene.trace() && !changes.holding();
    prepared = new Prepared(followed, stuck, alone ? judge(finest) : null);
  }

  @Override
  public void watch(List<Change> seen) {
    double[][] batch = scene.batch();
    if (batch == null) {
      return;
    }

    if (prepared == null) {
      prepare(batch);
    }
    Prepared ready = Objects.requireNonNull(prepared);
    prepared = null;
    tell("stuck", "Stuck or missing, and left out until moving again: ", ready.stuck);
    if (rule != null) {
      weigh(rule, ready.followed, seen);
    } else {
      act(finest, ready.verdict != null ? ready.verdict : judge(finest), seen);
    }
    for (CoarseScale coarse : scales.coarser) {
      if (coarse.add(batch, scales.below(coarse.scale))) {
        ScaleScan scan = scales.at(coarse.scale);
        act(scan, judge(scan), seen);
      }
    }
    List<Variable> learned = finest.moves.promote(settings.newcomerBatches());
    if (!learned.isEmpty()) {
      finest.moves.findPartners();
      finest.extend((a, b) -> true);
      int[] columns = learned.stream().mapToInt(it -> it.column).toArray();
      tell("learned", "Learned and watched from here: ", columns);
    }
  }

  private void tell(String kind, String opening, int[] columns) {
    if (columns.length > 0 && !Arrays.stream(columns).allMatch(scene::excused)) {
      IntStream named = Arrays.stream(columns).filter(j -> !scene.excused(j));
      scene.tell(scene.timeline().notice(kind, opening + scene.columns().list(named) + "."));
    }
  }

  /** Weighs a scale's latest batch, and learns from it unless it holds a change. */
  private ScaleScan.Judgement judge(ScaleScan scan) {
    changes.follow(scan);
    double threshold = threshold() + (scan == finest ? 0 : COARSE_MARGIN);
    ScaleScan.Judgement verdict = scan.judge(threshold, threshold);
    if (scene.trace() && scan == finest) {
      StrongestEvidence best = verdict.pairs();
      List<FollowedPair> pairs = best.pairs();
      double v = pairs.isEmpty() ? 0 : Math.abs(pairs.get(pairs.size() - 1).r(best.window()));
      trace(pairs, v, pairs.isEmpty() ? 1 : Math.exp(-best.statistic()), verdict.statistic());
    }
    if (verdict.sighting() == null) {
      scan.learn();
    }
    return verdict;
  }

  private void act(ScaleScan scan, ScaleScan.Judgement verdict, List<Change> seen) {
    Sighting sighting = verdict.sighting();
    if (sighting != null) {
      raise(scan, scales.figures(scan).alarm(sighting.suspicion()), sighting, seen);
      scan.learn();
    }
  }

  /** The rule says that there is a change, and the bands say which. */
  private void weigh(LearnedRule paper, int followed, List<Change> seen) {
    changes.follow(finest);
    BatchPeak peak = BatchPeak.of(finest, followed, finest.moves.batches());
    boolean measured = !peak.pairs().isEmpty();
    double y = measured ? paper.y(peak.logCount()) : 1;
    double statistic = measured ? paper.add(y) : 0;
    if (scene.trace()) {
      trace(peak.pairs(), peak.v(), y, statistic);
    }
    boolean past = statistic > paper.threshold();
    Sighting sighting = finest.judge(bandThreshold(), past ? 0 : Double.MAX_VALUE).sighting();
    if (past) {
      if (sighting == null) {
        finest.wake();
        sighting = new ChangeAttribution(finest, 0).ofPairs(peak.pairs(), 0, bandThreshold());
      }
      Fields alarm = scales.figures(finest).alarm(sighting.suspicion()).fields();
      alarm = alarm.with("statistic", statistic).with("j", paper.spend());
      raise(finest, alarm.as(Event.Alarm.class), sighting, seen);
    }
    finest.learn();
  }

  private void raise(ScaleScan scan, Event.Alarm alarm, Sighting sighting, List<Change> seen) {
    seen.add(changes.hold(scan, alarm, sighting));
    if (settings.afterAlarm() != AfterAlarm.HOLD) {
      scales.running().forEach(ScaleScan::forget);
    }
  }

  private void trace(List<FollowedPair> pairs, double v, double y, double statistic) {
    List<Integer> columns =
        pairs.stream().flatMap(it -> Stream.of(it.a.column, it.b.column)).distinct().toList();
    Timeline now = scene.timeline();
    scene.tell(
        new Event.Batch(
            now.batches(),
            now.rows(),
            now.time(),
            v,
            y,
            statistic,
            scene.columns().named(columns)));
  }

  @Override
  public Change change(int id) {
    return changes.get(id);
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    if (!(finding instanceof Event.Alarm alarm)) {
      return null;
    }
    ScaleScan scan =
        scales.running().stream()
            .filter(it -> CoarseScale.ROWS[it.scale] == alarm.scaleRows())
            .findFirst()
            .orElse(finest);
    long rows = scene.timeline().rows() - alarm.onsetRow() + 1;
    int batches = (int) (rows / settings.batchSize() / CoarseScale.ROWS[scan.scale]);
    return changes.hold(
        scan, alarm, Sighting.recalled(scan, alarm, batches, scene.names(), bandThreshold()));
  }

  @Override
  public void select(int[] kept) {
    scales.select(kept);
  }

  @Override
  public double threshold() {
    return rule != null ? rule.threshold() : bandThreshold();
  }

  private double bandThreshold() {
    Double given = rule == null ? settings.threshold() : null;
    boolean narrow =
        finest.moves.batches() == 0
            ? scene.columns().width() <= PairChoice.MOST_UNSCREENED
            : !finest.choice.screened();
    return given != null
        ? given
        : AlarmBudget.threshold(settings.arl(), settings.adapt() && narrow);
  }

  @Override
  public String form() {
    return finest.choice.hashed() ? "candidates" : "full";
  }

  @Override
  public boolean watches(int variable) {
    return finest.moves.watches(variable);
  }

  @Override
  public boolean holding() {
    return changes.holding();
  }

  @Override
  public void keep(Section section) {
    if (section.has("model")) {
      takeOver(section.section("model"));
    } else {
      scales.keep(section);
    }
    if (rule != null) {
      rule.keep(section.section("rule"));
    }
    changes.keep(section, scales::at);
  }

  /** Trains on the model that a state of version 1 has in place of bands. */
  private void takeOver(Section model) {
    BatchSample moves = new BatchSample();
    moves.keep(model);
    double[][] filters = model.keep("filters", new double[0][]);
    train(new Training(moves.batches(), filters.length, false, filters));
    float[][] table = model.keep("table", new float[0][]);
    for (FollowedPair pair : table.length == 0 ? List.<FollowedPair>of() : finest.followed.all) {
      int at = 3 * pair.a.column;
      float[] row = table[pair.b.column];
      pair.takeOver(finest.spans, row[at], row[at + 1], row[at + 2]);
    }
  }
}
