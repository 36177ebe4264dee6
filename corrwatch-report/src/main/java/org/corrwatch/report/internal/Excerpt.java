package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.internal.baseline.Profile;
import org.jspecify.annotations.Nullable;

/** A few variables around an onset: what the plots of one alarm are drawn from. */
final class Excerpt {
  static final int MOST_VARIABLES = 10;
  static final int LEAST_NORMAL_ROWS = 30;

  /** Rows, or means of rows, kept before the onset, and after the alarm. */
  private static final int MARGIN = 200;

  private static final int MOST_ROWS = 1500;

  /** An alarm that names no more variables is shown with their usual partners. */
  private static final int FEW_VARIABLES = 4;

  private final List<String> variables;
  private final KeptRow.Picker picker;
  private final List<KeptRow> rows = new ArrayList<>();
  private final Map<Integer, double[]> moves = new HashMap<>();
  private final List<KeptRow> normal;
  private final boolean learned;
  private final @Nullable Profile profile;
  private final long onset;
  private final int scale;
  private final long last;

  /** The rows of a mean that is not complete yet. */
  private final List<KeptRow> pending = new ArrayList<>();

  /**
   * Takes what the history has of the change from {@code onset} that was seen at {@code seen}.
   *
   * @param scale how many rows are averaged into each of the excerpt's
   * @param againstTraining whether normal is what training showed, and not the rows up to the onset
   */
  Excerpt(
      List<String> variables,
      long onset,
      long seen,
      int scale,
      boolean againstTraining,
      RecentRows history) {
    this.variables = variables;
    // The detector's means end with the row at which it saw the change.
    this.onset = onset - Math.floorMod(onset - 1 - seen, scale);
    this.scale = scale;
    picker = new KeptRow.Picker(variables);
    long first = Math.max(this.onset - (long) MARGIN * scale, history.oldest());
    last = Math.min(seen + (long) MARGIN * scale, first + (long) MOST_ROWS * scale - 1);
    learned = history.learned();
    List<String> foremost = variables.subList(0, Math.min(2, variables.size()));
    normal =
        history.normal().stream()
            .filter(r -> againstTraining && r.number() < onset)
            .map(picker::pick)
            .toList();
    // A variable that was absent or constant in those rows has been learned since, from others.
    boolean usable =
        normal.size() >= LEAST_NORMAL_ROWS
            && (variables.size() > MOST_VARIABLES
                || IntStream.range(0, foremost.size()).allMatch(this::varies));
    profile = usable ? history.profile(normal) : null;
    history.between(first, last).forEach(this::extend);
  }

  /**
   * Takes the top pair, the most blamed variables, and then the other pairs while there is room.
   */
  static Excerpt of(Event.Alarm alarm, int scale, boolean againstTraining, RecentRows history) {
    Set<String> chosen = new LinkedHashSet<>();
    alarm.pairs().stream().limit(1).forEach(pair -> chosen.addAll(List.of(pair.a(), pair.b())));
    alarm.variables().stream().limit(3).forEach(chosen::add);
    alarm.pairs().forEach(pair -> admit(chosen, List.of(pair.a(), pair.b())));
    alarm.variables().forEach(variable -> admit(chosen, List.of(variable)));
    if (chosen.size() <= FEW_VARIABLES) {
      List<KeptRow> earlier = history.between(alarm.onsetRow() - 2 * MARGIN, alarm.onsetRow() - 1);
      for (String variable : chosen.stream().limit(2).toList()) {
        UsualPartners.of(variable, earlier, 2).forEach(partner -> admit(chosen, List.of(partner)));
      }
    }
    return new Excerpt(
        List.copyOf(chosen), alarm.onsetRow(), alarm.row(), scale, againstTraining, history);
  }

  /** Adds all of some variables, or none if they do not fit. */
  static void admit(Set<String> chosen, List<String> more) {
    if (chosen.size() + more.stream().filter(v -> !chosen.contains(v)).count() <= MOST_VARIABLES) {
      chosen.addAll(more);
    }
  }

  /** Takes the next row, and returns whether more are wanted. */
  boolean extend(KeptRow row) {
    if (row.number() <= last && (!pending.isEmpty() || (row.number() - onset) % scale == 0)) {
      pending.add(picker.pick(row));
    }
    if (pending.size() == scale) {
      rows.add(KeptRow.mean(pending));
      pending.clear();
    }
    return row.number() <= last;
  }

  /** Takes those of the detector's own moves that belong to the rows so far, if it has any. */
  void takeMoves(Detector detector) {
    for (int j = 0; j < variables.size() && !rows.isEmpty(); j++) {
      double[] latest = new double[0];
      if (latest.length == 0) {
        continue;
      }
      double[] kept = moves.computeIfAbsent(j, absent -> missing(MOST_ROWS));
      long first = (detector.rows() + 1 - rows.get(0).number()) / scale - latest.length;
      for (long t = Math.max(0, first); t < Math.min(rows.size(), first + latest.length); t++) {
        kept[(int) t] = latest[(int) (t - first)];
      }
    }
  }

  /** Returns whether the detector gave its own moves. Only the default method keeps them. */
  boolean hasMoves() {
    return !moves.isEmpty();
  }

  /** Returns the detector's move of a variable for each row, or NaN. */
  double[] moves(int variable) {
    double[] kept = moves.getOrDefault(variable, missing(rows.size()));
    return IntStream.range(0, rows.size())
        .mapToDouble(t -> Double.isFinite(rows.get(t).values()[variable]) ? kept[t] : Double.NaN)
        .toArray();
  }

  private static double[] missing(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Returns how many rows were averaged into each of these, which has the number of the first. */
  int scale() {
    return scale;
  }

  List<String> variables() {
    return variables;
  }

  /** Returns whether the detector had a learned baseline then. */
  boolean learned() {
    return learned;
  }

  long onset() {
    return onset;
  }

  /** Returns consecutive rows, from before the onset where those were remembered. */
  List<KeptRow> rows() {
    return rows;
  }

  /** Returns whether {@link #before} are rows that the baseline was learned from. */
  boolean beforeIsLearned() {
    return profile != null;
  }

  /** Returns what was learned of each variable, or null if the rows to tell it are not kept. */
  @Nullable Profile profile() {
    return profile;
  }

  private boolean varies(int variable) {
    return Arrays.stream(KeptRow.column(normal, variable))
            .filter(Double::isFinite)
            .distinct()
            .count()
        > 1;
  }

  /** Returns the rows that best show normal behaviour. */
  List<KeptRow> before() {
    return beforeIsLearned() ? normal : rows.stream().filter(r -> r.number() < onset).toList();
  }
}
