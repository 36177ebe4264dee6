package org.corrwatch.internal.kernel;

import java.util.Optional;

/**
 * Chooses between the Vector API kernels and their scalar twins. The system property {@code
 * corrwatch.kernel} may be {@code scalar}, to force the twins, or {@code vector}, to use vectors
 * from the first batch on wherever they are usable.
 */
public final class Kernels {
  private static final String VECTOR_PACKAGE = "org.corrwatch.internal.kernel.vector.";
  static final String REQUESTED = System.getProperty("corrwatch.kernel", "");

  private static final KernelChoice<TileKernel> TILES =
      new KernelChoice<>(TileKernel.class, "VectorTileKernel", new ScalarTileKernel());

  /** What the float kernel does in about the time that the JIT needs for the coarse one. */
  private static final long FLOAT_MULTIPLICATIONS = 40_000_000_000L;

  private static final KernelChoice<Optional<CoarseKernel>> COARSE =
      new KernelChoice<>(
          Optional.empty(),
          FLOAT_MULTIPLICATIONS,
          () -> load(CoarseKernel.class, "VectorCoarseKernel"));

  private static volatile boolean vectorised =
      !REQUESTED.equals("scalar") && VectorSupport.usable();

  private Kernels() {}

  /** Returns whether this JVM has the Vector API and compiles it to vector instructions. */
  public static boolean vectorised() {
    return vectorised;
  }

  /** Returns "vector" or "scalar". */
  public static String name() {
    return vectorised ? "vector" : "scalar";
  }

  /** Returns the fastest tile kernel. */
  public static TileKernel tiles() {
    return TILES.forWork(Long.MAX_VALUE);
  }

  /** Returns the tile kernel for a job of about so many multiplications. */
  public static TileKernel tiles(long multiplications) {
    return TILES.forWork(multiplications);
  }

  /** Returns the coarse kernel, if vectors are usable and the process has enough work for it. */
  public static Optional<CoarseKernel> coarse(long multiplications) {
    return COARSE.forWork(multiplications);
  }

  /**
   * Makes a kernel of the vector package, or none when vectors are not usable. The class is found
   * by name because it is compiled after this one and cannot be linked on every JVM.
   *
   * @param type the kernel's interface
   * @param simpleName a public class of the vector package with a constructor without arguments
   */
  static <T> Optional<T> load(Class<T> type, String simpleName) {
    if (!vectorised || !Api.LINKED) {
      vectorised = false;
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName(VECTOR_PACKAGE + simpleName)
              .asSubclass(type)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build lacks the kernel " + simpleName, e);
    } catch (LinkageError e) {
      vectorised = false; // an incubating API may change in a later JDK
      return Optional.empty();
    }
  }

  /** Loads the Vector API, which takes a while, only when a kernel is asked for. */
  private static final class Api {
    static final boolean LINKED = VectorSupport.link();
  }
}
