package org.corrwatch.io.internal.options;

import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.Settings;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that set up a detector. One that is not given keeps the library's default. */
@Command(sortOptions = false)
public final class DetectorOptions {

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--arl",
      paramLabel = "B|SPAN",
      converter = CountOrSpan.Converter.class,
      description =
          "Mean batches, or a time such as 30d, between false alarms. Larger is quieter, and a"
              + " little slower to alarm (default: 1000).")
  @Nullable CountOrSpan arl;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Rows in a batch, at least 4 (default: 10, or that of the baseline file).")
  @Nullable Integer batch;

  @Mixin public BaselineOption baseline;

  @Option(
      names = "--train",
      paramLabel = "ROWS|SPAN",
      converter = CountOrSpan.Converter.class,
      description =
          "Rows, or a time such as 2d, to learn from before watching (default: 50 batches; a"
              + " third of a short file).")
  @Nullable CountOrSpan train;

  @Option(
      names = "--after-alarm",
      paramLabel = "ACTION",
      description =
          "hold (one alarm a change, all else still watched; the default), restart"
              + " (forget earlier rows, keep the baseline) or stop.")
  @Nullable AfterAlarm afterAlarm;

  @Option(
      names = "--relearn-after",
      paramLabel = "B|SPAN",
      converter = CountOrSpan.Converter.class,
      description =
          "Batches, or a time, after which a held change counts as normal (default: 50; never"
              + " with a baseline from fit).")
  @Nullable CountOrSpan relearnAfter;

  @Option(
      names = "--adapt",
      negatable = true,
      description =
          "Whether normal goes on being learned (default: yes, unless alarms are not held).")
  @Nullable Boolean adapt;

  @Option(
      names = "--departures",
      negatable = true,
      description =
          "Whether to report a variable whose level parts from its partners (default: yes, for"
              + " a learned scan).")
  @Nullable Boolean departures;

  @Option(
      names = "--excursions",
      negatable = true,
      description =
          "Whether to report variables that leave their own past (default: yes, for a learned scan).")
  @Nullable Boolean excursions;

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "Partners that a variable must change with (default: 1).")
  @Nullable Integer k;

  @Mixin RuleOptions rule;

  /** Returns a new builder with these options and no variables yet, for rows without times. */
  public Detector.Builder builder() throws InputException {
    return builder(null);
  }

  /** Returns such a builder, with spans of time turned into rows by this scale. */
  public Detector.Builder builder(@Nullable TimeScale scale) throws InputException {
    Detector.Builder builder = builderWithoutSpans();
    int n = builder.settings().batchSize();
    setSpan("--arl", arl, scale, builder, (time, span) -> builder.arl(span.batches(time, n)));
    setSpan(
        "--train",
        train,
        scale,
        builder,
        (time, span) -> builder.trainingRows(nearest(span.rowsAtStart(time))));
    setSpan(
        "--relearn-after",
        relearnAfter,
        scale,
        builder,
        (time, span) -> builder.relearnAfter(nearest(span.batches(time, n))));
    return builder;
  }

  /** Returns a builder that leaves spans at their defaults, to check the rest before any row. */
  public Detector.Builder builderWithoutSpans() throws InputException {
    Detector.Builder builder = Detector.builder();
    try {
      rule.applyTo(builder);
      refuseContradictions();
      Baseline fitted = baseline.read();
      if (fitted != null) {
        if (batch != null && batch != fitted.batchSize()) {
          throw usage(
              baseline.file()
                  + " was fitted with --batch "
                  + fitted.batchSize()
                  + ", not "
                  + batch
                  + ". Leave --batch out, or fit again");
        }
        builder.baseline(fitted);
      } else if (baseline.isIndependent()) {
        builder.independent();
      }
      set(batch, builder::batchSize);
      set(k, builder::k);
      set(count(arl), builder::arl);
      set(wholeCount("--train", train), builder::trainingRows);
      set(afterAlarm, builder::afterAlarm);
      set(wholeCount("--relearn-after", relearnAfter), builder::relearnAfter);
      set(adapt, builder::adapt);
      set(departures, builder::departures);
      set(excursions, builder::excursions);
      builder.settings();
    } catch (IllegalArgumentException e) {
      throw usage("--" + e.getMessage());
    }
    return builder;
  }

  /** Returns the settings that these options make. */
  public Settings settings() throws InputException {
    return builder().settings();
  }

  /** Returns whether any option is a span of time, so that {@link #builder} needs a scale. */
  public boolean hasSpans() {
    return Stream.of(arl, train, relearnAfter)
        .anyMatch(value -> value != null && value.span() != null);
  }

  /** Returns the span that {@code --train} gives, if it gives one. */
  public @Nullable Duration trainingSpan() {
    return train == null ? null : train.span();
  }

  /** Returns whether the length of training was chosen, rather than left to the default. */
  public boolean trainingChosen() {
    return train != null;
  }

  private void refuseContradictions() {
    if (arl != null && rule.threshold != null) {
      throw usage("--arl and --threshold both set the threshold; give one of them");
    }
    boolean learned = !baseline.isIndependent();
    boolean holds = afterAlarm == null || afterAlarm == AfterAlarm.HOLD;
    String own = "a learned or fitted baseline";
    onlyWith("train", train != null, baseline.learns(), "--baseline learn");
    onlyWith(
        "adapt", Boolean.TRUE.equals(adapt), rule.scans() && learned, "--method scan and " + own);
    onlyWith("departures", Boolean.TRUE.equals(departures), learned, own);
    onlyWith("excursions", Boolean.TRUE.equals(excursions), learned, own);
    onlyWith("relearn-after", relearnAfter != null, holds, "--after-alarm hold");
  }

  /** Refuses as the builder does, with the option's bare name first. */
  static void onlyWith(String option, boolean given, boolean applies, String needs) {
    if (given && !applies) {
      throw new IllegalArgumentException(option + " applies only with " + needs);
    }
  }

  static <T> void set(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }

  private void setSpan(
      String option,
      @Nullable CountOrSpan value,
      @Nullable TimeScale scale,
      Detector.Builder builder,
      BiConsumer<TimeScale, CountOrSpan> setter) {
    if (value == null || value.span() == null) {
      return;
    }
    String given = option + " " + value.text();
    if (scale == null) {
      throw usage(given + " is a span of time, which needs rows with times. Give a number instead");
    }
    setter.accept(scale, value);
    try {
      builder.settings();
    } catch (IllegalArgumentException e) {
      throw usage(
          given
              + " does not suit rows that on average come every "
              + Words.duration(scale.interval())
              + ": --"
              + e.getMessage());
    }
  }

  private static @Nullable Double count(@Nullable CountOrSpan value) {
    return value == null || value.span() != null ? null : value.count();
  }

  private @Nullable Integer wholeCount(String option, @Nullable CountOrSpan value) {
    if (value == null || value.span() != null) {
      return null;
    } else if (value.count() != (int) value.count()) {
      throw usage(option + " must be a whole number or a span, not '" + value.text() + "'");
    }
    return (int) value.count();
  }

  private static int nearest(double count) {
    return (int) Math.rint(count);
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
