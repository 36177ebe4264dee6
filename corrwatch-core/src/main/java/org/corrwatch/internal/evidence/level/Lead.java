package org.corrwatch.internal.evidence.level;

import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.state.Section;

/**
 * Follows the variable that is most to blame for a fault, by what was normal before it, to tell
 * when it is back. Its views are its own, so that they outlast an acceptance.
 */
final class Lead {
  /** A step is undone once less than this share of it is left. */
  private static final double BACK = 1 / 3.0;

  private Normal normal = new Normal(Relation.unknown(0));
  private Views views = new Views(new Relation[] {normal.relation});

  /** The view that showed the fault. */
  private View view = View.RANGE;

  /** Whether it has parted from its partners, so that its residual is what stepped. */
  private boolean parted;

  /** The level before the step, and the step, which is 0 if there was none or it is undone. */
  private double before;

  private double step;

  Lead() {}

  Lead(Model model, int variable, View view, boolean parted) {
    this.view = view;
    this.parted = parted;
    normal = model.normals.get(variable).copy();
    views = model.views.rearranged(new int[] {variable}, new Relation[] {normal.relation});
    Track track = parted ? views.residual : views.own;
    // A slow view of the residual sees a step when the average has already taken in most of it.
    boolean late = view == View.OFFSET || view == View.DRIFT;
    if (view == View.SHIFT
        || view == View.JOLT
        || (!late && Math.abs(track.step[0]) > normal.record(parted ? View.SHIFT : View.STEP))) {
      step = track.step[0];
    } else if (view == View.RANGE) {
      step = views.ranges.latest[0];
    }
    before = parted && step == 0 && !normal.relation.wanders() ? 0 : track.median[0] - step;
  }

  /** Takes it as having stepped so far from its partners just now, in its own units. */
  void anchor(double by, double value) {
    if (normal.relation.wanders()) {
      step = by / normal.relation.basis().unit(value);
      before = views.residual.average[0] - step;
    }
  }

  int variable() {
    return normal.relation.variable();
  }

  /** Returns whether its values would mislead its partners. */
  boolean readsWrong() {
    return parted || view == View.FROZEN;
  }

  /** Returns whether it is frozen or blank, which can never be normal. */
  boolean dead() {
    return views.of(View.FROZEN)[0] > normal.record(View.FROZEN)
        || views.of(View.BLANK)[0] > normal.record(View.BLANK);
  }

  /** Takes the latest row, and returns whether that has undone its step. */
  boolean follow(Model model) {
    Scene scene = model.scene;
    views.add(model.inputs, model.row(), scene.rows().afterGap(model.row()), scene.workers());
    views.of(View.HOUR)[0] = model.views.of(View.HOUR)[variable()];
    double left = (parted ? views.residual : views.own).median[0] - before;
    boolean undone = step != 0 && left / step < BACK;
    if (undone) {
      step = 0;
      views.settle(0);
    }
    return undone;
  }

  /** Returns whether the latest row says nothing of the fault. */
  boolean unseen() {
    return Double.isNaN(views.of(view)[0]);
  }

  /** Returns whether it still shows the fault. */
  boolean isLoud(Scene scene, Scores scores) {
    return Math.abs(step) > 0
        || (parted && scene.untied(variable()))
        || scores.isLoud(views, 0, normal);
  }

  /** Returns whether the latest row has brought it most of the way back in one step. */
  boolean returns() {
    Track track = parted ? views.residual : views.own;
    double left = track.median[0] - before;
    double share = left / (left - track.step[0]);
    return share < BACK
        && share > -2 * BACK // noise may carry it past
        && Math.abs(track.step[0]) > normal.record(parted ? View.SHIFT : View.STEP);
  }

  void select(int[] kept) {
    normal.relation = normal.relation.select(kept);
    views.put(0, normal.relation);
  }

  void keep(Section section) {
    normal.keep(section.section("normal"));
    views.put(0, normal.relation);
    views = views.keep(section.section("views"));
    view = section.keep("view", view);
    parted = section.keep("parted", parted);
    before = section.keep("before", before);
    step = section.keep("step", step);
  }
}
