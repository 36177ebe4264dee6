package org.corrwatch.internal.evidence;

/** A CUSUM for a changed score's way back, which starts at 0 and has arrived at 1. */
public final class Recovery {
  /** The log likelihood ratio in favour of the old state that ends a change. */
  private static final float RECOVERED = 5;

  /** No change ends on the word of fewer batches. */
  private static final int FEWEST_BATCHES = 4;

  /** A change is taken to be this much of what was seen at its alarm, which chance has helped. */
  private static final float BELIEVED = 0.7f;

  private Recovery() {}

  /**
   * Returns it after one more batch.
   *
   * @param away how many standard errors the score now lies from its old state, or NaN
   * @param seen how many it did at the alarm
   * @param overlap how many scores each batch is part of
   */
  public static float next(float recovery, float away, float seen, int overlap) {
    float shift = BELIEVED * seen;
    float step = shift * (shift / 2 - away) / (RECOVERED * overlap);
    float most = 1f / FEWEST_BATCHES;
    return Float.isNaN(step)
        ? recovery
        : Math.max(0, Math.min(1.5f, recovery + Math.max(-2 * most, Math.min(step, most))));
  }
}
