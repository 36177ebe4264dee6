package org.corrwatch.internal.band;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The constants of the default method. The ablation in corrwatch-bench changes them by name, one at
 * a time, and docs/method.md has what each buys.
 */
public final class Tuning {
  public static final Tuning DEFAULT = new Tuning(Map.of());

  private final Map<String, Double> values = new LinkedHashMap<>();

  /** A window has surely shown its z to within so many standard errors. */
  final float sure;

  /** And within so many more, for steady variables. */
  final float steadyMargin;

  /** A band is stretched by this share of its width, as what has wandered will wander further. */
  final float stretch;

  /** Batches over which a band closes towards its mean. */
  final float forgetting;

  /** The most batches that a pair's mean and spread are averaged over. */
  final float memory;

  /** Whether pairs are forgiven what a shift of all pairs explains. */
  final boolean forgives;

  /** The error in z, however long the window, of a link whose variables swing in size. */
  final float wander;

  /** The z from which a link has all of that error; a weaker one has it in proportion. */
  final float fullTie;

  /** The variance of z grows by this times the product of the variables' own correlations. */
  final float echoes;

  /** Batches after an alarm in which a change on the same variables counts as the same one. */
  final int sameChange;

  /** The gain in |r| for which a pair is watched in means of several rows. */
  final double coarseGain;

  /** A variable is faint at this share of its usual size. */
  final double faint;

  /** Batches between two fits of a variable's filter. */
  final int refit;

  /** Whether a change that comes at even intervals is learned as a routine. */
  final boolean routines;

  /** Batches within which a change that keeps coming and going becomes normal. */
  final int recurrence;

  /** The evidence, beyond the threshold, that a change of restless variables in training needs. */
  final double trainingMargin;

  /** Standard errors by which a broad change must pass the limit of a single score. */
  final double broadMargin;

  /**
   * Batches for which the bands of restless variables count as young, beyond those of steady ones.
   */
  final double restlessYouth;

  /** The log of the number of independent chances of a false alarm that a batch brings. */
  final double logChances;

  /**
   * Takes the defaults, but for those given.
   *
   * @throws IllegalArgumentException if a name is unknown
   */
  public Tuning(Map<String, Double> changes) {
    sure = (float) value(changes, "sure", 2.6);
    steadyMargin = (float) value(changes, "steadyMargin", 0.5);
    stretch = (float) value(changes, "stretch", 0.08);
    forgetting = (float) value(changes, "forgetting", 2000);
    memory = (float) value(changes, "memory", 300);
    forgives = value(changes, "forgives", 1) > 0;
    wander = (float) value(changes, "wander", 0.16);
    fullTie = (float) value(changes, "fullTie", 0.7);

    echoes = (float) value(changes, "echoes", 2);
    sameChange = (int) value(changes, "sameChange", 10);
    coarseGain = value(changes, "coarseGain", 0.25);
    faint = value(changes, "faint", 0.15);
    refit = (int) value(changes, "refit", 300);
    routines = value(changes, "routines", 1) > 0;
    recurrence = (int) value(changes, "recurrence", 400);
    trainingMargin = value(changes, "trainingMargin", 12);
    broadMargin = value(changes, "broadMargin", 1);
    restlessYouth = value(changes, "restlessYouth", 120);
    logChances = value(changes, "logChances", -0.85);
    if (!values.keySet().containsAll(changes.keySet())) {
      throw new IllegalArgumentException("the constants are " + values.keySet());
    }
  }

  private double value(Map<String, Double> changes, String name, double usual) {
    double value = changes.getOrDefault(name, usual);
    values.put(name, value);
    return value;
  }

  /** Returns the constants for bands that do not learn, and so have their room from the start. */
  Tuning frozen() {
    Map<String, Double> changes = new LinkedHashMap<>(values);
    changes.put("stretch", 2.0 * stretch);
    changes.put("restlessYouth", 0.0);
    return new Tuning(changes);
  }

  /** Returns, for each part of the method, the change that turns it off. */
  public static List<Map<String, Double>> ablations() {
    return List.of(
        Map.of("sure", 100.0),
        Map.of("steadyMargin", 0.0),
        Map.of("stretch", 0.0),
        Map.of("forgetting", 1e9),
        Map.of("memory", 1e9),
        Map.of("forgives", 0.0),
        Map.of("wander", 0.0),
        Map.of("echoes", 0.0),
        Map.of("sameChange", 0.0),
        Map.of("coarseGain", 1.0),
        Map.of("faint", 0.0),
        Map.of("refit", 1e9),
        Map.of("routines", 0.0),
        Map.of("recurrence", 0.0),
        Map.of("trainingMargin", 1e9),
        Map.of("restlessYouth", 0.0),
        Map.of("broadMargin", 0.0));
  }
}
