package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.Incident.Severity;
import org.corrwatch.Status;
import org.corrwatch.Verdict;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the findings that are close in time and share variables or partners, and tells of them.
 */
public final class IncidentTracker {
  /** Batches for which an incident whose findings have ended waits for more, before it is over. */
  private static final int LINGER = 10;

  /** What a finding counts for beside the largest of its incident. */
  private static final double BESIDE = 0.15;

  /**
   * A slow finding may be dated so many times as long before an incident, and still be part of it.
   */
  private static final int EARLIER = 5;

  /** So many incidents that are over can still be marked. */
  private static final int REMEMBERED = 200;

  private final Scene scene;
  private final Timeline timeline;
  private final Severities severities = new Severities();

  /** All that are remembered, those that are not closed, and those that have a verdict. */
  private final List<TrackedIncident> all = new ArrayList<>();

  private final List<TrackedIncident> live = new ArrayList<>();
  private final List<TrackedIncident> marked = new ArrayList<>();
  private int count;

  /** Whether any has news. */
  private boolean news;

  IncidentTracker(Scene scene) {
    this.scene = scene;
    this.timeline = scene.timeline();
  }

  public int count() {
    return count;
  }

  /** Returns the latest news of those that are open or accepted. */
  public List<Incident> current() {
    return live.stream().map(it -> it.latest).toList();
  }

  public List<Status.Mark> marks() {
    List<Status.Mark> marks = new ArrayList<>();
    for (TrackedIncident it : marked) {
      if (it.verdict != null) {
        marks.add(new Status.Mark(it.latest, it.verdict));
      }
    }
    return marks;
  }

  /** Returns whether one that is marked as a fault blames a variable. */
  public boolean faulty(String variable) {
    return marked.stream()
        .anyMatch(it -> it.verdict == Verdict.FAULT && it.latest.variables().contains(variable));
  }

  @Nullable Verdict verdict(int number) {
    for (TrackedIncident it : marked) {
      if (it.number() == number) {
        return it.verdict;
      }
    }
    return null;
  }

  /** Returns the latest incident that speaks for a finding, if it has this verdict. */
  Optional<TrackedIncident> marked(Likeness likeness, Verdict verdict) {
    return marked.stream()
        .filter(it -> it.likenesses.stream().anyMatch(known -> known.covers(likeness)))
        .reduce((earlier, later) -> later)
        .filter(it -> it.verdict == verdict);
  }

  /**
   * Puts an episode that is being reported in an incident, and returns that one's number.
   *
   * @param like an earlier incident that it repeats, or 0
   */
  int take(Episode episode, int like) {
    Finding finding = episode.finding;
    List<String> near = near(episode.likeness);
    TrackedIncident incident =
        live.stream()
            .filter(it -> gathers(it, episode, near))
            .reduce((earlier, later) -> later)
            .orElseGet(() -> open(finding, like));
    incident.add(episode.likeness, near, episode.gravity());
    incident.lastFinding = timeline.rows();
    incident.lastOpen = timeline.rows();
    long earlier = incident.latest.onsetRow() - finding.onsetRow();
    if (earlier > 0 && earlier <= linger()) {
      incident.set("onset_row", finding.onsetRow());
      incident.set("onset_time", finding.onsetTime());
    }
    incident.set("variables", incident.variables());
    change(incident, incident.told ? Incident.Status.WORSE : Incident.Status.OPEN);
    weigh(incident, episode);
    return incident.number();
  }

  /** Returns a finding's foremost variables, and their partners. */
  private List<String> near(Likeness likeness) {
    List<String> near = new ArrayList<>(likeness.foremost());
    near.addAll(likeness.partners());
    for (String name : likeness.foremost()) {
      int variable = scene.names().indexOf(name);
      for (int partner : variable < 0 ? new int[0] : scene.partners(variable)) {
        near.add(scene.names().get(partner));
      }
    }
    return near;
  }

  /** One that has gone on for long takes in only more of the same, or it would hide what is new. */
  private boolean gathers(TrackedIncident incident, Episode episode, List<String> near) {
    Likeness likeness = episode.likeness;
    if (incident.latest.status() == Incident.Status.ACCEPTED) {
      return false;
    }
    long onset = episode.finding.onsetRow();
    if (onset <= incident.lastFinding + linger()
        && onset >= incident.latest.onsetRow() - EARLIER * linger()) {
      return likeness.broad() || incident.broad() || incident.reaches(near);
    }
    return likeness.variables().stream()
        .limit(1)
        .anyMatch(it -> incident.latest.variables().indexOf(it) == 0);
  }

  private long linger() {
    return (long) LINGER * scene.settings().batchSize();
  }

  private TrackedIncident open(Finding finding, int like) {
    TrackedIncident incident =
        new TrackedIncident(
            new Incident(
                ++count,
                Incident.Status.OPEN,
                Severity.LOW,
                0,
                timeline.rows(),
                timeline.time(),
                finding.onsetRow(),
                finding.onsetTime(),
                List.of(),
                like == 0 ? null : like));
    all.add(incident);
    live.add(incident);
    return incident;
  }

