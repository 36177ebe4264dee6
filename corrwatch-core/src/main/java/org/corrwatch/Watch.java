package org.corrwatch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.internal.baseline.Assumptions;
import org.corrwatch.internal.baseline.Profile;
import org.corrwatch.internal.departure.DepartureMonitor;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Evidence;
import org.corrwatch.internal.monitor.RuleMonitor;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** A detector once training is over: batches in, and alarms, clears and relearns out. */
final class Watch {
  /** A change can be more of a held one only if it began within so many batches of that alarm. */
  private static final int SAME_CHANGE = 10;

  private static final int MANY_ALARMS = 4;

  private final Settings settings;
  private final boolean trace;
  private final Columns columns;
  private final Timeline timeline;
  private final int relearnAfter;
  private final List<Episode> episodes = new ArrayList<>();
  private final Activity activity = new Activity();
  private final Assumptions assumptions = new Assumptions();
  private final Recent recent;
  private final @Nullable DepartureMonitor departures;
  private Normal normal;
  private int alarms;

  Watch(
      Normal normal,
      boolean trace,
      Columns columns,
      Timeline timeline,
      @Nullable DepartureMonitor departures) {
    this.departures = departures;
    this.settings = normal.monitors().settings();
    this.normal = normal;
    this.trace = trace;
    this.columns = columns;
    this.timeline = timeline;
    this.relearnAfter = Math.max(settings.relearnAfter(), Settings.MIN_TRAINING_BATCHES);
    this.recent = new Recent(relearnAfter);
  }

  Normal normal() {
    return normal;
  }

  int alarms() {
    return alarms;
  }

  List<Event.Alarm> activeAlarms() {
    return episodes.stream().map(held -> held.alarm(columns, settings.batchSize())).toList();
  }

  void add(double[][] batch, List<Finding> events) {
    if (normal.model() == null && normal.p() < batch[0].length) {
      normal = Normal.independent(normal.monitors(), batch[0].length);
    }
    notice(batch, events);
    BitSet held = held(null);
    Evidence evidence = normal.monitor().examine(batch, held);
    boolean mayRelearn = !episodes.isEmpty() && normal.canRelearn();
    if (mayRelearn || (normal.model() != null && !activity.awakeFor(1).isEmpty())) {
      recent.add(batch);
    } else {
      recent.clear();
    }
    List<Episode> older = List.copyOf(episodes);
    weigh(evidence, held, events);
    older.forEach(episode -> follow(episode, events));
    welcome(events);
  }

  void screen(double[][] batch, List<Finding> events) {
    notice(batch, events);
    timeline.keep(0);
  }

  void add(Coherence coherence, List<Finding> events) {
    if (normal.p() < columns.variables().size()) {
      normal = Normal.independent(normal.monitors(), columns.variables().size());
    }
    weigh(((RuleMonitor) normal.monitor()).examine(coherence), new BitSet(), events);
  }

  private void notice(double[][] batch, List<Finding> events) {
    int[] still = activity.add(batch, normal.profile()).stream().filter(columns::present).toArray();
    if (still.length > 0) {
      String names = columns.list(Arrays.stream(still));
      events.add(
          timeline.notice("Stuck or missing, and left out until moving again: " + names + "."));
    }
    List<String> breaches = normal.model() == null ? assumptions.add(batch) : List.of();
    if (!breaches.isEmpty()) {
      events.add(
          timeline.notice(
              "The independent baseline does not suit these rows: "
                  + Columns.list(breaches)
                  + ". Expect false alarms, or learn a baseline instead (--baseline learn)."));
    }
  }

  private void weigh(Evidence evidence, BitSet held, List<Finding> events) {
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
    timeline.keep(normal.monitor().reach());
  }

