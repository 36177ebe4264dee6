package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.event.EventWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Generated hosts, a real server that holds them, and a watch as a process of its own. */
@Timeout(240)
abstract class WithRealServer {
  static final Path EXAMPLES = Path.of("..", "examples", "prometheus");
  static final HttpClient HTTP = HttpClient.newHttpClient();
  static final int HOSTS = 6;
  static final long STEP = 100;

  @TempDir Path directory;
  RealPrometheus server;
  Process watch;
  double[][] rows;

  /** What follows the number in each host's name. */
  String suffix = "";

  /** Whether h4 keeps its spread, so that only its link changes. */
  boolean sameSpread;

  private long start;

  @AfterEach
  void stopProcesses() {
    if (watch != null) {
      watch.destroyForcibly().onExit().join();
    }
    if (server != null) {
      server.close();
    }
  }

  /** Makes rows in which the hosts h1 and h4 move together from row {@code change}. */
  void generate(int past, int future, int change) {
    start = (System.currentTimeMillis() / STEP - past) * STEP;
    rows = new double[past + future][HOSTS];
    Random random = new Random(7);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < HOSTS; j++) {
        double value = random.nextGaussian();
        if (j == 4 && i >= change) {
          value = sameSpread ? 0.31 * value + 0.95 * rows[i][1] / 1000 : value + 3 * rows[i][1];
        }
        rows[i][j] = Math.rint(1000 * value); // VictoriaMetrics rounds other numbers
      }
    }
  }

  /** Makes a Prometheus that holds such rows. */
  void history(int past, int future, int change) throws Exception {
    generate(past, future, change);
    // promtool truncates, so a time must not fall just short of its millisecond.
    String text = samples(millis -> BigDecimal.valueOf(millis, 3) + "5");
    server = new RealPrometheus(directory.resolve("prometheus"), text);
  }

  String samples(LongFunction<String> timestamp) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < HOSTS; j++) {
        text.append(name(j) + " " + rows[i][j] + " " + timestamp.apply(start + i * STEP) + "\n");
      }
    }
    return text.toString();
  }

  static HttpResponse<String> fetch(String url) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(url)).build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
  }

  String name(int host) {
    return "load{host=\"h" + host + suffix + "\"}";
  }

  Instant time(int row) {
    return Instant.ofEpochMilli(start + row * STEP);
  }

  static Object[] watch(String url, Object... more) {
    String usual =
        "watch --query=load --step=100ms --delay=0 --format=jsonl --trace --relearn-after=1000"
            + " --prometheus=";
    return Stream.concat(Stream.of((usual + url).split(" ", -1)), Stream.of(more)).toArray();
  }

  /** Returns what the library finds in the first rows, given to it directly. */
  List<String> detect(int count) throws IOException {
    List<String> names = IntStream.range(0, HOSTS).mapToObj(this::name).toList();
    Detector detector = Detector.builder(names).relearnAfter(1000).trace(true).build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EventWriter writer = EventWriter.jsonLines(out, TimeStyle.UTC);
    for (int i = 0; i < count; i++) {
      for (Event event : detector.add(time(i), rows[i])) {
        writer.write(event);
      }
    }
    writer.flush();
    assertThat(detector.training()).isFalse();
    return findings(out.toString(UTF_8));
  }

  static List<String> findings(String events) {
    return events
        .lines()
        .filter(line -> !Cli.parse(line).get("type").asText().matches("summary|notice"))
        .toList();
  }

  void launch(Object... args) throws IOException {
    watch = Cli.process(args).redirectError(directory.resolve("log").toFile()).start();
  }

  String log() throws IOException {
    String log = Files.readString(directory.resolve("log"));
    assertThat(watch.isAlive()).as(log).isTrue();
    return log;
  }

  HttpResponse<String> get(String path) throws Exception {
    Matcher serving = Pattern.compile("Serving (http://127.0.0.1:\\d+)").matcher(log());
    assertThat(serving.find()).isTrue();
    return fetch(serving.group(1) + path);
  }

  double metric(String name) throws Exception {
    Matcher line = Pattern.compile("(?m)^" + name + " (.*)$").matcher(get("/metrics").body());
    assertThat(line.find()).as(name).isTrue();
    return Double.parseDouble(line.group(1));
  }
}
