package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/**
 * Holds an incident's score against the stream's own past. It is high if the stream has had about
 * one that large in each ARL, or fewer, so that rate holds however badly the evidence models
 * normal. A stream of small incidents has fewer high ones, and one of grave incidents a few more.
 */
public final class Severities {
  /** The past that counts, in ARLs, and the least that a young stream is taken to have. */
  private static final int HORIZON = 20;

  private static final double LEAST_PAST = 0.5;

  /** An incident's peak score, and the batch that it was reached in. */
  public record Peak(int incident, long batch, double score) {}

  /**
   * The incidents in each ARL that may be high if they score 1, and however much they score. About
   * half of them have been faults, on labelled servers.
   */
  private static final double RATE = 2;

  private static final double MOST_RATE = 4;

  /**
   * A finding so far past its limit is high too if it scores so many times as much as any before.
   */
  private static final double CLEAR = 2.2;

  private static final double APART = 1.5;

  /** Enough that some are left to rank against when the largest grow too old. */
  private static final int MOST_PEAKS = 300;

  /** The largest, first. */
  private final List<Peak> peaks = new ArrayList<>();

  /**
   * Notes an incident's new peak, and returns whether it is high.
   *
   * @param size by how many times its largest finding has passed its limit
   */
  boolean high(Peak peak, double size, double arl) {
    peaks.removeIf(it -> it.incident == peak.incident || peak.batch - it.batch > HORIZON * arl);
    boolean unheardOf =
        size >= CLEAR && peaks.stream().allMatch(it -> APART * it.score <= peak.score);
    peaks.add(peak);
    peaks.sort(Comparator.comparingDouble(it -> -it.score));
    long rank = peaks.stream().filter(it -> it.score >= peak.score).count();
    peaks.subList(Math.min(peaks.size(), MOST_PEAKS), peaks.size()).clear();
    double past = Math.max(LEAST_PAST, Math.min(HORIZON, peak.batch / arl));
    double square = peak.score * peak.score;
    return unheardOf || rank <= past * Math.min(MOST_RATE, RATE * square * square);
  }

  void keep(Section section) {
    Records.keep(section, "peaks", peaks, Peak.class);
  }
}
