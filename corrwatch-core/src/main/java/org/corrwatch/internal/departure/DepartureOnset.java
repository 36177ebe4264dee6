package org.corrwatch.internal.departure;

/**
 * When a departure began, and how far it has gone.
 *
 * @param row the history's first row of it
 * @param observed the variable's latest value that shows it
 * @param expected what the partners implied in that row
 */
record DepartureOnset(long row, double observed, double expected) {
  /**
   * Places the onset as a CUSUM does: where the rows since then lie furthest past half the step.
   */
  static DepartureOnset of(TiedLevel level, LevelHistory history, RowStamps stamps) {
    Relation relation = level.relation;
    ResidualFilter filter = level.filter;
    double step = Math.abs(filter.quick) > Math.abs(filter.slow) ? filter.quick : filter.slow;
    // A residual that was off centre can step without coming out far from 0.
    boolean fromBefore = Math.abs(filter.step) > (relation.wandering() ? 1 : 2) * Math.abs(step);
    step = fromBefore ? filter.step : step;
    double base = relation.wandering() || fromBefore ? filter.level() - step : 0;
    long now = history.end() - 1;
    long onset = now;
    long shown = -1;
    double sum = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (long t = now; t > now - RowStamps.KEPT && t >= 0 && stamps.number(t) > 0; t--) {
      double past = (relation.residual(history, t) - base) / step - 0.5;
      if (!Double.isNaN(past)) {
        shown = shown < 0 && past > 0 ? t : shown;
        sum += Math.max(-1, Math.min(1, past));
        if (sum > best) {
          best = sum;
          onset = t;
        }
      }
    }
    shown = shown < 0 ? now : shown;
    double observed = history.at(level.variable(), shown);
    double excess = relation.residual(history, shown) - (relation.wandering() ? base : 0);
    return new DepartureOnset(onset, observed, observed - excess * relation.unit());
  }
}
