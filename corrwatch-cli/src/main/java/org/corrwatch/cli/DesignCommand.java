package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.calculator.DesignAnswer;
import org.corrwatch.cli.internal.theory.RuleDesign;
import org.corrwatch.internal.paper.Screening;
import org.corrwatch.internal.paper.StoppingRules;
import org.corrwatch.io.internal.options.CountOrSpan;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.GlrBounds;
import org.corrwatch.sequential.StoppingRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code design} command. */
@Command(
    name = "design",
    sortOptions = false,
    description = "Work out thresholds, delays and bounds, before there is any data.",
    footer = {
      "",
      "JSON fields: arl, arl_seconds and the calibrated threshold; kl, delay and "
          + "delay_error at j1; pairs, with each rho's scan_delay and glr_delay (or cusum_delay, "
          + "sr_delay); the theorem's c_epsilon, its bound_threshold and the bound_threshold_arl "
          + "which that really gives; arl_bound and delay_bound at threshold; the worst j0, its "
          + "kappa_theta at j1, kappa and kappa_star; j0_arl, j0_arl_bound, and the j0_threshold "
          + "at which that bound is arl; failed_assumptions. A field is null when its assumption "
          + "fails, or its wait is too long to simulate. The theorems cover glr without a window.",
      "",
      "Examples:",
      "  corrwatch design --arl 30d --step 15s --variables 2000 --rho 0.5,0.8",
      "  corrwatch design --arl 1000 --j1 3.5 --j0 0.6,1.4"
    })
final class DesignCommand implements Callable<Integer> {
  enum Rule {
    GLR,
    CUSUM,
    SR
  }

  enum Family {
    COHERENCE,
    GAUSSIAN
  }

  enum Format {
    TEXT,
    JSON
  }

  @Spec CommandSpec command;

  @Option(
      names = "--arl",
      paramLabel = "B|SPAN",
      converter = CountOrSpan.Converter.class,
      description =
          "Mean batches between false alarms, or with --step a time such as 30d (default: 1000).")
  CountOrSpan arl = new CountOrSpan("1000", 1000, null);

  @Option(names = "--threshold", paramLabel = "A", description = "Start from a threshold instead.")
  @Nullable Double threshold;

  @Option(
      names = "--step",
      paramLabel = "DURATION",
      description = "The time between rows, such as 15s.")
  @Nullable String step;

  @Option(names = "--batch", paramLabel = "N", description = "Rows in a batch (default: 10).")
  int batch = 10;

  @Option(
      names = "--variables",
      paramLabel = "P",
      description = "How many variables (default: 100).")
  int variables = 100;

  @Option(
      names = "--rho",
      paramLabel = "R",
      split = ",",
      description = "Correlations of a single pair to give the delays for (default: 0.8).")
  List<Double> rho = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "glr|cusum|sr",
      description = "The rule; scan's delay for a pair is given beside it (default: glr).")
  Rule method = Rule.GLR;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "Least change in J for glr (default: 1.5).")
  double epsilon = 1.5;

  @Option(names = "--window", paramLabel = "W", description = "Most batches that glr looks back.")
  int window;

  @Option(
      names = "--j1",
      paramLabel = "J",
      description = "J after the change (default: 1 + epsilon).")
  @Nullable Double j1;

  @Option(
      names = "--j0",
      paramLabel = "J",
      split = ",",
      description = "The true J before the change, or its least and most, when glr assumes 1.")
  List<Double> j0 = new ArrayList<>();

  @Option(
      names = "--family",
      paramLabel = "NAME",
      description = "coherence, or gaussian: --j0 and --j1 are then means, and 0 is assumed.")
  Family kind = Family.COHERENCE;

  @Option(names = "--format", paramLabel = "text|json", description = "(default: text)")
  Format format = Format.TEXT;

  @Mixin OutputOption output;

  @Override
  public Integer call() throws IOException {
    boolean coherence = kind == Family.COHERENCE;
    ExponentialFamily family =
        coherence ? ExponentialFamily.coherence() : ExponentialFamily.gaussianMean(0);
    double after = j1 == null ? family.nullParameter() + epsilon : j1;
    check(family, after);
    Duration every = UsageErrors.duration(command, step);
    double seconds = every == null ? Double.NaN : batch * Words.seconds(every);
    RuleDesign design = UsageErrors.checked(command, () -> design(family, after, every));
    List<Double> correlations = !coherence ? List.of() : rho.isEmpty() ? List.of(0.8) : rho;
    List<RuleDesign.Pair> pairs =
        UsageErrors.checked(command, () -> design.pairs(batch, variables, correlations));
    try (OutputStream out = output.open()) {
      String name = Words.of(method);
      DesignAnswer answer =
          new DesignAnswer(out, format == Format.JSON, name, coherence ? "J" : "θ", seconds);
      answer.rule(design, after, design.runLength(after));
      if (coherence) {
        answer.pairs(batch, variables, pairs, Screening.followsAllPairs(variables));
      }
      if (method == Rule.GLR && window == 0) {
        GlrBounds bounds = GlrBounds.of(family, epsilon);
        answer.theorem(design.theorem(bounds, after), epsilon, after);
        if (!j0.isEmpty()) {
          answer.start(design.start(bounds, j0.get(0), j0.get(j0.size() - 1), after), after);
        }
      }
      answer.finish();
    }
    return 0;
  }

  private void check(ExponentialFamily family, double after) {
    String range = kind == Family.COHERENCE ? "above 0" : "finite";
    require(
        epsilon >= 1e-6 && epsilon <= 1e6, "--epsilon must be from 1e-6 to 1e6, not " + epsilon);
    require(
        family.contains(after) && after != family.nullParameter(),
        "--j1 must be " + range + " and other than " + (int) family.nullParameter());
    require(j0.stream().allMatch(family::contains), "--j0 must be " + range);
    require(
        j0.size() < 2 || (j0.size() == 2 && j0.get(0) <= j0.get(1)),
        "--j0 must be one value, or the least and then the most");
    require(batch >= 4 && batch <= Settings.MAX_BATCH_SIZE, "--batch must be from 4 to 10000");
    require(
        threshold == null || !UsageErrors.given(command, "--arl"),
        "give --arl or --threshold, not both");
    UsageErrors.onlyIf(command, method == Rule.GLR, "--method glr", "--epsilon", "--window");
    UsageErrors.onlyIf(command, method == Rule.GLR && window == 0, "glr and no --window", "--j0");
    UsageErrors.onlyIf(
        command, kind == Family.COHERENCE, "--family coherence", "--rho", "--variables");
  }

  private RuleDesign design(ExponentialFamily family, double after, @Nullable Duration every) {
    StoppingRule rule =
        StoppingRules.of(Method.valueOf(method.name()), family, epsilon, window, after);
    return threshold == null
        ? RuleDesign.forArl(family, rule, batches(every))
        : RuleDesign.forThreshold(family, rule, threshold);
  }

  private double batches(@Nullable Duration every) {
    if (every == null) {
      require(arl.span() == null, "--arl " + arl.text() + " needs --step, the time between rows");
      return arl.count();
    }
    return arl.batches(TimeScale.of(every), batch);
  }

  private void require(boolean condition, String message) {
    UsageErrors.require(command, condition, message);
  }
}
