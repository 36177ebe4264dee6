package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/**
 * Holds an incident's score against the stream's own past. It is high if the stream has had fewer
 * that large than one in each ARL, so that rate holds however badly the evidence models normal.
 */
public final class Severities {
  /** The past that counts, in ARLs. */
  private static final int HORIZON = 20;

  /** An incident's peak score, and the batch that it was reached in. */
  public record Peak(int incident, long batch, double score) {}

  /** The largest, first. */
  private final List<Peak> peaks = new ArrayList<>();

  /** Notes an incident's new peak, and returns whether it is high. */
  boolean high(Peak peak, double arl) {
    peaks.removeIf(it -> it.incident == peak.incident || peak.batch - it.batch > HORIZON * arl);
    long larger = peaks.stream().filter(it -> it.score >= peak.score).count();
    peaks.add(peak);
    peaks.sort(Comparator.comparingDouble(it -> -it.score));
    peaks.subList(Math.min(peaks.size(), 5 * HORIZON), peaks.size()).clear();
    return larger < Math.min(HORIZON, peak.batch / arl);
  }

  void keep(Section section) {
    Records.keep(section, "peaks", peaks, Peak.class);
  }
}
