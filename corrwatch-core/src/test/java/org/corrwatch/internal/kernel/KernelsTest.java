package org.corrwatch.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";
  private static final String SCALAR = "ScalarTileKernel ScalarTileKernel scalar";
  private static final Map<String, String> HEALTHY =
      Map.of(
          "UseCompiler", "true",
          "TieredCompilation", "true",
          "TieredStopAtLevel", "4",
          "UseFMA", "true",
          "UseAVX", "2",
          "MaxVectorSize", "32");

  /** Prints the kernels for a small and then a large job, and the name that is reported. */
  static final class Probe {
    public static void main(String[] args) {
      String small = Kernels.tiles(1000).getClass().getSimpleName();
      String large = Kernels.tiles(1L << 40).getClass().getSimpleName();
      System.out.print(small + " " + large + " " + Kernels.name());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "amd64, UseAVX, 3, true",
    "aarch64, UseAVX, '', true",
    "amd64, UseAVX, 1, false",
    "amd64, UseFMA, false, false",
    "amd64, UseCompiler, false, false",
    "amd64, UseJVMCICompiler, true, false",
    "amd64, TieredStopAtLevel, 1, false",
    "amd64, CompilationMode, quick-only, false",
    "amd64, MaxVectorSize, 8, false",
    "riscv64, UseAVX, '', false"
  })
  void judgesAJvmByItsOptions(String architecture, String option, String value, boolean fast) {
    Map<String, String> options = new HashMap<>(HEALTHY);
    options.put(option, value);
    assertThat(VectorSupport.compiles(architecture, name -> options.getOrDefault(name, "")))
        .isEqualTo(fast);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Dno.module=given",
        "-Dcorrwatch.vector=on-demand",
        MODULE + " -XX:TieredStopAtLevel=1",
        MODULE + " -XX:-UseFMA",
        MODULE + " -Dcorrwatch.kernel=scalar"
      })
  void usesTheTwinWhereVectorsWouldCrawlOrAreMissing(String options) throws Exception {
    assertThat(probe(options)).endsWith(SCALAR);
  }

  @Test
  void loadsVectorsOnDemandWithoutAWarningAndOnlyForALargeJob() throws Exception {
    assertThat(
            probe(
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED -Dcorrwatch.vector=on-demand"))
        .isEqualTo(Kernels.vectorised() ? "ScalarTileKernel VectorTileKernel vector" : SCALAR);
  }

  private static String probe(String options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*OPTIONS"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