  private void react(Change change, double statistic, List<Finding> events) {
    long onset = timeline.rows() - (long) change.batches() * settings.batchSize();
    for (Episode episode : episodes) {
      if (onset <= episode.row + (long) SAME_CHANGE * settings.batchSize()
          && normal.monitor().continues(change, episode.change)) {
        episode.change = episode.change.spreadTo(change.held());
        BitSet unnamed = (BitSet) change.held().clone();
        episode.change.variables().forEach(unnamed::clear);
        if (!unnamed.isEmpty()) {
          String names = columns.list(unnamed.stream());
          events.add(timeline.notice("Alarm " + episode.number + " also involves " + names + "."));
        }
        return;
      }
    }
    Episode episode =
        new Episode(
            ++alarms,
            timeline.rows(),
            timeline.time(),
            timeline.firstTimeOf(change.batches()),
            statistic,
            change);
    events.add(
        new AlarmDetail(
            alarms,
            1,
            change.links().stream()
                .map(it -> new AlarmDetail.Band(it.before(), it.before()))
                .toList(),
            null));
    events.add(episode.alarm(columns, settings.batchSize()));
    adviseLongerTraining(events);
    if (settings.afterAlarm() == AfterAlarm.HOLD) {
      episodes.add(episode);
      normal.monitor().setAside(change.held());
    } else {
      normal.monitor().reset();
    }
  }

  /** Several alarms far sooner than asked, long after a short training, point to a missed cycle. */
  private void adviseLongerTraining(List<Finding> events) {
    if (alarms == MANY_ALARMS
        && settings.baseline() == BaselineSource.LEARN
        && settings.afterAlarm() == AfterAlarm.HOLD
        && timeline.batches() < settings.arl() / 2
        && timeline.rows() > 3L * settings.trainingRows()) {
      events.add(
          timeline.notice(
              "If these changes are routine, such as day and night, training was too short to have"
                  + " seen them. Let it span two whole cycles (--train)."));
    }
  }

  private void follow(Episode episode, List<Finding> events) {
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

  /** Learns the variables that have appeared or woken up, and forgets those that are gone. */
  private void welcome(List<Finding> events) {
    BitSet awake = normal.model() == null ? new BitSet() : activity.awakeFor(relearnAfter);
    int p = columns.variables().size();
    // Where that means learning everything anew, it must be worth it and must not hide a change.
    boolean worthwhile =
        normal.relearnsSingly(p) || (episodes.isEmpty() && awake.cardinality() > p / 100);
    if (awake.isEmpty() || !worthwhile || !enoughToLearnFrom()) {
      return;
    }
    awake.or(activity.awakeFor(relearnAfter / 2)); // series tend to arrive together
    events.add(
        timeline.notice("Learned and watched from here: " + columns.list(awake.stream()) + "."));
    int[] former = episodes.isEmpty() ? columns.dropAbsent() : IntStream.range(0, p).toArray();
    recent.select(former);
    if (departures != null) {
      departures.select(former);
    }
    activity.select(former);
    relearn(former, Columns.select(awake, former));
  }

  private void relearn(int[] former, BitSet renewed) {
    if (!normal.relearnsSingly(former.length)) {
      episodes.forEach(other -> other.absorbed = true);
    }
    normal = normal.relearn(recent, former, renewed);
    activity.restart(renewed);
  }

  /** Returns the variables that all episodes but one hold. */
  private BitSet held(@Nullable Episode except) {
    BitSet held = new BitSet();
    for (Episode episode : episodes) {
      if (episode != except) {
        held.or(episode.change.held());
      }
    }
    return held;
  }

  Event.Start start() {
    List<String> names = columns.variables();
    Profile profile = normal.profile();
    List<String> watched = new ArrayList<>(names.size());
    List<Event.LeftOut> leftOut = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (!columns.present(j)) {
        leftOut.add(new Event.LeftOut(names.get(j), "not in the input"));
      } else if (profile != null && j >= profile.variables()) {
        leftOut.add(new Event.LeftOut(names.get(j), "not in the baseline"));
      } else if (profile != null && !profile.moved(j)) {
        leftOut.add(new Event.LeftOut(names.get(j), "constant or empty in training"));
      } else {
        watched.add(names.get(j));
      }
    }
    return new Event.Start(
        timeline.rows(),
        timeline.time(),
        settings,
        normal.monitor().threshold(),
        normal.monitor().form(),
        List.copyOf(watched),
        List.copyOf(leftOut));
  }

  void save(StoredOutput out) throws IOException {
    out.writeInt(alarms);
    out.writeInt(episodes.size());
    for (Episode episode : episodes) {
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
      episodes.add(Episode.read(in, normal.p()));
    }
    activity.restore(in, p);
    assumptions.restore(in);
    recent.restore(in, settings.batchSize(), p);
  }
}
