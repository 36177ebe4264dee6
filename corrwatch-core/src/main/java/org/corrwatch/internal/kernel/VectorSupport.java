package org.corrwatch.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.UnaryOperator;

/**
 * Finds out whether the Vector API is fast here. Where the JVM does not turn it into instructions
 * it still works, but thousands of times slower than plain loops.
 */
final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";

  private VectorSupport() {}

  static boolean usable() {
    try {
      if (!present() && !"on-demand".equals(System.getProperty("corrwatch.vector"))) {
        return false;
      }
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && compiles(System.getProperty("os.arch", ""), name -> option(vm, name));
    } catch (RuntimeException | LinkageError e) {
      return false; // not HotSpot, or a runtime without its management module
    }
  }

  /**
   * Makes the Vector API's classes available, and returns whether they are. The launcher opens the
   * way by which the JDK loads its own optional modules: unlike {@code --add-modules}, that prints
   * no warning and costs a small job nothing.
   */
  static boolean link() {
    try {
      if (!present()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      // The descriptor does not require it, or javac would warn in every program that uses this.
      ModuleLayer.boot().findModule(MODULE).ifPresent(VectorSupport.class.getModule()::addReads);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static boolean present() {
    return ModuleLayer.boot().findModule(MODULE).isPresent();
  }

  /**
   * Judges a JVM by its options.
   *
   * @param option gives an option's value, or "" for one that the JVM does not have
   */
  static boolean compiles(String architecture, UnaryOperator<String> option) {
    boolean optimising =
        option.apply("UseCompiler").equals("true")
            && !option.apply("UseJVMCICompiler").equals("true")
            && !option.apply("CompilationMode").equals("quick-only")
            && (option.apply("TieredCompilation").equals("false")
                || option.apply("TieredStopAtLevel").equals("4"));
    boolean instructions =
        switch (architecture) {
          case "amd64", "x86_64" -> number(option.apply("UseAVX")) >= 2;
          case "aarch64" -> true;
          default -> false;
        };
    return optimising
        && instructions
        && option.apply("UseFMA").equals("true")
        && number(option.apply("MaxVectorSize")) >= 16;
  }

  private static int number(String value) {
    return value.isEmpty() ? 0 : Integer.parseInt(value);
  }

  private static String option(HotSpotDiagnosticMXBean vm, String name) {
    try {
      return vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
