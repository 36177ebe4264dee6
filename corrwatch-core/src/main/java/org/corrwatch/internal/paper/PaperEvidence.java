package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.evidence.AlarmEvidence;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The evidence for variables that are independent in normal times: a {@link Monitor} on raw rows,
 * from which a held change sets its variables aside.
 *
 * <p>While a change is accepted the variables are not independent, so evidence that has learned
 * from the latest rows stands in. The monitor then only watches for the change to be mended.
 */
public final class PaperEvidence implements AlarmEvidence {
  /** A change can be more of a held one only if it began within so many batches of that alarm. */
  private static final int SAME_CHANGE = 10;

  private final Scene scene;
  private final Settings settings;
  private final Supplier<AlarmEvidence> learner;
  private final RowChecks checks = new RowChecks();
  private final List<PaperChange> changes = new ArrayList<>();
  private Monitor monitor;
  private int p;
  private @Nullable AlarmEvidence standIn;

  /** Whether the stand-in stays, as one from an earlier release's relearning does. */
  private boolean forGood;

  /** Its own changes count down from −1, to keep clear of the stand-in's. */
  private int lastId;

  /** The last row of the latest change that ended, up to which nothing is learned. */
  private long lastEnd;

  /** Makes one whose stand-in, if it comes to that, the learner makes. */
  public PaperEvidence(Scene scene, Supplier<AlarmEvidence> learner) {
    this.scene = scene;
    this.settings = scene.settings();
    this.learner = learner;
    resize(scene.names().size());
  }

  /** Returns about the most that one holds. */
  public static long heapBytes(Settings settings, long p) {
    int n = settings.batchSize();
    return Float.BYTES * n * p * (settings.method() == Method.SCAN ? Windows.all(n).longest() : 1);
  }

  private void resize(int variables) {
    p = variables;
    monitor =
        settings.method() == Method.SCAN
            ? new ScanMonitor(settings, p, scene.workers())
            : new RuleMonitor(settings, p, scene.workers());
  }

  /** Returns how many of the latest batches the monitor may yet place an onset in. */
  public int reach() {
    return monitor.reach();
  }

  @Override
  public void train(Training training) {}

  @Override
  public void watch(List<Change> seen) {
    double[][] batch = scene.batch();
    if (batch == null) {
      return;
    }
    if (p < batch[0].length) {
      resize(batch[0].length);
    }
    if (standIn != null
        && !forGood
        && !standIn.holding()
        && changes.stream().noneMatch(it -> it.accepted)) {
      standIn = null;
    }
    List<PaperChange> older = List.copyOf(changes);
    BitSet held = held(null);
    Monitor.Reading reading = monitor.examine(batch, held);
    if (standIn == null) {
      checks.add(scene, batch);
      weigh(reading, held, seen);
    }
    older.forEach(change -> change.follow(monitor, held(change)));
    if (standIn != null) {
      consult(standIn, seen);
    }
    older.forEach(PaperChange::settle);
  }

  /** Takes a batch only to say what is amiss with its rows. */
  public void screen(double[][] batch) {
    checks.add(scene, batch);
  }

  /** Takes a batch by its coherence, which was computed elsewhere. */
  public void watch(Coherence coherence, List<Change> seen) {
    if (p < scene.names().size()) {
      resize(scene.names().size());
    }
    weigh(((RuleMonitor) monitor).examine(coherence), new BitSet(), seen);
  }

  private void weigh(Monitor.Reading reading, BitSet held, List<Change> seen) {
    Timeline timeline = scene.timeline();
    if (scene.trace()) {
      scene.tell(
          new Event.Batch(
              timeline.batches(),
              timeline.rows(),
              timeline.time(),
              reading.extreme().v(),
              reading.extreme().y(),
              reading.statistic(),
              scene.columns().named(reading.extreme().variables())));
    }
    if (reading.statistic() > monitor.threshold()) {
      react(monitor.explain(held), reading.statistic(), seen);
    }
  }

