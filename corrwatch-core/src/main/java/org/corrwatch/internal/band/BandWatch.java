package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.monitor.Setup;
import org.corrwatch.internal.monitor.Watch;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.rows.Timeline;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** The default method once training is over: a scan at each time scale, and their alarms. */
public final class BandWatch implements Watch {
  /** The coarse scales, which look a quarter as often or less, get a tenth of the false alarms. */
  private static final double COARSE_MARGIN = 1;

  /** What a variable's followed pairs take. */
  private static final int BYTES_OF_PAIRS = 3000;

  private final Settings settings;
  private final boolean adapt;
  private final boolean trace;
  private final Columns columns;
  private final Timeline timeline;
  private final Tuning tuning;
  private final Workers workers;
  private final WindowLengths spans;
  private final ScaleScan finest;
  private final List<CoarseScale> coarser = new ArrayList<>();
  private final AlarmTracker incidents;
  private final StuckVariables silences = new StuckVariables();

  /** Makes one that has still to be trained or restored. */
  public BandWatch(Setup setup, Columns columns, Timeline timeline, Tuning tuning) {
    this.settings = setup.settings();
    this.adapt = setup.adapt();
    this.trace = setup.trace();
    this.workers = setup.workers();
    this.columns = columns;
    this.timeline = timeline;
    this.tuning = adapt ? tuning : tuning.frozen();
    spans = new WindowLengths(settings.batchSize());
    finest = scan(0);
    for (int scale = 1; scale < CoarseScale.ROWS.length; scale++) {
      int own = scale;
      coarser.add(new CoarseScale(scale, spans.n, adapt, () -> scan(own)));
    }
    incidents = new AlarmTracker(settings, adapt, tuning, columns, timeline);
  }

  /** Returns the threshold that one will have if it watches p variables. */
  public static double threshold(Setup setup, int p, Tuning tuning) {
    return threshold(setup.settings(), setup.adapt() && p <= FollowedPairs.MOST_UNSCREENED, tuning);
  }

  private static double threshold(Settings settings, boolean learning, Tuning tuning) {
    Double given = settings.threshold();
    return given != null ? given : AlarmBudget.threshold(settings.arl(), learning, tuning);
  }

  /** Returns about the most that one holds, for p variables and so many training batches of n. */
  public static long heapBytes(int n, int training, long p) {
    long raw = Double.BYTES * (training + 2L * CoarseScale.TRAINING);
    long moves = Float.BYTES * (training + 2L * Variables.REMEMBERED);
    long table = p <= PartnerSearch.MOST_EXACT ? Float.BYTES * p * p / 2 : 0;
    return p * (BYTES_OF_PAIRS + n * (raw + moves)) + table;
  }

  private ScaleScan scan(int scale) {
    return new ScaleScan(scale, spans, settings.k(), adapt, tuning, workers);
  }

  /** Returns the scans that run, finest first, up to some scale. */
  private List<ScaleScan> scans(int below) {
    List<ScaleScan> scans = new ArrayList<>(List.of(finest));
    coarser.stream()
        .limit(below - 1)
        .map(it -> it.scan)
        .filter(Objects::nonNull)
        .forEach(scans::add);
    return scans;
  }

  /**
   * Learns from raw batches of p variables.
   *
   * @param unbroken whether they are consecutive, and the next batch follows on from them
   */
  public void train(List<double[][]> batches, int p, boolean unbroken, DoubleConsumer progress) {
    progress.accept(0);
    List<RowSums> rows = finest.variables.train(batches, p);
    progress.accept(0.4);
    finest.train(rows, (a, b) -> true);
    progress.accept(0.8);
    if (unbroken) {
      TrainingChange.mend(finest, threshold());
    }
    for (int scale = 1; scale < CoarseScale.ROWS.length; scale++) {
      coarser.get(scale - 1).train(batches, unbroken, scans(scale));
    }
    finest.begin(unbroken);
    progress.accept(1);
  }

  /** Learns from a baseline of version 1, which knows only moves from row to row. */
  public void train(Training training) {
    finest.variables.train(training);
    finest.train(List.of(), (a, b) -> true);
    finest.begin(false);
    coarser.forEach(coarse -> coarse.sleep(adapt ? 0 : -1));
  }

  /** Goes on numbering alarms from another watch's count. */
  public void countFrom(int alarms) {
    incidents.alarms = alarms;
  }

  /** Returns a column's remembered moves at a scale, if a batch of that scale has just ended. */
  public double[] latestMoves(int column, int scaleRows) {
    for (ScaleScan scan : scans(CoarseScale.ROWS.length)) {
      if (CoarseScale.ROWS[scan.scale] == scaleRows
          && timeline.rows() % spans.n == 0
          && (scan == finest || coarser.get(scan.scale - 1).betweenBatches())
          && column >= 0
          && column < scan.variables.all.size()) {
        return scan.variables.all.get(column).track.before(scan.variables.batches);
      }
    }
    return new double[0];
  }

