package org.corrwatch.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.moves.PlainCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Words a suspicion as an alarm whose figures can be checked: each is a {@link PlainCorrelation}
 * over rows that the alarm names. If they show no change at the onset, the onset is wrong, and it
 * is moved to where they show it best.
 *
 * @param rows the rows, or means of them
 * @param scaleRows how many rows are in a mean
 * @param pending how many rows have come since the last whole mean
 */
public record PlainFigures(Scene scene, RowHistory rows, int scaleRows, int pending) {
  /** An alarm names at most so many pairs, and variables. */
  public static final int MOST_PAIRS = 10;

  public static final int MOST_VARIABLES = 20;

  /** A pair whose usual |r| is at least this is a link. */
  public static final float LINK = 0.35f;

  /** The rows before an onset that are read, unless more have come since, and the fewest. */
  private static final int BEFORE = 200;

  private static final int FEWEST_BEFORE = 20;

  /** Figures bear a claim out if they show this share of its change. */
  private static final double BORNE_OUT = 0.5;

  /** The least change of a weak correlation that is worth an alarm; a sixth of it near 1. */
  private static final double VISIBLE = 0.1;

  /** That two columns' correlation has gone from a usual one, within a band, to another. */
  public record Claim(int a, int b, double usual, double now, double low, double high) {}

  /**
   * What some evidence has seen.
   *
   * @param batches how many of the latest batches of these rows came after its onset
   * @param variables columns, most to blame first
   * @param sample pairs of columns that stand for all, if the change is broad
   */
  public record Suspicion(
      int batches,
      double statistic,
      List<Integer> variables,
      List<Claim> claims,
      @Nullable List<int[]> sample) {}

  /** Returns what two columns show in so many latest rows, beside their usual correlation. */
  public Claim claim(int a, int b, int length, double usual) {
    return new Claim(a, b, before(a, b, length, usual), after(a, b, length), usual, usual);
  }

  /** Returns the alarm, without numbers, as of the latest row. */
  public Event.Alarm alarm(Suspicion seen) {
    int n = scene.settings().batchSize();
    int length = seen.batches * n;
    if (!seen.claims.isEmpty() && !bearsOut(seen.claims.get(0), length)) {
      int best = clearest(seen.claims.get(0), n);
      length = best > 0 && bearsOut(seen.claims.get(0), best) ? best : length;
    }
    List<String> names = scene.names();
    List<Event.Pair> shown = new ArrayList<>();
    List<Event.Pair> others = new ArrayList<>();
    for (Claim it : seen.claims) {
      double before = before(it.a, it.b, length, it.usual);
      double after = after(it.a, it.b, length);
      (bearsOut(it, before, after) ? shown : others)
          .add(new Event.Pair(names.get(it.a), names.get(it.b), before, after, it.low, it.high));
    }
    long onset = inputRow(length);
    return new Event.Alarm(
        0,
        scene.timeline().rows(),
        scene.timeline().time(),
        Math.max(1, onset),
        scene.timeline().firstTimeOf((int) (scene.timeline().batches() - (onset - 1) / n)),
        seen.variables.stream().limit(MOST_VARIABLES).map(names::get).toList(),
        shown.isEmpty() ? others : shown,
        seen.sample != null,
        seen.statistic,
        null,
        scaleRows,
        lengthBefore(length) == 0 ? null : Long.valueOf(inputRow(length + lengthBefore(length))),
        seen.sample == null ? null : overall(seen.sample, length),
        0);
  }

  /** Returns whether a user who works a finding's figures out would see a change in them. */
  public static boolean show(Finding finding) {
    if (!(finding instanceof Event.Alarm alarm) || alarm.broad() || alarm.beforeRow() == null) {
      return true;
    }
    return alarm.pairs().stream()
        .anyMatch(
            it -> Math.abs(it.after() - it.before()) > VISIBLE * (1.2 - it.after() * it.before()));
  }

  /** Returns an earlier alarm with its pairs' later figures worked out up to the latest row. */
  public Event.Alarm renewed(Event.Alarm alarm) {
    int length = (int) ((scene.timeline().rows() - pending - alarm.onsetRow() + 1) / scaleRows);
    List<Event.Pair> pairs = new ArrayList<>();
    for (Event.Pair it : alarm.pairs()) {
      int a = scene.names().indexOf(it.a());
      int b = scene.names().indexOf(it.b());
      double after = Math.min(a, b) < 0 ? it.after() : after(a, b, length);
      pairs.add(
          new Event.Pair(it.a(), it.b(), it.before(), after, it.normalLow(), it.normalHigh()));
    }
    return alarm.fields().with("pairs", pairs).as(Event.Alarm.class);
  }

  /** Returns the row of the input at which the so many latest of these rows begin. */
  private long inputRow(int length) {
    return scene.timeline().rows() - pending - (long) length * scaleRows + 1;
  }

  /** Returns how many of these rows are kept and came from the input, not from a baseline. */
  private int known() {
    return (int) (rows.last() - Math.max(1, rows.first()) + 1);
  }

  private int lengthBefore(int length) {
    int before = Math.min(Math.max(BEFORE, length), known() - length);
    return before < FEWEST_BEFORE ? 0 : before;
  }

  private double[] values(int column, int back, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, t -> rows.at(column, rows.last() - back + 1 + t));
    return values;
  }

  private double after(int a, int b, int length) {
    int kept = Math.min(length, known());
    return PlainCorrelation.of(values(a, kept, kept), values(b, kept, kept));
  }

  private double before(int a, int b, int length, double otherwise) {
    int before = lengthBefore(length);
    return before == 0
        ? otherwise
        : PlainCorrelation.of(
            values(a, length + before, before), values(b, length + before, before));
  }

  private boolean bearsOut(Claim it, int length) {
    return bearsOut(it, before(it.a, it.b, length, it.usual), after(it.a, it.b, length));
  }

  private static boolean bearsOut(Claim claim, double before, double after) {
    return (after - before) / (claim.now - claim.usual) >= BORNE_OUT;
  }

  /** Returns the length after the split, between batches of n, that shows a claim most surely. */
  private int clearest(Claim claim, int n) {
    int all = known();
    double[] a = PlainCorrelation.ranks(PlainCorrelation.differences(values(claim.a, all, all)));
    double[] b = PlainCorrelation.ranks(PlainCorrelation.differences(values(claim.b, all, all)));
    int best = 0;
    double surest = 0;
    for (int length = 2 * n;
        lengthBefore(length) >= BEFORE / 2;
        length += n * (1 + length / n / 50)) {
      int split = all - length;
      int before = lengthBefore(length);
      double change =
          PlainCorrelation.ofRanks(a, b, split, all - 1)
              - PlainCorrelation.ofRanks(a, b, split - before, split - 1);
      double sure =
          Math.signum(claim.now - claim.usual) * change / Math.sqrt(1.0 / length + 1.0 / before);
      if (sure > surest) {
        surest = sure;
        best = length;
      }
    }
    return best;
  }

  private Event.Overall overall(List<int[]> sample, int length) {
    double[] means = new double[4];
    for (int[] pair : sample) {
      double before = before(pair[0], pair[1], length, Double.NaN);
      double after = after(pair[0], pair[1], length);
      means[0] += before / sample.size();
      means[1] += after / sample.size();
      means[2] += Math.abs(before) / sample.size();
      means[3] += (before < 0 ? -after : after) / sample.size();
    }
    return new Event.Overall(means[0], means[1], means[2], means[3]);
  }
}
