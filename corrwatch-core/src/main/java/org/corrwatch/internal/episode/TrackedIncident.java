package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.Event;
import org.corrwatch.Incident;
import org.corrwatch.Verdict;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** One fault: what its findings add up to, and what has been said of it. */
final class TrackedIncident {
  /** Of an incident that goes on and on, only so many findings are known again. */
  private static final int MOST_LIKENESSES = 20;

  /** What is known of it. It was last told like this, unless there is {@link #news}. */
  Incident latest;

  boolean news = true;

  /** Whether it has been told at all. */
  boolean told;

  /** Whether nothing of it is held any more, so that its status is final. */
  boolean closed;

  @Nullable Verdict verdict;

  /** The largest size of its findings, their largest gravity, and its score from all of those. */
  double size;

  double gravest;
  double score;

  /** The row of its latest finding, and the last at which any of them was open. */
  long lastFinding;

  long lastOpen;

  final List<Likeness> likenesses = new ArrayList<>();
  private final Map<String, Double> blame = new LinkedHashMap<>();

  /** Its foremost variables, and their partners. */
  private final Set<String> reach = new LinkedHashSet<>();

  TrackedIncident(Incident first) {
    latest = first;
  }

  int number() {
    return latest.incident();
  }

  /** Takes a finding, whose variables are blamed by their rank and its weight. */
  void add(Likeness likeness, List<String> near, double weight) {
    if (likenesses.size() < MOST_LIKENESSES) {
      likenesses.add(likeness);
    }
    reach.addAll(near);
    for (int rank = 0; rank < likeness.variables().size(); rank++) {
      blame.merge(likeness.variables().get(rank), weight / (rank + 1), Double::sum);
    }
  }

  boolean broad() {
    return likenesses.stream().anyMatch(Likeness::broad);
  }

  boolean reaches(List<String> near) {
    return near.stream().anyMatch(reach::contains);
  }

  List<String> variables() {
    return blame.entrySet().stream()
        .sorted(Comparator.comparingDouble(it -> -it.getValue()))
        .limit(PlainFigures.MOST_VARIABLES)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Changes one field of what is known. */
  void set(String field, @Nullable Object value) {
    latest = latest.fields().with(field, value).as(Incident.class);
  }

  void save(Section section) {
    section.keep("latest", latest.fields().toBytes());
    keep(section);
  }

  static TrackedIncident load(Section section) {
    var incident = new TrackedIncident((Incident) Event.of(Records.load(section, "latest")));
    incident.keep(section);
    return incident;
  }

  private void keep(Section section) {
    news = section.keep("news", news);
    told = section.keep("told", told);
    closed = section.keep("closed", closed);
    if (section.keep("marked", verdict != null)) {
      verdict = section.keep("verdict", verdict != null ? verdict : Verdict.FAULT);
    }
    size = section.keep("size", size);
    gravest = section.keep("gravest", gravest);
    score = section.keep("score", score);
    lastFinding = section.keep("last finding", lastFinding);
    lastOpen = section.keep("last open", lastOpen);
    Records.keep(section, "likenesses", likenesses, Likeness.class);
    reach.addAll(section.keep("reach", List.copyOf(reach)));
    for (String variable : section.keep("blamed", List.copyOf(blame.keySet()))) {
      blame.put(variable, section.keep("blame", blame.getOrDefault(variable, 0.0)));
    }
  }
}
