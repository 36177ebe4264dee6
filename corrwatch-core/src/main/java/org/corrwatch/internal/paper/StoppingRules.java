package org.corrwatch.internal.paper;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.internal.state.Section;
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

  static StoppingRule of(Settings settings) {
    return of(
        settings.method(),
        ExponentialFamily.coherence(),
        settings.epsilon(),
        settings.window(),
        settings.j1());
  }

  /** Returns the threshold of the rule that some settings ask for. */
  public static double threshold(Settings settings) {
    Double given = settings.threshold();
    return given != null ? given : of(settings).threshold(settings.arl());
  }

  /** Saves or loads what a rule remembers, in the bytes that it writes itself. */
  static void keep(Section section, StoppingRule rule) {
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      rule.save(new DataOutputStream(out));
      byte[] bytes = section.keep("rule", out.toByteArray());
      if (section.loading()) {
        rule.restore(new DataInputStream(new ByteArrayInputStream(bytes)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
