package org.corrwatch.internal.monitor;

import org.corrwatch.Method;
import org.corrwatch.sequential.Cusum;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.Glr;
import org.corrwatch.sequential.ShiryaevRoberts;
import org.corrwatch.sequential.StoppingRule;

/** Which stopping rule each of the paper's methods is. */
public final class StoppingRules {
  private StoppingRules() {}

  /**
   * Returns a new rule.
   *
   * @param epsilon for GLR, the least change
   * @param window for GLR, the most batches to look back, or 0 for no limit
   * @param after for the others, the parameter to expect after a change
   */
  public static StoppingRule of(
      Method method, ExponentialFamily family, double epsilon, int window, double after) {
    return switch (method) {
      case CUSUM -> Cusum.of(family, after);
      case SR -> ShiryaevRoberts.of(family, after);
      case GLR, SCAN -> Glr.of(family, epsilon, window);
    };
  }
}
