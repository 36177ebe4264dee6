package org.corrwatch.internal.evidence.level;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.Coverage;
import org.corrwatch.Settings;

/** Says what can be seen of a variable: its smallest step is the least of limit times record. */
final class Sight {
  /** The views in which a step of one variable shows in full. */
  private static final List<View> VIEWS =
      List.of(View.RESIDUAL, View.SHIFT, View.JUMP, View.JOLT, View.OFFSET, View.DRIFT, View.RANGE);

  private Sight() {}

  static Coverage of(Model model, Scores scores, int variable) {
    List<String> names = model.scene.names();
    List<String> partners = List.of();
    double step = Double.POSITIVE_INFINITY;
    String reason = "it has had too few values";
    if (variable < model.size() && model.relation(variable).known()) {
      Relation relation = model.relation(variable);
      partners = Arrays.stream(relation.partners()).mapToObj(names::get).toList();
      step = smallestStep(model, scores, relation);
      if (model.inputs.blanks[variable] >= Normal.BLOCK) {
        step = Double.POSITIVE_INFINITY;
        reason = "it is blank";
      } else if (!relation.tied() && !model.scene.settings().excursions()) {
        reason = "it has no partners, and excursions are off";
      }
    }
    boolean watched = Double.isFinite(step);
    Instant time = model.scene.rows().time(model.row());
    return new Coverage(
        model.row(),
        time,
        names.get(variable),
        partners,
        watched ? step : null,
        watched ? null : reason);
  }

  private static double smallestStep(Model model, Scores scores, Relation relation) {
    Settings settings = model.scene.settings();
    Normal normal = model.normals.get(relation.variable());
    double[] recent =
        Steps.values(
            model.scene.rows(), relation.variable(), model.row() - Normal.BLOCK, model.row());
    double value = Steps.quantile(recent, 0.5);
    double least = Double.POSITIVE_INFINITY;
    for (View view : VIEWS) {
      double size = scores.limit(view).value() * Scores.record(normal, view);
      boolean clipped = (view == View.OFFSET || view == View.DRIFT) && !relation.wanders();
      if (relation.own().idle()) {
        // Any other value counts alike, so the step is the least that a float tells apart.
        size = size < 1 ? Math.max(1e-9, Math.ulp((float) value)) : Double.POSITIVE_INFINITY;
      } else if (clipped && size > Views.CLIP * relation.spread()) {
        continue;
      }
      Basis basis = view.ofPartners() ? relation.basis() : relation.own().basis();
      if (view.ofPartners() ? settings.departures() : settings.excursions()) {
        double share = view == View.RANGE ? size : basis.share(size);
        least = Math.min(least, share * basis.unit(value));
      }
    }
    return least;
  }
}
