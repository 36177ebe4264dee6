package org.corrwatch.internal.episode;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.corrwatch.Departure;
import org.corrwatch.Finding;
import org.corrwatch.internal.evidence.Scene;

/** Says when what has just changed is more of an earlier alarm. */
final class Spreading {
  /** Batches after an alarm in which a change on the same variables counts as the same one. */
  private static final int SAME_CHANGE = 10;

  /** Onsets this many batches apart are the same moment. */
  private static final int TOGETHER = 3;

  /** The rows that show how far a variable swings, and the share of that which a stray can go. */
  private static final int SWINGS = 200;

  private static final double STRAY = 0.8;

  private Spreading() {}

  /** It is no news that a variable strays from partners that it was reported to have lost. */
  static boolean follows(Episode fresh, Episode held, Scene scene) {
    long since = scene.timeline().rows() - held.finding.row();
    return fresh.finding instanceof Departure departure
        && !held.quiet()
        && held.likeness.ofPairs()
        && !held.likeness.broad()
        && since > (long) SAME_CHANGE * scene.settings().batchSize()
        && held.likeness.covers(fresh.likeness)
        && !steps(departure, scene);
  }

  /** Returns whether a variable has moved further than it did with partners or without. */
  private static boolean steps(Departure departure, Scene scene) {
    int variable = scene.names().indexOf(departure.variables().get(0));
    DoubleSummaryStatistics before =
        LongStream.range(departure.onsetRow() - SWINGS, departure.onsetRow())
            .mapToDouble(row -> scene.rows().at(variable, row))
            .filter(Double::isFinite)
            .summaryStatistics();
    return Math.abs(departure.observed() - departure.usual())
        > STRAY * (before.getMax() - before.getMin());
  }

  /** Returns whether a fresh episode continues a held one, with batches of n rows. */
  static boolean continues(Episode fresh, Episode held, int n) {
    if (!fresh.likeness.ofPairs() || !held.likeness.ofPairs()) {
      return false;
    }
    Finding now = fresh.finding;
    long batch = (long) n * Likeness.grain(now);
    long late = now.onsetRow() - held.finding.row();
    if (fresh.likeness.broad()) {
      // One as sudden as a sell-off is news even during a broad change.
      return held.likeness.broad()
          && late <= Math.min(SAME_CHANGE * batch, 2 * (now.row() - now.onsetRow()));
    }
    if (held.likeness.broad()) {
      return Math.abs(now.onsetRow() - held.finding.onsetRow()) <= TOGETHER * batch;
    }
    return late <= soon(now, n) && shares(fresh, held, n);
  }

  /** Returns the rows after an alarm in which another change can be part of it. */
  private static long soon(Finding fresh, int n) {
    return (long) n * (SAME_CHANGE + Likeness.grain(fresh));
  }

  /**
   * A change that spreads may be led by a new variable. But one that is kept quiet must not swallow
   * the fault of a bystander, nor must an alarm that only happens to fall in a coarse scale's
   * windows. And an old alarm answers only for the variables that it named, or it would grow
   * without end, and only for its foremost ones if the change began after it was raised.
   */
  private static boolean shares(Episode fresh, Episode held, int n) {
    if (held.quiet() && held.period == 0) {
      return held.likeness.like(fresh.likeness);
    }
    List<String> blamed = fresh.finding.variables();
    boolean spreading = held.period == 0 && Likeness.grain(fresh.finding) == 1;
    boolean young =
        held.period == 0 && fresh.finding.row() - held.finding.row() <= soon(fresh.finding, n);
    boolean after = fresh.finding.onsetRow() > held.finding.row();
    List<String> named = after ? held.likeness.foremost() : held.finding.variables();
    return blamed.stream()
        .limit(spreading || blamed.size() == 2 ? Likeness.FOREMOST : 1)
        .anyMatch(it -> named.contains(it) || (young && !after && held.joined.contains(it)));
  }
}
