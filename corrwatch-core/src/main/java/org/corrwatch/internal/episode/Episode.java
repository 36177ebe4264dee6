package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/** A change as the user sees it: one finding, and all that is held for it. */
final class Episode {
  /** A change of some named evidence, which takes so many rows as one. */
  static final class Part {
    final String source;
    final Change change;
    final int grain;
    boolean accepted;

    Part(String source, Change change, int grain) {
      this.source = source;
      this.change = change;
      this.grain = grain;
    }
  }

  final List<Part> parts = new ArrayList<>();
  final Likeness likeness;

  /** Its number is 0 while it is kept quiet. */
  Finding finding;

  /** The variables that its later parts have added. */
  List<String> joined = List.of();

  /** Whether it is normal for as long as it lasts. It is then only watched for its end. */
  boolean accepted;

  /** The incident that reported it or, if it is kept quiet, its like; or 0. */
  int incident;

  /** That of the routine that it is taken for, or 0. */
  double period;

  /** The row, and the size, from which one that is kept quiet is reported after all. */
  long deadline = Long.MAX_VALUE;

  double bound = Double.POSITIVE_INFINITY;

  /** The gravity by which it counts in its incident's score. */
  double score;

  Episode(Finding finding) {
    this.finding = finding;
    this.likeness = Likeness.of(finding);
  }

  boolean quiet() {
    return finding.number() == 0;
  }

  /** Returns whether it was reported, and has neither ended nor been accepted. */
  boolean open() {
    return !quiet() && !accepted;
  }

  double size() {
    double size = 0;
    for (Part part : parts) {
      size = Math.max(size, part.change.size());
    }
    return size;
  }

  double gravity() {
    double gravity = 0;
    for (Part part : parts) {
      gravity = Math.max(gravity, part.change.gravity());
    }
    return gravity;
  }

  /** A coarser scale sees the end far later. If more is wrong there, it will say so by itself. */
  boolean mended() {
    int finest = Integer.MAX_VALUE;
    for (Part part : parts) {
      finest = Math.min(finest, part.grain);
    }
    for (Part part : parts) {
      if (part.grain == finest && !part.change.mended()) {
        return false;
      }
    }
    return true;
  }

  /** Accepts the parts that can be by now, and returns whether any has been. */
  boolean acceptParts() {
    boolean any = false;
    for (Part part : parts) {
      if (!part.accepted && !part.change.mended() && part.change.acceptable()) {
        part.change.accept();
        part.accepted = true;
      }
      any |= part.accepted;
    }
    return any;
  }

  void save(Section section) {
    section.keep("finding", finding.fields().toBytes());
    keep(section);
    section.keep("parts", parts.size());
    for (Part part : parts) {
      section.keep("source", part.source);
      section.keep("change", part.change.id());
      section.keep("grain", part.grain);
      section.keep("part accepted", part.accepted);
    }
  }

  /** Its parts of evidence that no longer runs are left out. One stored without any is adopted. */
  static Episode load(Section section, Map<String, Evidence> evidence) {
    Episode episode = new Episode((Finding) Event.of(Records.load(section, "finding")));
    episode.keep(section);
    int count = section.keep("parts", 0);
    for (int left = count; left > 0; left--) {
      String source = section.keep("source", "");
      int id = section.keep("change", 0);
      int grain = section.keep("grain", 1);
      boolean accepted = section.keep("part accepted", false);
      if (evidence.containsKey(source)) {
        Part part =
            new Part(source, Objects.requireNonNull(evidence.get(source)).change(id), grain);
        part.accepted = accepted;
        episode.parts.add(part);
      }
    }
    evidence.forEach(
        (source, it) -> {
          Change change = count == 0 && episode.parts.isEmpty() ? it.adopt(episode.finding) : null;
          if (change != null) {
            episode.parts.add(new Part(source, change, Likeness.grain(episode.finding)));
          }
        });
    return episode;
  }

  private void keep(Section section) {
    joined = section.keep("joined", joined);
    accepted = section.keep("accepted", accepted);
    incident = section.keep("incident", incident);
    period = section.keep("period", period);
    deadline = section.keep("deadline", deadline);
    bound = section.keep("bound", bound);
    score = section.keep("score", score);
  }
}
