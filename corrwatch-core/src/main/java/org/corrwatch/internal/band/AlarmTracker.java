package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Link;
import org.corrwatch.internal.rows.Columns;
import org.corrwatch.internal.rows.Timeline;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Turns sightings into alarms, and follows each until it clears or becomes normal. */
final class AlarmTracker {
  private static final int FOREMOST = 3;

  /** Onsets this many batches apart are the same moment. */
  private static final int TOGETHER = 3;

  /** So many learned changes are watched for their first return. */
  private static final int MOST_LEARNED = 32;

  /** A change that has come so many times in a short while is how the series behave. */
  private static final int HABITUAL = 4;

  int alarms;

  private final Settings settings;
  private final boolean adapt;
  private final Tuning tuning;
  private final Columns columns;
  private final Timeline timeline;
  private final WindowLengths spans;
  private final List<TrackedAlarm> all = new ArrayList<>();
  private final Routines routines = new Routines();

  AlarmTracker(
      Settings settings, boolean adapt, Tuning tuning, Columns columns, Timeline timeline) {
    this.settings = settings;
    this.adapt = adapt;
    this.tuning = tuning;
    this.columns = columns;
    this.timeline = timeline;
    spans = new WindowLengths(settings.batchSize());
  }

  List<Event.Alarm> active() {
    return all.stream()
        .filter(it -> it.number() > 0 && !it.learned)
        .map(it -> it.alarm)
        .sorted(Comparator.comparingInt(Event.Alarm::alarm))
        .toList();
  }

  /** Takes a scan's sighting: as an alarm, as more of an earlier one, or as a routine. */
  void take(SeenChange sighting, ScaleScan scan, List<Event> out) {
    TrackedAlarm fresh = describe(sighting, CoarseScale.ROWS[scan.scale]);
    sighting.hold().begin(spans);
    if (settings.afterAlarm() != AfterAlarm.HOLD) {
      sighting.hold().lapse(scan.variables.batches, false);
      announce(fresh, out);
      return;
    }
    for (TrackedAlarm held : all) {
      if (!held.learned && continues(fresh, held)) {
        held.holds.add(sighting.hold());
        List<String> more = fresh.variables.stream().filter(held.variables::add).toList();
        if (!more.isEmpty() && held.number() > 0 && !held.alarm.broad()) {
          out.add(
              timeline.notice(
                  "spread",
                  "Alarm " + held.number() + " also involves " + Columns.list(more) + "."));
        }
        return;
      }
    }
    fresh.holds.add(sighting.hold());
    boolean echo = scan.scale > 0 && (routines.overlaps(fresh.alarm) || echoes(fresh));
    all.add(fresh);
    if (!echo && !routine(fresh, out)) {
      announce(fresh, out);
    }
  }

  private TrackedAlarm describe(SeenChange sighting, int scaleRows) {
    List<String> names = columns.variables();
    List<String> blamed = columns.named(sighting.variables());
    List<Event.Pair> pairs = new ArrayList<>();
    for (Link link : sighting.links()) {
      double[] band = sighting.bands().get(pairs.size());
      pairs.add(
          new Event.Pair(
              names.get(link.a()),
              names.get(link.b()),
              link.before(),
              link.after(),
              band[0],
              band[1]));
    }
    int batches = sighting.batches() * scaleRows;
    Event.Alarm alarm =
        new Event.Alarm(
            0,
            timeline.rows(),
            timeline.time(),
            Math.max(1, timeline.rows() - (long) batches * spans.n + 1),
            timeline.firstTimeOf(batches),
            List.copyOf(blamed.subList(0, Math.min(blamed.size(), Change.MOST_VARIABLES))),
            pairs,
            sighting.overall() != null,
            sighting.statistic(),
            null,
            scaleRows,
            null,
            sighting.overall(),
            0);
    TrackedAlarm incident = new TrackedAlarm(alarm);
    incident.variables.addAll(alarm.broad() ? List.of() : blamed);
    incident.sudden = sighting.sudden();
    return incident;
  }

