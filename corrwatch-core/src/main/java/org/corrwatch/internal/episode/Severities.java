package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/**
 * Holds an incident's score against the stream's own past. It is high if the stream has had about
 * one that large in each ARL, or fewer, so that rate holds however badly the evidence models
 * normal.
 */
public final class Severities {
  /** The past that counts, in ARLs. */
  private static final int HORIZON = 20;

  /** An incident's peak score, and the batch that it was reached in. */
  public record Peak(int incident, long batch, double score) {}

  /** A finding that has only just passed its limit is never high. */
  private static final double LEAST = 1.2;

  /**
   * Incidents in each ARL that are high. About half of them have been faults, on labelled servers.
   */
  private static final double RATE = 1.3;

  /** The largest, first. */
  private final List<Peak> peaks = new ArrayList<>();

  /**
   * Notes an incident's new peak, and returns whether it is high.
   *
   * @param size by how many times its largest finding has passed its limit
   */
  boolean high(Peak peak, double size, double arl) {
    peaks.removeIf(it -> it.incident == peak.incident || peak.batch - it.batch > HORIZON * arl);
    double past = Math.min(HORIZON, peak.batch / arl);
    // A short past says little of what is large, so at first an incident must stand out twice as
    // far.
    double youth = Math.max(0, 1 - past);
    long larger = peaks.stream().filter(it -> it.score * (1 + youth) >= peak.score).count();
    peaks.add(peak);
    peaks.sort(Comparator.comparingDouble(it -> -it.score));
    peaks.subList(Math.min(peaks.size(), 5 * HORIZON), peaks.size()).clear();
    return larger < RATE * past && size >= LEAST + youth;
  }

  void keep(Section section) {
    Records.keep(section, "peaks", peaks, Peak.class);
  }
}
