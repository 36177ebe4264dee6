package org.corrwatch.internal.paper;

import java.util.ArrayList;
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
  private final RowChecks checks = new RowChecks();
  private final List<PaperChange> changes = new ArrayList<>();
  private Monitor monitor;
  private int p;
  final StandIn standIn;

  /** Its own changes count down from −1, to keep clear of the stand-in's. */
  private int lastId;

  /** Makes one whose stand-in, if it comes to that, the learner makes. */
  public PaperEvidence(Scene scene, Supplier<AlarmEvidence> learner) {
    this.scene = scene;
    this.settings = scene.settings();
    standIn = new StandIn(scene, learner);
    resize(scene.names().size());
  }

  /** Returns about the most that one holds. */
  public static long heapBytes(Settings settings, long p) {
    int n = settings.batchSize();
    return p * n * Float.BYTES * (settings.method() == Method.SCAN ? Windows.all(n).longest() : 1);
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
    if (changes.stream().noneMatch(it -> it.accepted)) {
      standIn.dismiss();
    }
    AlarmEvidence learned = standIn.evidence();
    List<PaperChange> older = List.copyOf(changes);
    BitSet held = held(null);
    Monitor.Reading reading = monitor.examine(batch, held);
    if (learned == null) {
      checks.add(scene, batch);
      weigh(reading, held, seen);
    }
    older.forEach(change -> change.follow(monitor, held(change)));
    if (learned != null) {
      consult(learned, seen);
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

  void release(PaperChange change) {
    changes.remove(change);
    standIn.spoil();
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      monitor.forget(change.cause.held());
    }
  }

  @Override
  public Change change(int id) {
    AlarmEvidence learned = standIn.evidence();
    return learned != null && id > 0
        ? learned.change(id)
        : changes.stream().filter(it -> it.id() == id).findFirst().orElseThrow();
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    AlarmEvidence learned = standIn.evidence();
    if (learned != null) {
      return learned.adopt(finding);
    }
    return finding instanceof Event.Alarm alarm
        ? hold(--lastId, alarm, Cause.of(alarm, scene.names(), settings.batchSize()))
        : null;
  }

  @Override
  public void select(int[] kept) {
    AlarmEvidence learned = standIn.evidence();
    checks.select(kept);
    changes.forEach(change -> change.cause = change.cause.select(kept));
    resize(kept.length);
    if (learned != null) {
      learned.select(kept);
    }
  }

  @Override
  public double threshold() {
    AlarmEvidence learned = standIn.evidence();
    return learned != null ? learned.threshold() : monitor.threshold();
  }

  @Override
  public String form() {
    return monitor.form();
  }

  @Override
  public boolean watches(int variable) {
    AlarmEvidence learned = standIn.evidence();
    return learned == null || learned.watches(variable);
  }

  @Override
  public boolean holding() {
    AlarmEvidence learned = standIn.evidence();
    return !changes.isEmpty() || (learned != null && learned.holding());
  }

  @Override
  public void keep(Section section) {
    int variables = section.keep("variables", p);
    if (variables != p) {
      resize(Objects.checkIndex(variables, scene.names().size() + 1));
    }
    lastId = section.keep("last id", lastId);
    monitor.keep(section.section("monitor"));
    checks.keep(section.section("checks"));
    Section table = section.section("changes");
    for (int k = 0, count = table.keepCount("count", changes.size()); k < count; k++) {
      if (section.loading()) {
        hold(table.keep("id", 0), Records.load(table, "alarm").as(Event.Alarm.class), Cause.NONE);
      } else {
        table.keep("id", changes.get(k).id());
        table.keep("alarm", changes.get(k).finding().fields().toBytes());
      }
      changes.get(k).keep(table);
    }
    standIn.keep(section);
  }
}
