package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs with the job jar and Flink alone on the class path, and without the Vector API. */
class JobJarIT {
  @Test
  void jobJarRunsTheDemoAndSaysThatItsKernelIsScalar() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Demo.run(List.of(), new PrintStream(out, true, UTF_8));
    } finally {
      System.setErr(err);
    }

    assertThat(KafkaJob.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .endsWith("corrwatch-job.jar");
    assertThat(out.toString(UTF_8))
        .contains(
            "{\"key\":\"west\",\"type\":\"alarm\"",
            "\"kernel\":\"scalar",
            "\"reason\":\"malformed\"");
    assertThat(log.toString(UTF_8)).containsOnlyOnce("env.java.opts.taskmanager");
  }
}
