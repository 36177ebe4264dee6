package org.corrwatch.internal.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.baseline.Assumptions;
import org.corrwatch.internal.baseline.Profile;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Evidence;
import org.corrwatch.internal.monitor.RuleMonitor;
import org.corrwatch.internal.monitor.Watch;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * The watch for the paper's rules and for independent variables, whose baseline is fixed: a held
 * alarm sets its variables aside, until they recover or are learned anew.
 */
final class FixedWatch implements Watch {
  /** A change can be more of a held one only if it began within so many batches of that alarm. */
  private static final int SAME_CHANGE = 10;

  private final Settings settings;
  private final boolean trace;
  private final Columns columns;
  private final Timeline timeline;
  private final int relearnAfter;
  private final int newcomerBatches;
  private final List<FixedAlarm> episodes = new ArrayList<>();
  private final Activity activity = new Activity();
  private final Assumptions assumptions = new Assumptions();
  private final RecentBatches recent;
  private FixedBaseline normal;
  private int alarms;

  FixedWatch(FixedBaseline normal, boolean trace, Columns columns, Timeline timeline) {
    this.settings = normal.monitors().settings();
    this.normal = normal;
    this.trace = trace;
    this.columns = columns;
    this.timeline = timeline;
    this.relearnAfter = Math.max(settings.relearnAfter(), Settings.MIN_TRAINING_BATCHES);
    this.newcomerBatches = Math.max(settings.newcomerBatches(), Settings.MIN_TRAINING_BATCHES);
    this.recent = new RecentBatches(newcomerBatches);
  }

  @Override
  public int alarms() {
    return alarms;
  }

  @Override
  public List<Event.Alarm> activeAlarms() {
    return episodes.stream().map(held -> held.alarm(columns, settings.batchSize())).toList();
  }

  @Override
  public void add(double[][] batch, boolean whole, List<Event> events) {
    if (normal.model() == null && normal.p() < batch[0].length) {
      normal = FixedBaseline.independent(normal.monitors(), batch[0].length);
    }
    if (whole) {
      notice(batch, events);
    }
    BitSet held = held(null);
    Evidence evidence = normal.monitor().examine(batch, held);
    boolean mayRelearn = !episodes.isEmpty() && normal.canRelearn();
    if (mayRelearn
        || (normal.model() != null
            && (columns.width() < batch[0].length || !activity.awakeFor(1).isEmpty()))) {
      recent.add(batch);
    } else {
      recent.clear();
    }
    List<FixedAlarm> older = List.copyOf(episodes);
    weigh(evidence, held, events);
    older.forEach(episode -> follow(episode, events));
    welcome(events);
  }

  void screen(double[][] batch, List<Event> events) {
    notice(batch, events);
    timeline.remember(0);
  }

  void add(Coherence coherence, List<Event> events) {
    if (normal.p() < columns.variables().size()) {
      normal = FixedBaseline.independent(normal.monitors(), columns.variables().size());
    }
    weigh(((RuleMonitor) normal.monitor()).examine(coherence), new BitSet(), events);
  }

  private void notice(double[][] batch, List<Event> events) {
    int[] still = activity.add(batch, normal.profile()).stream().filter(columns::present).toArray();
    if (still.length > 0) {
      String names = columns.list(Arrays.stream(still));
      events.add(
          timeline.notice(
              "stuck", "Stuck or missing, and left out until moving again: " + names + "."));
    }
    List<String> breaches = normal.model() == null ? assumptions.add(batch) : List.of();
    if (!breaches.isEmpty()) {
      events.add(
          timeline.notice(
              "variables",
              "The independent baseline does not suit these rows: "
                  + Columns.list(breaches)
                  + ". Expect false alarms, or learn a baseline instead."));
    }
  }

  private void weigh(Evidence evidence, BitSet held, List<Event> events) {
    if (trace) {
      events.add(
          new Event.Batch(
              timeline.batches(),
              timeline.rows(),
              timeline.time(),
              evidence.extreme().v(),
              evidence.extreme().y(),
              evidence.statistic(),
              columns.named(evidence.extreme().variables())));
    }
    if (evidence.statistic() > normal.monitor().threshold()) {
      react(normal.monitor().explain(held), evidence.statistic(), events);
    }
    timeline.remember(normal.monitor().reach());
  }