  @Override
  public void add(double[][] batch, boolean whole, List<Event> out) {
    finest.add(batch);
    if (whole) {
      int[] still = silences.add(finest.variables.all).filter(columns::present).toArray();
      if (still.length > 0) {
        String names = columns.list(Arrays.stream(still));
        out.add(
            timeline.notice(
                "stuck", "Stuck or missing, and left out until moving again: " + names + "."));
      }
    }
    weigh(finest, out);
    long[] ends = new long[CoarseScale.ROWS.length];
    ends[0] = finest.variables.batches;
    for (int scale = 1; scale < ends.length; scale++) {
      CoarseScale coarse = coarser.get(scale - 1);
      if (coarse.add(batch, scans(scale))) {
        weigh(Objects.requireNonNull(coarse.scan), out);
      }
      ends[scale] = coarse.scan == null ? 0 : coarse.scan.variables.batches;
    }
    incidents.settle(ends, out);
    List<Variable> learned = finest.variables.promote(settings.newcomerBatches());
    if (!learned.isEmpty()) {
      finest.extend((a, b) -> true);
      int[] here = learned.stream().mapToInt(it -> it.column).filter(columns::present).toArray();
      if (here.length > 0) {
        out.add(
            timeline.notice(
                "variables",
                "Learned and watched from here: " + columns.list(Arrays.stream(here)) + "."));
      }
    }
    List<ScaleScan> scans = scans(ends.length);
    timeline.keep(Variables.REMEMBERED * CoarseScale.ROWS[scans.get(scans.size() - 1).scale]);
  }

  private void weigh(ScaleScan scan, List<Event> out) {
    if (settings.afterAlarm() == AfterAlarm.STOP && alarms() > 0) {
      return;
    }
    incidents.follow(scan);
    ScaleScan.Verdict verdict = scan.judge(threshold() + (scan == finest ? 0 : COARSE_MARGIN));
    if (trace && scan == finest) {
      out.add(describe(verdict));
    }
    if (verdict.sighting() != null) {
      incidents.take(verdict.sighting(), scan, out);
      if (settings.afterAlarm() != AfterAlarm.HOLD) {
        scans(CoarseScale.ROWS.length).forEach(ScaleScan::forget);
      }
    }
    scan.learn();
  }

  private Event.Batch describe(ScaleScan.Verdict verdict) {
    List<FollowedPair> pairs = verdict.pairs().pairs();
    return new Event.Batch(
        timeline.batches(),
        timeline.rows(),
        timeline.time(),
        pairs.isEmpty() ? 0 : Math.abs(pairs.get(pairs.size() - 1).r[verdict.pairs().window()]),
        pairs.isEmpty() ? 1 : Math.exp(-verdict.pairs().statistic()),
        verdict.statistic(),
        columns.named(
            pairs.stream().flatMap(it -> Stream.of(it.a.column, it.b.column)).distinct().toList()));
  }

  @Override
  public boolean select(int[] kept) {
    finest.select(kept);
    coarser.forEach(coarse -> coarse.select(kept));
    return true;
  }

  @Override
  public double threshold() {
    return threshold(settings, adapt && !finest.followed.screened(), tuning);
  }

  @Override
  public int alarms() {
    return incidents.alarms;
  }

  @Override
  public List<Event.Alarm> activeAlarms() {
    return incidents.active();
  }

  @Override
  public String form() {
    return finest.followed.hashed() ? "candidates" : "full";
  }

  @Override
  public int known() {
    return finest.variables.all.size();
  }

  @Override
  public boolean watches(int variable) {
    return variable < known()
        && finest.variables.all.get(variable).watched()
        && !StuckVariables.stuck(finest.variables.all.get(variable));
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    List<BandNumbers> numberings = new ArrayList<>(List.of(new BandNumbers(finest.bands())));
    finest.save(out, numberings.get(0));
    for (CoarseScale coarse : coarser) {
      ScaleScan scan = coarse.scan;
      numberings.add(new BandNumbers(scan == null ? List.of() : scan.bands()));
      coarse.save(out);
      out.writeBoolean(scan != null);
      if (scan != null) {
        scan.save(out, numberings.get(scan.scale));
      }
    }
    incidents.save(out, numberings);
    silences.save(out);
  }

  public void restore(StoredInput in) throws IOException {
    int p = columns.variables().size();
    finest.restore(in, p);
    List<List<Band>> bands = new ArrayList<>(List.of(finest.bands()));
    for (CoarseScale coarse : coarser) {
      coarse.restore(in, p);
      ScaleScan scan = in.readBoolean() ? scan(bands.size()) : null;
      if (scan != null) {
        scan.restore(in, p);
      }
      coarse.scan = scan;
      bands.add(scan == null ? List.of() : scan.bands());
    }
    incidents.restore(in, bands);
    silences.restore(in);
  }
}
