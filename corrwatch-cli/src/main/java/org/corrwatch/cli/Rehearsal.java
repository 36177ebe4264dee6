package org.corrwatch.cli;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.zip.GZIPOutputStream;

/**
 * Runs every command and reads every format once, on small generated tables. The launcher has Java
 * record what this loads, so that later runs start sooner.
 */
final class Rehearsal {
  /** Generated samples of the formats that no command writes. */
  private static final List<String> SAMPLES =
      List.of("pandas-snappy.parquet", "polars-zstd.parquet", "pandas.xlsx");

  /** A word that begins with @ is a file in the scratch folder. */
  private static final String COMMANDS =
      """
      detect @wide.csv --report @report.html
      detect @wide.csv --state @state --format jsonl --output @events
      detect @wide.csv --state @state --format jsonl --output @events
      status --state @state
      fit @wide.csv --to 600 --output @baseline
      detect @wide.csv --baseline @baseline --format csv
      simulate --variables 400 --rows 200 --output @wide.npy
      detect @wide.npy --method glr --baseline independent
      simulate --variables 80 --rows 700 --change-at 600 --output @many.csv
      detect @many.csv
      explain @many.csv --at 600
      regimes @wide.csv
      test @wide.csv
      hubs @wide.csv --k 1
      design
      inspect @wide.csv
      inspect @long.csv.gz --format json
      inspect @wide.jsonl
      inspect @pandas-snappy.parquet
      inspect @polars-zstd.parquet
      inspect @pandas.xlsx
      --help
      """;

  private static final long START = 1_600_000_000;
  private static final String WATCH =
      "watch --query x --step 1s --timeout 5s --retry-for 0 --since "
          + START
          + " --until "
          + (START + 599)
          + " --prometheus localhost:";

  private Rehearsal() {}

  /**
   * Rehearses, and exits with 0 whatever happens to a command.
   *
   * @param args an empty folder for scratch files
   */
  public static void main(String[] args) throws IOException {
    failures(Path.of(args[0]));
    System.exit(0);
  }

  /** Rehearses in a folder, and returns the commands that failed. */
  static List<String> failures(Path folder) throws IOException {
    run("simulate --variables 12 --rows 1500 --change-at 700 --step 1m --output @wide.csv", folder);
    List<String> wide = Files.readAllLines(folder.resolve("wide.csv"));
    // One variable is far off for a while, and later all are for a moment.
    wide.subList(900, 960).replaceAll(line -> line.replaceFirst(",-?", ",9"));
    wide.subList(1200, 1203).replaceAll(line -> line.replaceAll(",-?", ",9"));
    Files.write(folder.resolve("wide.csv"), wide);
    writeOtherForms(wide, folder);
    for (String sample : SAMPLES) {
      try (InputStream in = Objects.requireNonNull(Rehearsal.class.getResourceAsStream(sample))) {
        Files.copy(in, folder.resolve(sample));
      }
    }
    List<String> failed =
        new ArrayList<>(COMMANDS.lines().filter(command -> run(command, folder) != 0).toList());
    if (!watch(wide.subList(1, 601), folder)) {
      failed.add("watch");
    }
    return failed;
  }

  /** Watches some rows on a server of its own, and returns whether that worked. */
  private static boolean watch(List<String> lines, Path folder) {
    byte[] reply = reply(lines).getBytes(StandardCharsets.UTF_8);
    try {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext(
          "/",
          exchange -> {
            try (exchange) {
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().write(reply);
            }
          });
      server.start();
      int status = run(WATCH + server.getAddress().getPort(), folder);
      server.stop(0);
      return status == 0;
    } catch (IOException noPort) {
      return false;
    }
  }

  /**
   * Returns the first variables as Prometheus would give them, a row a second from {@link #START}.
   */
  private static String reply(List<String> lines) {
    StringJoiner series = new StringJoiner(",");
    for (int j = 1; j <= 3; j++) {
      StringJoiner samples = new StringJoiner(",");
      for (int t = 0; t < lines.size(); t++) {
        samples.add("[" + (START + t) + ",\"" + lines.get(t).split(",", -1)[j] + "\"]");
      }
      series.add("{\"metric\":{\"__name__\":\"x" + j + "\"},\"values\":[" + samples + "]}");
    }
    return "{\"status\":\"success\",\"data\":{\"resultType\":\"matrix\",\"result\":["
        + series
        + "]}}";
  }

  private static void writeOtherForms(List<String> wide, Path folder) throws IOException {
    List<String> objects = new ArrayList<>();
    StringBuilder tall = new StringBuilder("time,series,value\n");
    for (String line : wide.subList(1, wide.size())) {
      String[] cells = line.split(",", -1);
      objects.add("{\"time\":\"" + cells[0] + "\",\"a\":" + cells[1] + ",\"b\":" + cells[2] + "}");
      tall.append(cells[0] + ",a1," + cells[1] + "\n" + cells[0] + ",b1," + cells[2] + "\n");
    }
    Files.write(folder.resolve("wide.jsonl"), objects);
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("long.csv.gz")))) {
      out.write(tall.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private static int run(String command, Path folder) {
    String[] words =
        Arrays.stream(command.split(" ", -1))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return Main.run(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), words);
  }
}
