package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.Status;
import org.corrwatch.Verdict;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Section;

/**
 * The life of every finding, whatever its evidence. A change is reported unless it is more of an
 * earlier one, a routine, or like one that a user called normal. It is held until it is mended. If
 * it lasts it is accepted, but only for as long as it goes on.
 */
public final class Episodes {
  /** So many accepted changes are watched for their end. An older one is normal for good. */
  private static final int MOST_ACCEPTED = 32;

  private final Scene scene;
  private final Settings settings;
  private final Timeline timeline;
  private final List<Episode> all = new ArrayList<>();
  private final Routines routines = new Routines();
  private final KnownModes modes = new KnownModes();
  private final Lulls lulls;
  private final IncidentTracker incidents;

  /** How many findings there have been, by their type. */
  private final Map<String, Integer> counts = new TreeMap<>();

  public Episodes(Scene scene) {
    this.scene = scene;
    settings = scene.settings();
    timeline = scene.timeline();
    lulls = new Lulls(scene);
    incidents = new IncidentTracker(scene);
  }

  public int count(String type) {
    return counts.getOrDefault(type, 0);
  }

  public IncidentTracker incidents() {
    return incidents;
  }

  /** Returns the findings that have neither ended nor been accepted, oldest first. */
  public List<Finding> open() {
    return all.stream()
        .filter(Episode::open)
        .map(it -> it.finding)
        .sorted(Comparator.comparingLong(Finding::row))
        .toList();
  }

