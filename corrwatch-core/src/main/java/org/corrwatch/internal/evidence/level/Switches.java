package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/**
 * Knows a change of mode, as when a machine starts or stops. A <em>switch</em> is a variable that
 * keeps leaping between a low and a high level, and spends a quarter of its time or more at each.
 * It is known by the rows as they came, since those of its first visits were reported and are left
 * out of the {@link Lessons}.
 */
final class Switches {
  /** The rows that a leap may take. The past is read at this stride too. */
  private static final int STRIDE = 4;

  /** It has changed its level at least so often, and then stayed for so many strides. */
  private static final int LEAST_CHANGES = 3;

  private static final int LEAST_STAY = 8;

  /** A leap covers this share of the way between the levels. A server's steep morning does not. */
  private static final double LEAP = 0.75;

  /** A value is at a level within this share of that way. */
  private static final double NEAR = 0.25;

  /** So many of the variables that have passed a limit are asked. */
  private static final int ASKED = 32;

  private final Scene scene;
  private final Model model;
  private boolean told;

  Switches(Model model) {
    this.model = model;
    scene = model.scene;
  }

  /**
   * Returns whether half of the signs' variables are switches that have just left a level. If so,
   * every switch that was learned at one level alone is learned again.
   */
  boolean explain(List<Sign> signs) {
    List<Integer> asked = signs.stream().map(Sign::variable).distinct().limit(ASKED).toList();
    List<Integer> switched = asked.stream().filter(this::switched).toList();
    if (2 * switched.size() < asked.size()) {
      return false;
    }
    model.relearn(j -> model.lessons.amends(j) && switched(j));
    if (!told) {
      told = true;
      String text =
          "Switching between levels is a habit of "
              + Columns.list(switched.stream().map(scene.names()::get).toList())
              + ", as when a machine starts and stops. It is no longer reported.";
      scene.tell(scene.timeline().notice("routine", text));
    }
    return true;
  }

  private boolean switched(int variable) {
    RowHistory rows = scene.rows();
    long before = rows.last() - 2 * STRIDE;
    double now = rows.at(variable, rows.last());
    if (scene.faulty(variable) || now == rows.at(variable, before)) {
      return false;
    }
    double[] past = new double[(int) Math.max(0, before - rows.first()) / STRIDE];
    Arrays.setAll(past, back -> rows.at(variable, before - (long) back * STRIDE));
    double[] levels = Steps.quantiles(past, 0.01, 0.25, 0.75, 0.99);
    double near = NEAR * (levels[2] - levels[1]);
    return near > 0
        && Math.abs(now - past[0]) >= near
        && now >= levels[0] - near
        && now <= levels[3] + near
        && switches(past, levels[1], levels[2]);
  }

  /** Returns whether values stay at two levels in turn, and a third of the times leap across. */
  private static boolean switches(double[] values, double low, double high) {
    int crossings = 0;
    int leaps = 0;
    int changes = 0;
    int stay = 0;
    double side = 0;
    double settled = 0;
    for (int k = 1; k < values.length; k++) {
      double away = (values[k] - (low + high) / 2) / (high - low);
      if (Math.abs(away) >= 0.5 - NEAR) {
        if (away * side < 0) {
          crossings++;
          leaps += Math.abs(values[k] - values[k - 1]) >= LEAP * (high - low) ? 1 : 0;
          stay = 0;
        }
        side = away;
        if (++stay == LEAST_STAY) {
          changes += side * settled < 0 ? 1 : 0;
          settled = side;
        }
      }
    }
    return changes >= LEAST_CHANGES && crossings <= 3 * Math.min(leaps, changes);
  }

  void keep(Section section) {
    told = section.keep("told of switches", told);
  }
}
