package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.flink.LocalFlink.LOOPBACK;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.LocalFlink;
import org.corrwatch.flink.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job jar under Flink's own {@code run} command, in a process that is killed outright. */
class KilledProcessIT {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  @TempDir Path directory;

  @Test
  void everyFindingIsCommittedOnceAfterAKillAndARestartFromTheCheckpoint() throws Exception {
    LocalJob topics = LocalJob.create("killed", 1);
    List<Row> rows = GeneratedRows.leak("plant", 1000, 700, 860);
    topics.input().send(GeneratedRows.json(rows.subList(0, 600)));

    Process first = run(topics);
    try {
      await(first, () -> topics.events().committed().toString().contains("\"row\":600,"));
      topics.input().send(GeneratedRows.json(rows.subList(600, 900)));
      await(first, () -> topics.wrote("plant", "\"row\":900,"));
    } finally {
      first.destroyForcibly().waitFor();
    }
    topics.input().send(GeneratedRows.json(rows.subList(900, 1000)));
    Process second = run(topics, "--fromSavepoint", latestCheckpoint().toString());
    try {
      await(second, () -> topics.events().committed().toString().contains("\"row\":1000,"));
    } finally {
      second.destroyForcibly().waitFor();
    }

    Detector library = Detector.builder(rows.get(0).variables()).trace(true).build();
    List<String> expected = new ArrayList<>();
    for (Row row : rows) {
      for (Event event : library.add(row.time(), row.values())) {
        expected.add(new String(JsonMessages.encode(new KeyedEvent("plant", event)), UTF_8));
      }
    }
    assertThat(topics.events().committed()).isEqualTo(expected);
    assertThat(expected).anyMatch(event -> event.contains("\"type\":\"alarm\""));
  }

  private Process run(LocalJob topics, String... flinkOptions) throws Exception {
    List<String> config = new ArrayList<>();
    LocalFlink.ADDRESSES.forEach(address -> config.add(address + ": " + LOOPBACK));
    Collections.addAll(
        config,
        "rest.bind-port: 0",
        "security.delegation.tokens.enabled: false",
        "io.tmp.dirs: " + directory,
        "execution.checkpointing.interval: 3s",
        "execution.checkpointing.dir: " + directory.resolve("checkpoints").toUri());
    Files.write(directory.resolve("config.yaml"), config);
    String jar =
        Path.of(KafkaJob.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "--add-opens=java.base/java.util=ALL-UNNAMED", // as Flink's own scripts do
        "-Djava.io.tmpdir=" + directory,
        "-cp",
        flinkAlone(),
        "org.apache.flink.client.cli.CliFrontend");
    Collections.addAll(command, "run", "--target", "local");
    Collections.addAll(command, flinkOptions);
    Collections.addAll(command, jar, "--trace");
    command.addAll(topics.arguments());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("FLINK_CONF_DIR", directory.toString());
    return builder.redirectOutput(directory.resolve("log").toFile()).start();
  }

  /**
   * Returns a class path like that of Flink's distribution, which has neither Kafka nor the job.
   */
  private static String flinkAlone() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(jar -> !new File(jar).getName().matches(".*(kafka|corrwatch|^jackson|^picocli).*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private Path latestCheckpoint() throws IOException {
    try (Stream<Path> files = Files.walk(directory.resolve("checkpoints"))) {
      return files
          .filter(file -> file.endsWith("_metadata"))
          .map(Path::getParent)
          .max(Comparator.comparing(chk -> Long.valueOf(chk.getFileName().toString().substring(4))))
          .orElseThrow();
    }
  }

  private void await(Process process, Callable<Boolean> condition) throws Exception {
    long began = System.nanoTime();
    while (!condition.call()) {
      assertThat(process.isAlive() && System.nanoTime() - began < PATIENCE.toNanos())
          .as(Files.readString(directory.resolve("log")))
          .isTrue();
      Thread.sleep(100);
    }
  }
}
