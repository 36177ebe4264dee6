package org.corrwatch.cli.internal.calculator;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A scale from round tick {@code first} to round tick {@code last}, both counted in steps. */
record Axis(long first, long last, double step, double fromPixel, double toPixel) {
  private static final int MOST_STEPS = 9;

  /** Returns the axis that covers the values, which are not all the same. */
  static Axis covering(DoubleStream values, double fromPixel, double toPixel) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double rough = (range.getMax() - range.getMin()) / MOST_STEPS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * DoubleStream.of(1, 2, 5).filter(m -> m * power >= rough).findFirst().orElse(10);
    // The slack keeps a value that is on a tick, but for rounding, from adding a step.
    long first = (long) Math.floor(range.getMin() / step + 1e-9);
    long last = (long) Math.ceil(range.getMax() / step - 1e-9);
    return new Axis(first, last, step, fromPixel, toPixel);
  }

  double[] ticks() {
    return LongStream.rangeClosed(first, last).mapToDouble(i -> (double) i * step).toArray();
  }

  double pixel(double value) {
    double share = (value / step - (double) first) / (double) (last - first);
    return fromPixel + share * (toPixel - fromPixel);
  }
}