  private void react(Change change, double statistic, List<Event> events) {
    long onset = timeline.rows() - (long) change.batches() * settings.batchSize();
    for (FixedAlarm episode : episodes) {
      if (onset <= episode.row + (long) SAME_CHANGE * settings.batchSize()
          && normal.monitor().continues(change, episode.change)) {
        episode.change = episode.change.spreadTo(change.held());
        BitSet unnamed = (BitSet) change.held().clone();
        episode.change.variables().forEach(unnamed::clear);
        if (!unnamed.isEmpty()) {
          String names = columns.list(unnamed.stream());
          events.add(
              timeline.notice(
                  "spread", "Alarm " + episode.number + " also involves " + names + "."));
        }
        return;
      }
    }
    FixedAlarm episode =
        new FixedAlarm(
            ++alarms,
            timeline.rows(),
            timeline.time(),
            timeline.firstTimeOf(change.batches()),
            statistic,
            change);

    events.add(episode.alarm(columns, settings.batchSize()));
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      episodes.add(episode);
      normal.monitor().setAside(change.held());
    } else {
      normal.monitor().reset();
    }
  }

  private void follow(FixedAlarm episode, List<Event> events) {
    if (!episode.absorbed) {
      episode.recovery = normal.monitor().recovery(episode.change, episode.recovery, held(episode));
    }
    long age = (timeline.rows() - episode.row) / settings.batchSize();
    if (episode.recovery >= 1) {
      episodes.remove(episode);
      normal.monitor().forget(episode.change.held());
      recent.cleared(episode.change.held());
      events.add(new Event.Clear(episode.number, timeline.rows(), timeline.time()));
    } else if (age >= relearnAfter && normal.canRelearn() && enoughToLearnFrom()) {
      episodes.remove(episode);
      relearn(IntStream.range(0, normal.p()).toArray(), episode.change.held());
      events.add(new Event.Relearn(episode.number, timeline.rows(), timeline.time()));
    }
  }

  private boolean enoughToLearnFrom() {
    return recent.batches().size() >= Settings.MIN_TRAINING_BATCHES;
  }

  /** Learns the variables that have appeared or woken up. */
  private void welcome(List<Event> events) {
    BitSet awake = normal.model() == null ? new BitSet() : activity.awakeFor(newcomerBatches);
    int p = columns.variables().size();
    // Where that means learning everything anew, it must be worth it and must not hide a change.
    boolean worthwhile =
        normal.relearnsSingly(p) || (episodes.isEmpty() && awake.cardinality() > p / 100);
    if (awake.isEmpty() || !worthwhile || !enoughToLearnFrom()) {
      return;
    }
    awake.or(activity.awakeFor(newcomerBatches / 2)); // series tend to arrive together
    events.add(
        timeline.notice(
            "variables", "Learned and watched from here: " + columns.list(awake.stream()) + "."));
    relearn(IntStream.range(0, p).toArray(), awake);
  }

  /** A learned baseline can only be cut down by learning anew, from batches that are at hand. */
  @Override
  public boolean select(int[] kept) {
    if (!episodes.isEmpty() || (normal.model() != null && !enoughToLearnFrom())) {
      return false;
    }
    recent.select(kept);
    activity.select(kept);
    normal =
        normal.model() == null
            ? FixedBaseline.independent(normal.monitors(), kept.length)
            : normal.relearn(recent, kept, new BitSet());
    return true;
  }

  private void relearn(int[] former, BitSet renewed) {
    if (!normal.relearnsSingly(former.length)) {
      episodes.forEach(other -> other.absorbed = true);
    }
    normal = normal.relearn(recent, former, renewed);
    activity.restart(renewed);
  }

  /** Returns the variables that all episodes but one hold. */
  private BitSet held(@Nullable FixedAlarm except) {
    BitSet held = new BitSet();
    for (FixedAlarm episode : episodes) {
      if (episode != except) {
        held.or(episode.change.held());
      }
    }
    return held;
  }

  @Override
  public double threshold() {
    return normal.monitor().threshold();
  }

  @Override
  public String form() {
    return normal.monitor().form();
  }

  @Override
  public int known() {
    return normal.model() == null ? columns.variables().size() : normal.p();
  }

  @Override
  public boolean watches(int variable) {
    Profile profile = normal.profile();
    return profile == null || (variable < profile.variables() && profile.moved(variable));
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    normal.write(out);
    out.writeInt(alarms);
    out.writeInt(episodes.size());
    for (FixedAlarm episode : episodes) {
      episode.write(out);
    }
    activity.save(out);
    assumptions.save(out);
    recent.save(out);
  }

  void restore(StoredInput in) throws IOException {
    int p = columns.variables().size();
    alarms = in.readCount(Integer.MAX_VALUE);
    for (int left = in.readCount(p); left > 0; left--) {
      episodes.add(FixedAlarm.read(in, normal.p()));
    }
    activity.restore(in, p);
    assumptions.restore(in);
    recent.restore(in, settings.batchSize(), p);
  }
}
