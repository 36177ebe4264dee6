package org.corrwatch.bench.speed;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.corrwatch.internal.kernel.Kernels;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The most multiplications that one core can do. */
@State(Scope.Benchmark)
public class PeakBenchmark {
  private final float[] data = new float[128];
  private final ToLongFunction<float[]> loop = load();

  /** Fills the operands. */
  public PeakBenchmark() {
    Arrays.fill(data, 1);
  }

  /** What JMH reports as a rate. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Count {
    /** The multiplications so far. */
    public long multiplications;
  }

  /** Runs the loop. */
  @Benchmark
  public void multiplyAndAdd(Count count) {
    count.multiplications += loop.applyAsLong(data);
  }

  @SuppressWarnings("unchecked") // the class is compiled after this one
  private static ToLongFunction<float[]> load() {
    Kernels.tiles(); // loads the Vector API
    try {
      return Class.forName("org.corrwatch.bench.speed.vector.FmaLoop")
          .asSubclass(ToLongFunction.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