  private void react(Cause cause, double statistic, List<Change> seen) {
    Event.Alarm alarm = cause.alarm(scene, statistic);
    for (PaperChange held : changes) {
      if (alarm.onsetRow() - 1 <= held.finding().row() + (long) SAME_CHANGE * settings.batchSize()
          && monitor.continues(cause, held.cause)) {
        List<String> more = new ArrayList<>(alarm.variables());
        more.removeAll(held.variables());
        held.cause = held.cause.spreadTo(cause.held());
        if (!more.isEmpty()) {
          String text =
              "The change of "
                  + Columns.list(held.finding().variables())
                  + " also involves "
                  + Columns.list(more)
                  + ".";
          scene.tell(scene.timeline().notice("spread", text));
        }
        return;
      }
    }
    seen.add(hold(--lastId, alarm, cause));
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      monitor.spend();
    } else {
      monitor.reset();
    }
  }

  private PaperChange hold(int id, Event.Alarm alarm, Cause cause) {
    changes.add(new PaperChange(this, id, alarm, cause));
    return changes.get(changes.size() - 1);
  }

  /** To the stand-in, a change that is mended is a change. It sees that sooner than the monitor. */
  private void consult(AlarmEvidence learned, List<Change> seen) {
    List<Change> found = new ArrayList<>();
    learned.watch(found);
    for (Change fresh : found) {
      if (changes.stream().anyMatch(held -> held.undoneBy(fresh))) {
        fresh.accept();
        fresh.end(true);
      } else {
        seen.add(fresh);
      }
    }
  }

  /** Returns the variables that all changes but one hold. */
  private BitSet held(@Nullable PaperChange except) {
    BitSet held = new BitSet();
    for (PaperChange change : changes) {
      if (change != except) {
        held.or(change.cause.held());
      }
    }
    return held;
  }

  List<String> names() {
    return scene.names();
  }

  /** Returns how many of the latest batches are kept, and show only what began at a row. */
  private int batchesSince(long row) {
    long first = Math.max(Math.max(row, lastEnd + 1), scene.rows().first());
    boolean kept = scene.rows().last() == scene.timeline().rows();
    return kept ? (int) ((scene.rows().last() - first + 1) / settings.batchSize()) : 0;
  }

  /** Returns whether a stand-in is at work, or could learn from the rows since this one. */
  boolean canLearnFrom(long row) {
    return standIn != null
        || (scene.batch() != null && batchesSince(row) >= Settings.MIN_TRAINING_BATCHES);
  }

  void learnFrom(long row) {
    if (standIn == null) {
      int n = settings.batchSize();
      List<double[][]> batches = new ArrayList<>();
      for (int back = batchesSince(row); back > 0; back--) {
        long first = scene.rows().last() - (long) back * n + 1;
        double[][] batch = new double[n][p];
        for (int t = 0; t < n; t++) {
          long at = first + t;
          Arrays.setAll(batch[t], j -> scene.rows().at(j, at));
        }
        batches.add(batch);
      }
      standIn = learner.get();
      standIn.train(new Training(batches, p, true));
    }
  }

  void release(PaperChange change) {
    changes.remove(change);
    lastEnd = scene.timeline().rows();
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      monitor.forget(change.cause.held());
    }
  }

  @Override
  public Change change(int id) {
    return standIn != null && id > 0
        ? standIn.change(id)
        : changes.stream().filter(it -> it.id() == id).findFirst().orElseThrow();
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    if (standIn != null) {
      return standIn.adopt(finding);
    }
    return finding instanceof Event.Alarm alarm
        ? hold(--lastId, alarm, Cause.of(alarm, scene.names(), settings.batchSize()))
        : null;
  }

  @Override
  public void select(int[] kept) {
    checks.select(kept);
    changes.forEach(change -> change.cause = change.cause.select(kept));
    resize(kept.length);
    if (standIn != null) {
      standIn.select(kept);
    }
  }

  @Override
  public double threshold() {
    return standIn != null ? standIn.threshold() : monitor.threshold();
  }

  @Override
  public String form() {
    return monitor.form();
  }

  @Override
  public boolean watches(int variable) {
    return standIn == null || standIn.watches(variable);
  }

  @Override
  public boolean holding() {
    return !changes.isEmpty() || (standIn != null && standIn.holding());
  }

  @Override
  public void keep(Section section) {
    int variables = section.keep("variables", p);
    if (variables != p) {
      resize(Objects.checkIndex(variables, scene.names().size() + 1));
    }
    forGood = section.keep("learned for good", forGood);
    lastId = section.keep("last id", lastId);
    lastEnd = section.keep("last end", lastEnd);
    monitor.keep(section.section("monitor"));
    checks.keep(section.section("checks"));
    Section table = section.section("changes");
    for (int k = 0, count = table.keep("count", changes.size()); k < count; k++) {
      if (section.loading()) {
        hold(table.keep("id", 0), Records.load(table, "alarm").as(Event.Alarm.class), Cause.NONE);
      } else {
        table.keep("id", changes.get(k).id());
        table.keep("alarm", changes.get(k).finding().fields().toBytes());
      }
      changes.get(k).keep(table);
    }
    if (section.loading() ? section.has("stand-in") : standIn != null) {
      standIn = standIn != null ? standIn : learner.get();
      standIn.keep(section.section("stand-in"));
    }
  }
}
