package org.corrwatch.report.internal;

import static org.corrwatch.io.internal.text.FindingWords.MOST_PARTNERS;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;

/** A few variables around an onset: what the plots of one finding are drawn from. */
final class Excerpt {
  private static final int MOST_VARIABLES = 10;
  private static final int MOST_LEVELS = 1 + MOST_PARTNERS;

  /** Rows, or means of rows, kept before the onset, and after the finding. */
  private static final int MARGIN = 200;

  private static final int MOST_ROWS = 1500;

  /** An alarm that names no more variables is shown with their usual partners. */
  private static final int FEW_VARIABLES = 4;

  /**
   * Which rows it wants.
   *
   * @param first the first row, which begins a mean
   * @param scale how many rows are averaged into each of its own
   * @param implied whether it wants the level that the first variable's partners imply
   */
  record Extent(List<String> variables, long first, long last, int scale, boolean implied) {}

  /** {@link org.corrwatch.Detector#implied}. */
  interface ImpliedLevels {
    double[] of(String variable, long firstRow);
  }

  final Extent extent;

  /** Each has the number of the first row of its mean. */
  final List<KeptRow> rows = new ArrayList<>();

  /** The rows of a mean that is not complete yet. */
  final List<KeptRow> pending = new ArrayList<>();

  /** The detector's own implied level for each row, or NaN. */
  final List<Double> implied = new ArrayList<>();

  private final KeptRow.Picker picker;

  Excerpt(Extent extent) {
    this.extent = extent;
    picker = new KeptRow.Picker(extent.variables);
  }

  /** Takes what the history has of some rows. */
  static Excerpt of(Extent extent, RecentRows history) {
    Excerpt excerpt = new Excerpt(extent);
    history.between(extent.first, extent.last).forEach(excerpt::extend);
    return excerpt;
  }

  /** Takes the rows that a finding names, and some on either side. */
  static Excerpt of(Finding finding, RecentRows history) {
    long onset = finding.onsetRow();
    int scale = 1;
    long wanted = onset - MARGIN;
    List<String> variables = finding.variables();
    if (finding instanceof Event.Alarm alarm) {
      scale = alarm.scaleRows();
      wanted =
          Math.min(
              onset - (long) MARGIN * scale, Objects.requireNonNullElse(alarm.beforeRow(), onset));
      variables = variablesOf(alarm, history);
    } else {
      Set<String> levels = new LinkedHashSet<>(variables.subList(0, 1));
      levels.addAll(finding instanceof Departure departure ? departure.partners() : variables);
      variables = levels.stream().limit(MOST_LEVELS).toList();
    }
    // The row that it was found at matters more than an onset long before.
    long first =
        Math.max(Math.max(wanted, history.oldest()), finding.row() + 1 - (long) MOST_ROWS * scale);
    first += Math.floorMod(onset - first, scale);
    return of(
        new Extent(
            variables,
            first,
            finding.row() + (long) MARGIN * scale,
            scale,
            finding instanceof Departure),
        history);
  }

  /** Returns the top pair, the most blamed variables, and the other pairs while there is room. */
  private static List<String> variablesOf(Event.Alarm alarm, RecentRows history) {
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
    return List.copyOf(chosen);
  }

  /** Adds all of some variables, or none if they do not fit. */
  static void admit(Set<String> chosen, List<String> more) {
    if (chosen.size() + more.stream().filter(v -> !chosen.contains(v)).count() <= MOST_VARIABLES) {
      chosen.addAll(more);
    }
  }

  /** Takes the next row, and returns whether more are wanted. A gap ends it. */
  boolean extend(KeptRow row) {
    long next = extent.first + (long) rows.size() * extent.scale + pending.size();
    if (row.number() > Math.min(next, extent.last)) {
      return false;
    }
    if (row.number() == next) {
      pending.add(picker.pick(row));
    }
    if (pending.size() == extent.scale) {
      rows.add(KeptRow.mean(pending));
      pending.clear();
    }
    return true;
  }

  /** Asks for the implied levels of the rows that have none yet, while the detector has them. */
  void imply(ImpliedLevels levels) {
    if (extent.implied && implied.size() < rows.size()) {
      double[] known = levels.of(extent.variables.get(0), extent.first + implied.size());
      for (int t = 0; implied.size() < rows.size(); t++) {
        implied.add(t < known.length ? known[t] : Double.NaN);
      }
    }
  }

  /** Returns a variable's differences from row to row, with NaN for the first row. */
  double[] differences(int variable) {
    double[] values = KeptRow.column(rows, variable);
    double[] differences = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      differences[t] = t == 0 ? Double.NaN : values[t] - values[t - 1] + 0.0;
    }
    return differences;
  }
}