  /** Returns whether a held change blames a variable first, for a link that it has lost. */
  public boolean untied(String variable) {
    for (Episode it : all) {
      if (!it.accepted
          && it.likeness.sort().equals(Likeness.LOOSER)
          && !it.likeness.broad()
          && it.likeness.variables().indexOf(variable) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Takes a change that some named evidence has seen in the latest row. */
  public void take(String source, Change change) {
    Episode fresh = new Episode(change.finding());
    fresh.parts.add(new Episode.Part(source, change, Likeness.grain(fresh.finding)));
    if (fresh.likeness.ofPairs() && settings.afterAlarm() != AfterAlarm.HOLD) {
      announce(fresh);
      change.end(false);
      return;
    }
    if (lulls.explain(fresh)) {
      change.end(false);
      return;
    }
    for (Episode held : all) {
      if (!held.accepted && Spreading.continues(fresh, held, settings.batchSize())) {
        join(fresh, held);
        return;
      }
    }
    if (!excused(fresh)
        && all.stream().noneMatch(held -> Spreading.follows(fresh, held, scene))
        && !routine(fresh)) {
      announceIfVisible(fresh);
    }
    all.add(fresh);
  }

  private void join(Episode fresh, Episode held) {
    held.parts.addAll(fresh.parts);
    if (held.quiet() && incidents.verdict(held.incident) == Verdict.NORMAL) {
      confine(held);
    }
    List<String> more = new ArrayList<>(fresh.finding.variables());
    more.removeAll(held.finding.variables());
    more.removeAll(held.joined);
    if (more.isEmpty() || held.likeness.broad()) {
      return;
    }
    held.joined = Stream.concat(held.joined.stream(), more.stream()).toList();
    if (!held.quiet()) {
      String alarm = "Alarm " + held.finding.number();
      scene.tell(timeline.notice("spread", alarm + " also involves " + Columns.list(more) + "."));
    }
  }

  /** Keeps it quiet if a user has called its like normal. */
  private boolean excused(Episode fresh) {
    Optional<TrackedIncident> marked = incidents.marked(fresh.likeness, Verdict.NORMAL);
    marked.ifPresent(it -> excuse(fresh, it));
    return marked.isPresent() && fresh.size() <= fresh.bound;
  }

  /** A correlation has an end to how far it can go, and a level has none. */
  private static void excuse(Episode episode, TrackedIncident marked) {
    episode.incident = marked.number();
    episode.bound =
        episode.likeness.ofPairs() ? Double.POSITIVE_INFINITY : 2 * Routines.LARGER * marked.size;
    confine(episode);
  }

  /** A user's word on a lost link says nothing of a new one that comes with it. */
  private static void confine(Episode episode) {
    if (episode.likeness.sort().equals(Likeness.LOOSER) && !episode.likeness.broad()) {
      episode.parts.forEach(part -> part.change.confineToLinks());
    }
  }

  /** Keeps a routine quiet for twice as long as it has taken. */
  private boolean routine(Episode fresh) {
    if (!settings.adapt() || incidents.marked(fresh.likeness, Verdict.FAULT).isPresent()) {
      return false;
    }
    boolean timed = fresh.finding.onsetTime() != null;
    int batch = settings.batchSize() * Likeness.grain(fresh.finding);
    Optional<Routines.Match> match =
        routines.match(
            fresh.finding, fresh.likeness, fresh.size(), batch, timed ? timeline.step() : 1);
    if (match.isEmpty()) {
      return false;
    }
    Routines.Visit latest = match.get().latest();
    fresh.period = match.get().period();
    fresh.incident = latest.incident();
    fresh.bound = Routines.LARGER * latest.size();
    fresh.deadline = fresh.finding.onsetRow() + 2 * routines.longest(fresh.likeness) + 5L * batch;
    if (!match.get().known()) {
      scene.tell(
          timeline.notice("routine", Routines.describe(fresh.likeness, fresh.period, timed)));
    }
    return true;
  }

  /** An alarm waits, for the longest window at most, until its figures show a change. */
  private void announceIfVisible(Episode episode) {
    if (PlainFigures.show(episode.parts.get(0).change.finding())) {
      announce(episode);
    } else {
      long waited = (timeline.rows() - episode.finding.row()) / settings.batchSize();
      episode.deadline = waited < Moves.RECENT ? timeline.rows() + 1 : Long.MAX_VALUE;
      episode.bound = Double.POSITIVE_INFINITY;
    }
  }

  private void announce(Episode episode) {
    Finding finding = episode.parts.get(0).change.finding();
    List<Routines.Visit> earlier = routines.like(episode.likeness);
    int like = earlier.isEmpty() ? 0 : earlier.get(earlier.size() - 1).incident();
    episode.incident = incidents.take(episode, like);
    episode.finding =
        finding.stamped(
            counts.merge(finding.type(), 1, Integer::sum),
            episode.incident,
            timeline.rows(),
            timeline.time());
    episode.period = 0;
    episode.deadline = Long.MAX_VALUE;
    episode.bound = Double.POSITIVE_INFINITY;
    scene.tell(episode.finding);
  }

  /** Ends a row. After a batch, it also ends what is over and accepts what has lasted. */
  public void follow(boolean batchEnds) {
    for (int k = 0; batchEnds && k < all.size(); k++) {
      Episode episode = all.get(k);
      if (episode.mended()) {
        k--;
        remember(episode);
        end(episode, false);
      } else if (timeline.rows() >= episode.deadline
          || (!episode.accepted && episode.size() > episode.bound)) {
        announceIfVisible(episode);
      } else if (lasted(episode) && episode.acceptParts() && !episode.accepted) {
        tellEnd(episode, true);
        episode.accepted = true;
      }
    }
    if (batchEnds && all.stream().filter(it -> it.accepted).count() > MOST_ACCEPTED) {
      Episode oldest = all.stream().filter(it -> it.accepted).findFirst().orElseThrow();
      end(oldest, true);
      incidents.settle(oldest.incident);
    }
    incidents.follow(all, batchEnds, routines::mentions);
  }

  private boolean lasted(Episode episode) {
    long batches = (timeline.rows() - episode.finding.row()) / settings.batchSize();
    return episode.deadline == Long.MAX_VALUE
        && batches >= (episode.quiet() ? settings.newcomerBatches() : settings.relearnAfter())
        && incidents.verdict(episode.incident) != Verdict.FAULT
        && incidents.marked(episode.likeness, Verdict.FAULT).isEmpty();
  }

  private void remember(Episode episode) {
    boolean marked = episode.quiet() && episode.period == 0;
    if (!marked && !episode.likeness.variables().isEmpty()) {
      routines.add(
          new Routines.Visit(
              episode.likeness,
              Routines.clock(episode.finding),
              episode.finding.onsetRow(),
              timeline.rows(),
              episode.size(),
              episode.period,
              episode.incident,
              shifted(episode.finding)));
    }
  }

  /**
   * Returns whether an excursion's first variable is still nearer to where it went than to its
   * past.
   */
  private boolean shifted(Finding finding) {
    int variable = scene.names().indexOf(finding.variables().get(0));
    if (!(finding instanceof Excursion it) || it.observed() == null || variable < 0) {
      return false;
    }
    double now = scene.rows().at(variable, timeline.rows());
    return Math.abs(now - it.observed()) < Math.abs(now - (it.usualLow() + it.usualHigh()) / 2);
  }

  private void end(Episode episode, boolean normal) {
    all.remove(episode);
    episode.parts.forEach(part -> part.change.end(normal));
    tellEnd(episode, false);
  }

  private void tellEnd(Episode episode, boolean accepted) {
    if (episode.open()) {
      scene.tell(episode.finding.ending(timeline.rows(), timeline.time(), accepted));
    }
  }

  /** Takes a user's word on an incident, or for none takes it back. */
  public void mark(int number, Optional<Verdict> verdict) {
    TrackedIncident incident = incidents.mark(number, verdict);
    for (Episode episode : List.copyOf(all)) {
      if (verdict.orElse(null) == Verdict.NORMAL) {
        if (episode.incident == number && !episode.quiet()) {
          tellEnd(episode, true);
          episode.finding = episode.finding.stamped(0, 0, episode.finding.row(), null);
          excuse(episode, incident);
        }
      } else if (episode.incident == number
          && (episode.quiet() || (episode.accepted && verdict.isPresent()))) {
        end(episode, false); // if it goes on, it will be seen anew
      }
    }
  }

  /** Takes note of variables that switch by habit, and tells of those that are new. */
  public void switched(List<String> variables) {
    modes.add(variables).ifPresent(text -> scene.tell(timeline.notice("routine", text)));
  }

  /** Returns the routines and habits that are in force. */
  public List<Status.Learned> learned() {
    Stream<Status.Learned> unmarked =
        routines.learned(timeline.time() != null).stream()
            .filter(it -> incidents.verdict(it.incident()) != Verdict.FAULT);
    return Stream.concat(unmarked, modes.learned()).toList();
  }

  /** Saves or loads. The evidence must have been loaded. */
  public void keep(Section section, Map<String, Evidence> evidence) {
    for (String type : section.keep("types", List.copyOf(counts.keySet()))) {
      counts.put(type, section.keep("counts", count(type)));
    }
    routines.keep(section);
    modes.keep(section);
    lulls.keep(section.section("lulls"));
    incidents.keep(section.section("incidents"));
    Section held = section.section("held");
    for (int k = 0, count = held.keepCount("count", all.size()); k < count; k++) {
      if (section.loading()) {
        all.add(Episode.load(held, evidence));
      } else {
        all.get(k).save(held);
      }
    }
    for (Episode it : all) {
      if (!it.quiet() && it.incident == 0) { // stored before there were incidents
        it.incident = incidents.take(it, 0);
        it.finding =
            it.finding.stamped(
                it.finding.number(), it.incident, it.finding.row(), it.finding.time());
      }
    }
  }
}
