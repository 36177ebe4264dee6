package org.corrwatch.internal.scan;

import java.util.concurrent.atomic.AtomicLong;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel;

/**
 * Starts with the scalar twin, because vector code is very slow until it is compiled, and changes
 * over once the process has shown enough work to repay that. Both give the same bits.
 */
final class KernelChoice {
  private static final long PRODUCTS_THAT_REPAY = 400_000_000;
  private static final WindowKernel SCALAR = new ScalarWindowKernel();
  private static final AtomicLong products = new AtomicLong();

  private KernelChoice() {}

  static WindowKernel forWork(long rows, int variables) {
    boolean repays =
        products.get() > PRODUCTS_THAT_REPAY
            || products.addAndGet(rows * variables * variables / 2) > PRODUCTS_THAT_REPAY;
    return repays ? Fastest.KERNEL : SCALAR;
  }

  private static final class Fastest {
    static final WindowKernel KERNEL =
        Kernels.load(WindowKernel.class, "VectorWindowKernel", ScalarWindowKernel::new);
  }
}
