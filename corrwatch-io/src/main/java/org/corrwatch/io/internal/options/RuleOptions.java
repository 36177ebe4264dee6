package org.corrwatch.io.internal.options;

import static org.corrwatch.io.internal.options.DetectorOptions.onlyWith;
import static org.corrwatch.io.internal.options.DetectorOptions.set;

import org.corrwatch.Detector;
import org.corrwatch.Method;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that choose one of the paper's rules in place of the scan, or give a threshold. */
@Command(sortOptions = false)
public final class RuleOptions {
  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "scan (the default), or a rule on each batch's coherence: glr, cusum or sr.")
  @Nullable Method method;

  @Option(
      names = "--threshold",
      paramLabel = "A",
      description = "The threshold itself, in place of --arl.")
  @Nullable Double threshold;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description =
          "For glr, the least change in J; below 1 it watches for a fall too (default: 1.5).")
  @Nullable Double epsilon;

  @Option(
      names = "--window",
      paramLabel = "W",
      description = "For glr, the most batches to look back (default: no limit).")
  @Nullable Integer window;

  @Option(
      names = "--j1",
      paramLabel = "J",
      description = "For cusum and sr, the J to expect after a change.")
  @Nullable Double j1;

  boolean scans() {
    return method == null || method == Method.SCAN;
  }

  /** Sets those that were given, or refuses one that the method would ignore or lack. */
  void applyTo(Detector.Builder builder) {
    boolean expectsJ = method == Method.CUSUM || method == Method.SR;
    if (method != null && expectsJ && j1 == null) {
      throw new IllegalArgumentException(
          "method "
              + Words.of(method)
              + " needs --j1, the J to expect after a change, such as --j1 2.5; glr needs none");
    }
    onlyWith("j1", j1 != null, expectsJ, "--method cusum or sr");
    onlyWith("epsilon", epsilon != null, method == Method.GLR, "--method glr");
    onlyWith("window", window != null, method == Method.GLR, "--method glr");
    set(threshold, builder::threshold);
    set(method, builder::method);
    set(epsilon, builder::epsilon);
    set(j1, builder::j1);
    set(window, builder::window);
  }
}
