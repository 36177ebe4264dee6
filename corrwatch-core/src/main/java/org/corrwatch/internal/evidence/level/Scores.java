package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.Settings;
import org.corrwatch.internal.state.Section;

/** Holds each view of a row against the records, and the resulting scores against their limits. */
final class Scores {
  /**
   * A record of n blocks counts as 1 + this / n times as high, since more is yet to be seen. In an
   * overall score the errors of many records cancel, and 1 / n is enough.
   */
  private static final double CAUTION = 2;

  /** In a joint score the first variable counts for at most so many of the second. */
  private static final double MOST_JOINED = 1.5;

  /**
   * There, ratios below this are all alike, which spares ranking the variables that are at rest.
   */
  private static final double LEAST_JOINED = 0.5;

  /** Those below this share of the bar seldom decide whether it is passed. */
  private static final double NEAR = 0.8;

  /** In an overall score a ratio counts as at most this, and there are at least so many. */
  private static final double MOST_OVERALL = 100;

  private static final int LEAST_OVERALL = 3;

  /** So many of its factors cannot overflow, and take one logarithm. */
  private static final int FACTORS = 64;

  /** A held variable shows a new fault by a step this many times as large as its recent ones. */
  private static final double BEYOND_SHOWN = 2;

  /** Those recent steps fade by this factor in a row. */
  private static final double FADING = 1 - 1.0 / Normal.BLOCK;

  private final Model model;
  private final List<Limit> limits = View.ALL.stream().map(Limit::new).toList();

  /** By view and variable, 1 over the record, or 0 if it is not to count. */
  private double[][] weights = new double[View.ALL.size()][0];

  /** For each view, how many variables it watches. */
  private final int[] watched = new int[View.ALL.size()];

  private double[] ratios = {};

  /** How many variables were known when the limits were started. */
  private int startedWith;

  Scores(Model model) {
    this.model = model;
  }

  Limit limit(View view) {
    return limits.get(view.index);
  }

  /** Returns what a variable's number in a view is divided by; infinite if it is not watched. */
  static double record(Normal normal, View view) {
    double caution = view.overall() ? 1 : CAUTION;
    return normal.record(view) * (1 + caution / Math.max(1, normal.blocks()));
  }

  /** Returns a variable's number in a view as a multiple of its record, or 0 if there is none. */
  double ratio(View view, int variable) {
    double ratio =
        Math.abs(model.views.of(view)[variable]) / record(model.normals.get(variable), view);
    return Double.isNaN(ratio) ? 0 : ratio;
  }

  /** Returns whether any view of a slot is more than half way from its record to the limit. */
  boolean isLoud(Views views, int slot, Normal normal) {
    for (View view : View.ALL) {
      double ratio = views.of(view)[slot] / record(normal, view);
      if (ratio * ratio > limit(view).value() * (view.joint() ? 2 : 1)) {
        return true;
      }
    }
    return false;
  }

  /** Takes up the records as they now are. Those of held variables are left to {@link #damp}. */
  void weigh() {
    int p = model.size();
    if (ratios.length != p) {
      ratios = new double[p];
      Arrays.setAll(weights, v -> Arrays.copyOf(weights[v], p));
    }
    Arrays.fill(watched, 0);
    for (int j = 0; j < p; j++) {
      weigh(j);
      float[] records = model.normals.get(j).records;
      for (int v = 0; v < watched.length; v++) {
        watched[v] += records[v] < Float.POSITIVE_INFINITY ? 1 : 0;
      }
    }
  }

  void weigh(int variable) {
    Normal normal = model.normals.get(variable);
    for (int v = 0; v < weights.length && model.holds[variable] == 0; v++) {
      weights[v][variable] = 1 / record(normal, View.ALL.get(v));
    }
  }

  /** Lets a held variable count only by steps well beyond those that it has lately made. */
  void damp(int variable) {
    for (View view : View.ALL) {
      double[] weight = weights[view.index];
      if (view.fades() || view.joint()) {
        double shown = BEYOND_SHOWN * Math.abs(model.views.of(view)[variable]);
        double least =
            Math.max(FADING / weight[variable], record(model.normals.get(variable), view));
        weight[variable] = 1 / (shown > least ? shown : least);
      } else {
        weight[variable] = 0;
      }
    }
  }

  /**
   * Adds the signs of the latest row. A score of one variable that gives one is left to its fault.
   */
  void judge(List<Sign> signs) {
    if (ratios.length != model.size()) {
      weigh();
    }
    for (View view : Views.endsBeat(model.row()) ? View.ALL : View.QUICK) {
      if (watched[view.index] == 0) {
        continue;
      }
      Limit limit = limit(view);
      double[] values = model.views.of(view);
      double[] weight = weights[view.index];
      double score = score(view, values, weight, limit.bar());
      if (score <= limit.value() || view.joint()) {
        limit.add(score);
      }
      if (score <= limit.value()) {
        continue;
      }
      for (int j = 0; j < weight.length; j++) {
        double ratio = Math.abs(values[j]) * weight[j];
        if (ratio > limit.value()) {
          signs.add(new Sign(j, view, (view.joint() ? score : ratio) / limit.value()));
        }
      }
    }
  }