  private void weigh(TrackedIncident incident, Episode episode) {
    incident.size = Math.max(incident.size, episode.size());
    double gravity = episode.gravity();
    if (gravity > episode.score && incident.verdict != Verdict.NORMAL) {
      incident.score += BESIDE * (gravity - episode.score);
      incident.score += (1 - BESIDE) * Math.max(0, gravity - incident.gravest);
      incident.gravest = Math.max(incident.gravest, gravity);
      episode.score = gravity;
      incident.set("score", incident.score);
      var peak = new Severities.Peak(incident.number(), timeline.batches(), incident.score);
      if (severities.high(peak, incident.size, scene.settings().arl())
          && incident.latest.severity() == Severity.LOW) {
        incident.set("severity", Severity.HIGH);
        change(incident, incident.told ? Incident.Status.WORSE : Incident.Status.OPEN);
      }
    }
  }

  private void change(TrackedIncident incident, Incident.Status status) {
    incident.set("status", status);
    incident.news = true;
    news = true;
  }

  /**
   * Ends a row, and tells the news. After a batch it first sees how each incident stands.
   *
   * @param mentioned which incidents must be remembered
   */
  void follow(List<Episode> episodes, boolean batchEnds, IntPredicate mentioned) {
    for (int k = 0; batchEnds && k < live.size(); k++) {
      follow(live.get(k), episodes);
    }
    if (!news) {
      return;
    }
    news = false;
    for (TrackedIncident incident : live) {
      if (incident.news) {
        incident.set("row", timeline.rows());
        incident.set("time", timeline.time());
        incident.news = false;
        incident.told = true;
        incident.closed |= incident.latest.status() == Incident.Status.OVER;
        scene.tell(incident.latest);
      }
    }
    live.removeIf(it -> it.closed);
    all.removeIf(
        it ->
            it.closed
                && it.verdict == null
                && it.number() <= count - REMEMBERED
                && !mentioned.test(it.number()));
  }

  private void follow(TrackedIncident incident, List<Episode> episodes) {
    boolean accepted = false;
    for (Episode episode : episodes) {
      if (episode.incident == incident.number() && !episode.quiet()) {
        accepted |= episode.accepted;
        if (!episode.accepted) {
          incident.lastOpen = timeline.rows();
          weigh(incident, episode);
        }
      }
    }
    long idle = (timeline.rows() - incident.lastOpen) / scene.settings().batchSize();
    boolean wasAccepted = incident.latest.status() == Incident.Status.ACCEPTED;
    if (accepted && idle > 0 && !wasAccepted) {
      change(incident, Incident.Status.ACCEPTED);
    } else if (!accepted && idle >= LINGER) {
      change(incident, Incident.Status.OVER);
    }
  }

  /** Lets an accepted incident stay so for good. */
  void settle(int number) {
    for (TrackedIncident it : live) {
      it.closed |= it.number() == number && it.latest.status() == Incident.Status.ACCEPTED;
    }
    news = true;
  }

  /** Gives an incident a verdict, or for none takes its verdict back. */
  TrackedIncident mark(int number, Optional<Verdict> verdict) {
    TrackedIncident incident =
        all.stream()
            .filter(it -> it.number() == number)
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(unknown(number)));
    if (verdict.isEmpty() && incident.verdict == null) {
      throw new IllegalArgumentException("incident " + number + " is not marked");
    }
    incident.verdict = verdict.orElse(null);
    marked.remove(incident);
    verdict.ifPresent(any -> marked.add(incident));
    if (incident.verdict == Verdict.NORMAL && !incident.closed) {
      change(incident, Incident.Status.OVER);
    } else if (incident.verdict == Verdict.FAULT
        && !incident.closed
        && incident.latest.status() == Incident.Status.ACCEPTED) {
      // It must be seen anew, which may take the longest window.
      incident.lastOpen = timeline.rows() + (long) Moves.RECENT * scene.settings().batchSize();
      change(incident, Incident.Status.OPEN);
    }
    return incident;
  }

  private String unknown(int number) {
    return number >= 1 && number <= count
        ? "incident " + number + " is too old to be marked; the last " + REMEMBERED + " can be"
        : "there is no incident " + number + "; there have been " + count;
  }

  void keep(Section section) {
    count = section.keep("numbered", count);
    severities.keep(section);
    for (int k = 0, stored = section.keepCount("count", all.size()); k < stored; k++) {
      if (section.loading()) {
        all.add(TrackedIncident.load(section));
      } else {
        all.get(k).save(section);
      }
    }
    int[] order = section.keep("marks", marked.stream().mapToInt(all::indexOf).toArray());
    if (section.loading()) {
      all.stream().filter(it -> !it.closed).forEach(live::add);
      for (int place : order) {
        marked.add(all.get(place));
      }
      news = true;
    }
  }
}
