package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Excursion;
import org.corrwatch.internal.intake.RowHistory;

/** Describes what a view shows of one variable, by its rows, as a departure or an excursion. */
final class Portrait {
  /** The rows in which an onset is looked for. */
  private static final int ROWS = 300;

  /** The rows before the onset that show what was usual. */
  private static final int BEFORE = 100;

  /** A step that a fading view shows lies within so many rows. */
  private static final int RECENT = 4;

  /** The share of values at each end that a usual range leaves out. */
  private static final double RARE = 0.005;

  private final Model model;
  private final RowHistory rows;
  private final Relation relation;
  private final int variable;
  private final View view;
  private final long first;
  private final double[] values;

  /** The places of the onset, and of the value that shows the fault best. */
  private final int onset;

  private final int shown;

  /** Looks at the variable against its partners if it has parted from them, or else by itself. */
  Portrait(Model model, int variable, View view, boolean parted) {
    this.model = model;
    this.variable = variable;
    this.view = view;
    rows = model.scene.rows();
    relation = model.relation(variable);
    first = Math.max(Math.max(1, rows.first()), model.row() - ROWS + 1);
    values = Steps.values(rows, variable, first, model.row());
    int n = values.length;
    if (view == View.FROZEN || view == View.BLANK) {
      onset = Math.max(0, n - (int) model.views.of(view)[variable]);
      shown = view == View.BLANK ? n - 1 : Steps.shown(values, 0, Double.NaN);
      return;
    }
    double[] series =
        switch (view) {
          case GAIN -> gains();
          case HOUR -> model.hours.beyond(rows, variable, first);
          default -> parted ? residuals() : values;
        };
    double base = base(series, parted);
    double step =
        switch (view) {
          case SPIKE -> series[Math.max(0, n - 2)];
          case RESIDUAL, SHIFT, UPSET, STEP, JOLT -> Steps.median(series, n - 3, n);
          case OFFSET, RANGE, HOUR -> Steps.median(series, n - 2 * Views.BEAT, n);
          default -> Steps.median(series, n - 6 * Views.BEAT, n);
        };
    int from = view.fades() ? Math.max(0, n - 3 * RECENT) : 0;
    int end = view == View.SPIKE ? Math.max(1, n - 1) : n;
    onset = from + Steps.onset(Arrays.copyOfRange(series, from, end), base, step - base);
    shown = Steps.shown(Arrays.copyOf(series, end), base, step - base);
  }

  private double[] residuals() {
    double[] residuals = relation.implied(rows, first, model.row());
    Arrays.setAll(residuals, i -> values[i] - residuals[i]);
    return residuals;
  }

  private double[] gains() {
    double[] implied = relation.implied(rows, first, model.row());
    double[] gains = new double[values.length];
    for (int i = 1; i < gains.length; i++) {
      double own = Math.abs(values[i] - values[i - 1]);
      double due = relation.gain() * Math.abs(implied[i] - implied[i - 1]);
      gains[i] = (own - due) / (own + due);
    }
    return gains;
  }

  /** Returns the level that a series has stepped from. */
  private double base(double[] series, boolean parted) {
    int n = series.length;
    if (view.fades() || (view == View.UPSET && (relation.wanders() || !parted))) {
      return Steps.median(series, n - 4 * RECENT, n - RECENT);
    }
    if (view == View.GAIN || view == View.HOUR || (parted && !relation.wanders())) {
      return 0;
    }
    Profile own = relation.own();
    if (parted || own.wanders()) {
      return Steps.median(series, 0, n);
    }
    // A fall that is small beside the range began at its low end, and not with the last ebb.
    double now = Steps.median(series, n - 2 * Views.BEAT, n);
    return now < own.low() && own.low() - now < own.centre() - own.low() ? own.low() : own.centre();
  }

  long onset() {
    return first + onset;
  }

  private double given(double value) {
    return model.scene.asGiven(variable, value);
  }

  Departure departure(List<String> variables) {
    Departure.Kind kind = Departure.Kind.LEVEL;
    if (view == View.FROZEN) {
      kind = Departure.Kind.FROZEN;
    } else if (view == View.GAIN) {
      kind = model.views.of(view)[variable] < 0 ? Departure.Kind.DAMPED : Departure.Kind.AMPLIFIED;
    }
    double usual =
        Steps.quantile(Steps.values(rows, variable, onset() - 4 * RECENT, onset() - 1), 0.5);
    double[] implied = relation.implied(rows, onset() - 1, first + Math.max(onset, shown));
    double expected = implied[implied.length - 1];
    return new Departure(
        0,
        model.row(),
        rows.time(model.row()),
        onset(),
        rows.time(onset()),
        variables,
        kind,
        given(values[shown]),
        first + shown,
        given(Double.isNaN(expected) ? usual : expected),
        given(usual),
        Arrays.stream(relation.partners()).mapToObj(model.scene.names()::get).toList(),
        0);
  }

  /** Returns the values that an excursion left. They stop short of an earlier swing as far. */
  private double[] usual() {
    boolean all = view == View.RANGE && !relation.own().wanders();
    double[] usual =
        Steps.values(rows, variable, all ? rows.first() : onset() - BEFORE, onset() - 1);
    while (view != View.FROZEN && usual.length > 4 * RECENT && covers(usual, values[shown])) {
      usual = Arrays.copyOfRange(usual, usual.length / 2, usual.length);
    }
    return usual;
  }

  private static boolean covers(double[] values, double value) {
    return Steps.quantile(values, RARE) <= value && value <= Steps.quantile(values, 1 - RARE);
  }

  Excursion excursion(List<String> variables, boolean together) {
    Excursion.Kind kind =
        switch (view) {
          case RANGE -> Excursion.Kind.RANGE;
          case HOUR -> Excursion.Kind.HOUR;
          case SPIKE -> Excursion.Kind.SPIKE;
          case BLANK -> Excursion.Kind.BLANK;
          case FROZEN -> Excursion.Kind.FROZEN;
          default -> Excursion.Kind.STEP;
        };
    double[] usual = usual();
    double low = view == View.HOUR ? model.hours.low(variable) : Steps.quantile(usual, RARE);
    double high = view == View.HOUR ? model.hours.high(variable) : Steps.quantile(usual, 1 - RARE);
    return new Excursion(
        0,
        model.row(),
        rows.time(model.row()),
        onset(),
        rows.time(onset()),
        variables,
        kind,
        together,
        Double.isNaN(values[shown]) ? null : given(values[shown]),
        first + shown,
        given(Double.isNaN(low) ? relation.own().low() : low),
        given(Double.isNaN(high) ? relation.own().high() : high),
        0);
  }
}
