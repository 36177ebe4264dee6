package org.corrwatch.flink.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.corrwatch.flink.LocalFlink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalKafkaTest {
  @TempDir Path directory;

  @Test
  void processThatIsSlowToEndKeepsItsStatusAndLeavesNoFiles() throws Exception {
    Path temporary = Files.createDirectory(directory.resolve("tmp"));
    Path log = directory.resolve("log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                SlowToEnd.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as("ended").isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }

    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    assertThat(temporary).isEmptyDirectory();
  }

  /** Uses the broker, then takes longer to end than the 5 s between the broker's checkpoints. */
  public static final class SlowToEnd {
    private SlowToEnd() {}

    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(SlowToEnd::linger));
      LocalFlink.runAndExit(() -> LocalKafka.shared().topic("slow", 1).send(List.of("record")));
    }

    private static void linger() {
      try {
        Thread.sleep(6000);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
