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
  static DepartureOnset of(TiedLevel level, LevelModel model, RowStamps stamps) {
    Relation relation = level.relation;
    LevelHistory history = model.history();
    double quick = model.views().view(ResidualViews.QUICK)[level.slot];
    double slow = model.views().view(ResidualViews.SLOW)[level.slot];
    double size = Math.abs(quick) > Math.abs(slow) && !relation.isLoose() ? quick : slow;
    // A residual that was off centre can step without coming out far from 0.
    boolean fromBefore =
        relation.wandering()
            || (!relation.isLoose() && Math.abs(quick - slow) > 2 * Math.abs(size));
    double step = fromBefore ? quick - slow : size;
    double base = fromBefore ? slow : 0;
    long now = history.end() - 1;
    long onset = now;
    long shown = -1;
    long latest = -1;
    double sum = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (long t = now; t > now - RowStamps.KEPT && t >= 0 && stamps.number(t) > 0; t--) {
      double past = (relation.residual(history, t) - base) / step - 0.5;
      if (!Double.isNaN(past)) {
        latest = Math.max(latest, t);
        shown = shown < 0 && past > 0 ? t : shown;
        sum += Math.max(-1, Math.min(1, past));
        if (sum > best) {
          best = sum;
          onset = t;
        }
      }
    }
    shown = shown < 0 ? latest : shown;
    double observed = history.at(level.variable(), shown);
    // The average has already followed a wandering level's step part of the way.
    double before = relation.residual(history, onset - 1);
    double normal = !relation.wandering() ? 0 : Double.isNaN(before) ? base : before;
    double excess = relation.residual(history, shown) - normal;
    return new DepartureOnset(onset, observed, observed - excess * relation.unit());
  }
}