  private boolean continues(TrackedAlarm fresh, TrackedAlarm held) {
    long batch = (long) spans.n * fresh.alarm.scaleRows();
    long late = fresh.alarm.onsetRow() - held.alarm.row();
    if (fresh.alarm.broad()) {
      return held.alarm.broad() && late <= (fresh.sudden ? 1 : tuning.sameChange) * batch;
    }
    if (held.alarm.broad()) {
      return Math.abs(fresh.alarm.onsetRow() - held.alarm.onsetRow()) <= TOGETHER * batch;
    }
    return late <= soon(fresh) && shares(fresh, held);
  }

  /** Returns the rows after an alarm in which another change can be part of it. */
  private long soon(TrackedAlarm fresh) {
    return (long) spans.n * (tuning.sameChange + fresh.alarm.scaleRows());
  }

  /**
   * A change that spreads may be led by a new variable. But a quiet routine must not swallow the
   * fault of a bystander, nor must an alarm that only happens to fall in a coarse scale's windows.
   * And an old alarm answers only for the variables that it named, or it would grow without end.
   */
  private boolean shares(TrackedAlarm fresh, TrackedAlarm held) {
    List<String> blamed = fresh.alarm.variables();
    boolean spreading = held.period == 0 && fresh.alarm.scaleRows() == 1;
    boolean young = held.period == 0 && fresh.alarm.row() - held.alarm.row() <= soon(fresh);
    Collection<String> known = young ? held.variables : held.alarm.variables();
    return blamed.stream()
        .limit(spreading || blamed.size() == 2 ? FOREMOST : 1)
        .anyMatch(known::contains);
  }

  /** Returns whether a coarse scale has only caught up with a change that is normal by now. */
  private boolean echoes(TrackedAlarm fresh) {
    long batch = (long) spans.n * fresh.alarm.scaleRows();
    return all.stream()
        .anyMatch(
            it -> fresh.alarm.onsetRow() <= it.alarm.row() + TOGETHER * batch && shares(fresh, it));
  }

  /** Keeps a routine quiet for twice as long as it last took. */
  private boolean routine(TrackedAlarm fresh, List<Event> out) {
    if (!adapt || !tuning.routines || fresh.sudden || fresh.alarm.variables().isEmpty()) {
      return false;
    }
    boolean timed = fresh.alarm.onsetTime() != null;
    int batch = spans.n * fresh.alarm.scaleRows();
    Optional<Routines.Match> match =
        routines.match(fresh.alarm, batch * (timed ? timeline.step() : 1));
    if (match.isEmpty()) {
      return false;
    }
    Routines.Visit latest = match.get().latest();
    fresh.period = match.get().period();
    fresh.deadline =
        fresh.alarm.onsetRow() + 2 * (latest.endRow() - latest.onsetRow()) + 5L * batch;
    if (!match.get().known()) {
      out.add(
          timeline.notice(
              "routine",
              (fresh.alarm.broad()
                      ? "A broad change"
                      : "The change of " + Columns.list(fresh.alarm.variables()))
                  + " has come three times, about every "
                  + (timed ? Timeline.words(fresh.period) : Math.round(fresh.period) + " rows")
                  + ", and now counts as routine. It still alarms at other times, or if it lasts."));
    }
    return true;
  }

  private void announce(TrackedAlarm incident, List<Event> out) {
    incident.announce(++alarms, timeline.rows(), timeline.time());
    incident.deadline = Long.MAX_VALUE;
    incident.period = 0;

    out.add(incident.alarm);
  }

  /** Lets the held changes of a scan take its latest scores. */
  void follow(ScaleScan scan) {
    for (TrackedAlarm incident : all) {
      for (HeldChange hold : incident.holds) {
        if (hold.scale == scan.scale) {
          hold.follow(spans, scan.variables.batches);
        }
      }
    }
  }

