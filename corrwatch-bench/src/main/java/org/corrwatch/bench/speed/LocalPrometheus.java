package org.corrwatch.bench.speed;

import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A Prometheus on loopback that holds a CSV file's rows, one a second, as series of the metric x.
 */
final class LocalPrometheus implements AutoCloseable {
  /** The time of the first row, in seconds since 1970. */
  static final long START = 1_767_225_600;

  final String address;
  final long end;
  private final Process server;

  LocalPrometheus(Programs programs, Path csv) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    end = START + lines.size() - 2;
    Path samples = programs.file("samples");
    try (Writer out = Files.newBufferedWriter(samples)) {
      for (int row = 1; row < lines.size(); row++) {
        String[] cells = lines.get(row).split(",", -1);
        for (int j = 0; j < cells.length; j++) {
          out.write("x{column=\"" + j + "\"} " + cells[j] + " " + (START + row - 1) + "\n");
        }
      }
      out.write("# EOF\n");
    }
    String data = programs.file("prometheus-" + end).toString();
    programs.run(
        List.of("promtool", "tsdb", "create-blocks-from", "openmetrics", samples.toString(), data),
        "");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "localhost:" + free.getLocalPort();
    }
    Path log = programs.file("prometheus.log");
    server =
        new ProcessBuilder(
                "prometheus",
                "--config.file=" + Files.writeString(programs.file("prometheus.yml"), ""),
                "--storage.tsdb.path=" + data,
                "--storage.tsdb.retention.time=100y",
                "--web.listen-address=" + address)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    while (!Files.readString(log).contains("is ready")) {
      if (!server.isAlive()) {
        throw new IOException("prometheus did not start: " + Files.readString(log));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
