package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A Prometheus from the PATH, on loopback, that scrapes nothing and serves a given history. */
final class RealPrometheus implements AutoCloseable {
  private final Path directory;
  private final int port;
  private Process process;

  RealPrometheus(Path directory, String openMetrics) throws Exception {
    assumeInstalled("prometheus");
    this.directory = Files.createDirectories(directory);
    this.port = freePort();
    Files.writeString(directory.resolve("prometheus.yml"), "");
    Path history = Files.writeString(directory.resolve("history"), openMetrics + "# EOF\n");
    promtool("", "tsdb", "create-blocks-from", "openmetrics", history, directory.resolve("data"));
  }

  /** Returns a program on the PATH, and skips the test if it is not there. */
  static Path assumeInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> abort(program + " is not on the PATH"));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void promtool(String input, Object... args) throws Exception {
    assumeInstalled("promtool");
    succeed(input, "promtool", args);
  }

  /** Runs a program, and fails with its output unless it succeeds. */
  static void succeed(String input, String program, Object... args) throws Exception {
    List<String> command = Stream.concat(Stream.of(program), words(args)).toList();
    Process tool = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (var in = tool.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(tool.getInputStream().readAllBytes(), UTF_8);
    assertThat(tool.waitFor()).as(output).isZero();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.call()) {
      assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
      Thread.sleep(50);
    }
  }

  private static Stream<String> words(Object... args) {
    return Stream.of(args).map(String::valueOf);
  }

  Path directory() {
    return directory;
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  void start(String... flags) throws Exception {
    List<String> command = new ArrayList<>(List.of("prometheus", "--config.file=prometheus.yml"));
    command.addAll(List.of("--storage.tsdb.path=data", "--web.listen-address=" + address()));
    command.addAll(List.of(flags));
    Path log = directory.resolve("log");
    process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await("Prometheus", () -> !process.isAlive() || Files.readString(log).contains("is ready"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  /** Kills the server, as a crash would. */
  void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    stop();
  }
}
