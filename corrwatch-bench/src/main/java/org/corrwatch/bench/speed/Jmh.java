package org.corrwatch.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs benchmarks, each in a JVM of its own, and remembers their times. */
final class Jmh {
  private static final List<String> LAUNCHER_OPTIONS =
      List.of(
          "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
          "-Dcorrwatch.vector=on-demand",
          "-XX:+UseSerialGC");

  private final String java;
  private final List<String> options = new ArrayList<>(LAUNCHER_OPTIONS);
  private final Map<String, Double> times = new HashMap<>();

  Jmh(String javaHome, String... options) {
    java = javaHome + "/bin/java";
    this.options.addAll(List.of(options));
  }

  /** Returns the seconds for a batch, given further parameters such as "k=5". */
  double search(int n, int p, String... parameters) {
    List<String> all = new ArrayList<>(List.of("n=" + n, "p=" + p));
    all.addAll(List.of(parameters));
    return times.computeIfAbsent(all.toString(), key -> seconds(all, 1));
  }

  /** Returns the seconds for a batch while a second, separate search runs on another thread. */
  double searchBesideAnother(int n, int p) {
    return seconds(List.of("n=" + n, "p=" + p), 2);
  }

  /** Returns the multiplications that one core can do in a second. */
  double peak() {
    RunResult result = run(PeakBenchmark.class, List.of(), Mode.Throughput, 1);
    return requireNonNull(result.getSecondaryResults().get("multiplications"))
        .getStatistics()
        .getMax();
  }

  private double seconds(List<String> parameters, int copies) {
    RunResult result = run(SearchBenchmark.class, parameters, Mode.AverageTime, copies);
    return result.getPrimaryResult().getStatistics().getMin();
  }

  private RunResult run(Class<?> benchmark, List<String> parameters, Mode mode, int copies) {
    ChainedOptionsBuilder builder =
        new OptionsBuilder()
            .include(benchmark.getName())
            .jvm(java)
            .jvmArgs(options.toArray(String[]::new))
            .forks(1)
            .threads(copies)
            .mode(mode)
            .timeUnit(TimeUnit.SECONDS)
            .warmupIterations(3)
            .warmupTime(TimeValue.milliseconds(750))
            .measurementIterations(16) // many and short, as the best one counts
            .measurementTime(TimeValue.milliseconds(300))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (String parameter : parameters) {
      int equals = parameter.indexOf('=');
      builder.param(parameter.substring(0, equals), parameter.substring(equals + 1));
    }
    try {
      return new Runner(builder.build()).runSingle();
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH failed on " + parameters, e);
    }
  }
}