  /**
   * Ends what is over or has lasted.
   *
   * @param ends how many batches each scale has had
   */
  void settle(long[] ends, List<Event> out) {
    for (TrackedAlarm incident : List.copyOf(all)) {
      incident.holds.forEach(HeldChange::tidy);
      // A coarser scale sees the end far later. If more is wrong there, it will alarm by itself.
      int finest = incident.holds.stream().mapToInt(it -> it.scale).min().orElse(0);
      boolean over = incident.holds.stream().allMatch(it -> it.scale > finest || it.over());
      if (incident.learned) {
        if (over) {
          all.remove(incident);
          tellReturn(incident, out);
        }
      } else if (over) {
        end(incident, ends, out);
      } else if (timeline.rows() >= incident.deadline) {
        announce(incident, out);
      } else if (incident.deadline == Long.MAX_VALUE && lasted(incident)) {
        learn(incident, ends, out);
      }
    }
  }

  /** Clears it. If it keeps coming back, it would alarm without end, and so becomes normal. */
  private void end(TrackedAlarm incident, long[] ends, List<Event> out) {
    all.remove(incident);
    Event.Alarm alarm = incident.alarm;
    if (!alarm.variables().isEmpty() && !incident.sudden) {
      routines.ended(alarm, timeline.rows(), incident.period);
    }
    long since = timeline.rows() - (long) tuning.recurrence * spans.n * incident.alarm.scaleRows();
    boolean habitual =
        adapt
            && incident.number() > 0
            && !incident.sudden
            && routines.recurrences(alarm, since) >= HABITUAL;
    incident.holds.forEach(hold -> hold.lapse(ends[hold.scale], habitual));
    if (incident.number() > 0) {
      out.add(new Event.Clear(incident.number(), timeline.rows(), timeline.time()));
    }
    if (habitual) {
      out.add(
          timeline.notice(
              "routine",
              "The change of alarm "
                  + incident.number()
                  + " keeps coming and going, and both states now count as normal."));
    }
  }

  /** What was added to it later must have lasted long enough to be learned. */
  private boolean lasted(TrackedAlarm incident) {
    int least = Settings.MIN_TRAINING_BATCHES;
    long age =
        incident.holds.stream()
            .mapToLong(it -> it.age * CoarseScale.ROWS[it.scale])
            .max()
            .orElse(0);
    return age >= settings.relearnAfter()
        && incident.holds.stream()
            .allMatch(
                it ->
                    it.over()
                        || it.age >= least
                        || age >= 2L * settings.relearnAfter() + 16L * least);
  }

  private void learn(TrackedAlarm incident, long[] ends, List<Event> out) {
    incident.holds.forEach(hold -> hold.keep(spans, ends[hold.scale], adapt));
    incident.learned = true;
    if (incident.number() > 0) {
      out.add(new Event.Relearn(incident.number(), timeline.rows(), timeline.time()));
    }
    List<TrackedAlarm> learned = all.stream().filter(it -> it.learned).toList();
    if (!adapt || learned.size() > MOST_LEARNED) {
      all.remove(learned.get(0));
    }
  }

  private void tellReturn(TrackedAlarm incident, List<Event> out) {
    if (incident.number() > 0 && incident.holds.stream().anyMatch(HeldChange::witnessed)) {
      out.add(
          timeline.notice(
              "mended",
              "The correlations of alarm "
                  + incident.number()
                  + " are back to what they were before it. Both states count as normal."));
    }
  }

  void save(StoredOutput out, List<BandNumbers> numberings) throws IOException {
    out.writeInt(alarms);
    out.writeInt(all.size());
    for (TrackedAlarm incident : all) {
      incident.write(out, numberings);
    }
    routines.save(out);
  }

  void restore(StoredInput in, List<List<Band>> bandsByScale) throws IOException {
    alarms = in.readCount(Integer.MAX_VALUE);
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      all.add(TrackedAlarm.read(in, bandsByScale));
    }
    routines.restore(in);
  }
}
