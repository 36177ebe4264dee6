package org.corrwatch.flink.job;

import java.util.Locale;

/** Scales the benchmark's costs up to loads that it cannot run, each with a row every 15 s. */
final class Projection {
  private static final double STEP_MICROS = 15e6;

  private Projection() {}

  /** From 100 keys of 20 variables to 100,000. */
  static void streams(Rate library, Rate rate, double parseRowMicros, double sampleMicros) {
    double keys = 100_000;
    head("100,000 streams of 20 variables, `scan`");
    line("Cores, sent as rows", "%.2f", keys * (rate.cpuMicros() + parseRowMicros) / STEP_MICROS);
    line(
        "Cores, sent as samples",
        "%.2f",
        keys * (rate.cpuMicros() + 20 * sampleMicros) / STEP_MICROS);
    line("Each checkpoint", "%.1f GB", 1000 * rate.stateBytes() / 1e9);
    line(
        "Live heap, over all task managers",
        "%.1f GB",
        1000 * (library.heapBytes() + rate.stateBytes()) / 1e9);
    System.out.println();
  }

  /** From 200,000 variables to ten million, by the growth of the library's cost to one million. */
  static void variables(Rate library, Rate wider, Rate flink, double sampleMicros) {
    double power = Math.max(1, Math.log(wider.cpuMicros() / library.cpuMicros()) / Math.log(5));
    head("One stream of 10,000,000 variables, `glr`");
    line("Growth of a batch's cost with p", "p^%.2f", power);
    line(
        "Cores to batch, search and merge",
        "%.2f",
        flink.cpuMicros() * Math.pow(50, power) / STEP_MICROS);
    line("Cores to parse and assemble its samples", "%.2f", 1e7 * sampleMicros / STEP_MICROS);
    line("Each checkpoint", "%.1f GB", 50 * flink.stateBytes() / 1e9);
    line("Live heap of one detector with its batch", "%.1f GB", 10 * wider.heapBytes() / 1e9);
  }

  private static void head(String load) {
    System.out.println("| " + load + " | Projection |");
    System.out.println("|---|--:|");
  }

  private static void line(String need, String format, double value) {
    System.out.println("| " + need + " | " + String.format(Locale.ROOT, format, value) + " |");
  }
}