  /** Returns a view's score, or at most the bar if it is not above that. */
  private double score(View view, double[] values, double[] weight, double bar) {
    if (view.overall()) {
      return overall(values, weight, watched[view.index]);
    }
    if (view.joined == 1) {
      return score(1, values, weight, bar, bar);
    }

    boolean quiet =
        NEAR * bar > LEAST_JOINED && score(view.joined, values, weight, bar, NEAR * bar) <= bar;
    return quiet ? bar : score(view.joined, values, weight, bar, LEAST_JOINED);
  }

  /** Does the same for so many variables together, of which each counts as at least a floor. */
  private double score(int joined, double[] values, double[] weight, double bar, double floor) {
    double most = floor;
    int count = 0;
    for (int j = 0; j < weight.length; j++) {
      double ratio = Math.abs(values[j]) * weight[j];
      if (ratio > floor) {
        ratios[count++] = ratio;
        most = ratio > most ? ratio : most;
      }
    }
    if (joined == 1 || most <= bar) {
      return most;
    }
    Largest largest = new Largest(joined, floor);
    double needed = 1;
    for (int k = 0; k < Math.max(count, joined); k++) {
      largest.offer(k < count ? ratios[k] : 0);
      needed *= k < joined ? bar : 1;
    }
    double product = largest.product(MOST_JOINED);
    return product > needed ? StrictMath.pow(product, 1.0 / joined) : bar;
  }

  /**
   * Returns the ratio that all would have if they were alike, by the mean of log(1 + ratio²). Many
   * that pass their records a little count for more than one that passes it by far.
   */
  private static double overall(double[] values, double[] weight, int watched) {
    double sum = 0;
    for (int from = 0; from < weight.length; from += FACTORS) {
      sum += Basis.log(product(values, weight, from, Math.min(weight.length, from + FACTORS)));
    }
    return Math.sqrt(Basis.expm1(sum / Math.max(LEAST_OVERALL, watched)));
  }

  private static double product(double[] values, double[] weight, int from, int to) {
    double even = 1;
    double odd = (to - from) % 2 == 0 ? 1 : factor(values[to - 1] * weight[to - 1]);
    for (int j = from; j < to - 1; j += 2) {
      even *= factor(values[j] * weight[j]);
      odd *= factor(values[j + 1] * weight[j + 1]);
    }
    return even * odd;
  }

  private static double factor(double ratio) {
    double square = ratio * ratio;
    return 1
        + (square <= MOST_OVERALL * MOST_OVERALL
            ? square
            : square > 0 ? MOST_OVERALL * MOST_OVERALL : 0);
  }

  /** Returns the overall step of the latest row, in which held variables count in full. */
  double upheaval() {
    double[] weight = new double[model.size()];
    Arrays.setAll(weight, j -> 1 / record(model.normals.get(j), View.STEP));
    return overall(model.views.of(View.STEP), weight, watched[View.STEP.index]);
  }

  /** Ends a block, which the limits learn from unless it was calm as most were not judged. */
  void closeBlock() {
    int idle = 0;
    for (int j = 0; j < model.size(); j++) {
      idle += model.holds[j] > 0 || model.inputs.blanks[j] >= Normal.BLOCK ? 1 : 0;
    }
    boolean learn = model.scene.settings().adapt() && startedWith > 0;
    for (Limit limit : limits) {
      limit.closeBlock(
          learn && (2 * idle <= model.size() || limit.bar() == limit.value()), chance());
    }
    start(2 * startedWith);
  }

  private double chance() {
    Settings settings = model.scene.settings();
    return Normal.BLOCK / (settings.arl() * settings.batchSize());
  }

  /**
   * Starts the limits from the variables' own past, if more than so many are known. The peaks of a
   * block are taken as simultaneous, which errs on the quiet side.
   */
  void start(int unlessAtMost) {
    weigh();
    int known = watched[View.RANGE.index];
    if (known <= unlessAtMost) {
      return;
    }
    startedWith = known;
    int blocks = model.normals.stream().mapToInt(Normal::blocks).max().orElse(0);
    double[] ones = new double[model.size()];
    Arrays.fill(ones, 1);
    for (View view : View.ALL) {
      double[][] past = new double[blocks][model.size()];
      for (int j = 0; j < model.size(); j++) {
        double[] own = model.normals.get(j).pastRatios(view);
        for (int age = 0; age < own.length; age++) {
          // The root, since a record of few blocks is passed by more than a later one will be.
          past[age][j] = view.joint() ? own[age] : Math.sqrt(own[age]);
        }
      }
      double[] peaks = new double[blocks];
      Arrays.setAll(peaks, age -> score(view, past[age], ones, Limit.LEAST_SCORE));
      limit(view).start(peaks, chance());
    }
  }

  void select(int[] kept) {
    int[] seen = Arrays.stream(kept).filter(j -> j < ratios.length).toArray();
    Arrays.setAll(weights, v -> Slots.take(weights[v], seen, 0));
    weigh();
  }

  void keep(Section section) {
    startedWith = section.keep("started with", startedWith);
    weights = section.keep("weights", weights);
    for (View view : View.ALL) {
      limit(view).keep(section.section(view.name()), chance());
    }
    if (section.loading()) {
      weigh();
    }
  }
}
