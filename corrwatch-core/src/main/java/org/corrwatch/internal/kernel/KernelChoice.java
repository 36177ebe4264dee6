package org.corrwatch.internal.kernel;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a scalar kernel until the process has done enough work to pay for its vector twin.
 *
 * <p>Until the JIT has compiled it, which takes about half a second, Vector API code is some fifty
 * times slower than a plain loop, so a small job would be over before it gained anything. Warming
 * the kernel on made-up input is no way out: the JIT then compiles it for that input, and badly.
 */
public final class KernelChoice<T> {
  /** What a scalar kernel does in about a fifth of a second. */
  private static final long SCALAR_MULTIPLICATIONS = 600_000_000;

  /** A job may be the last, and so pays for the vectors alone only at so many times that work. */
  private static final double ALONE = 2.5;

  private final long whole;
  private final T first;
  private final Supplier<T> loader;
  private volatile @Nullable T fastest;
  private long allowance;

  /** Prepares the choice between a scalar kernel and a class that {@link Kernels#load} finds. */
  public KernelChoice(Class<T> type, String simpleName, T scalar) {
    this(scalar, SCALAR_MULTIPLICATIONS, () -> Kernels.load(type, simpleName).orElse(scalar));
  }

  KernelChoice(T first, long multiplications, Supplier<T> loader) {
    whole = multiplications;
    this.first = first;
    this.loader = loader;
    allowance = Kernels.REQUESTED.equals("vector") ? 0 : multiplications;
  }

  /** Returns the kernel for a job of about so many multiplications. */
  public T forWork(long multiplications) {
    T kernel = fastest;
    return kernel != null ? kernel : spend(multiplications);
  }

  private synchronized T spend(long multiplications) {
    if (allowance > 0 && multiplications < ALONE * whole) {
      allowance -= multiplications;
      return first;
    }
    allowance = 0;
    T kernel = loader.get();
    fastest = kernel;
    return kernel;
  }
}
