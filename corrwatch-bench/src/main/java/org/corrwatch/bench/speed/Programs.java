package org.corrwatch.bench.speed;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.concurrent.Workers;

/** Runs the command line and its Python peers, with a folder for their files. */
final class Programs implements AutoCloseable {
  private final Path root;
  private final Path scratch = Files.createTempDirectory("corrwatch-speed");
  private final Map<String, Double> peerTimes = new HashMap<>();

  Programs(Path root) throws IOException {
    this.root = root;
  }

  Path file(String name) {
    return scratch.resolve(name);
  }

  /** Returns a peer's seconds for one batch, having checked that it finds the same V. */
  double peer(String name, int n, int p) throws IOException {
    String key = name + " " + n + " " + p;
    Double known = peerTimes.get(key);
    if (known != null) {
      return known;
    }
    run(python(name, Data.INDEPENDENT.writeNpy(file("batch.npy"), n, p, 1)), "");
    List<String> answer = Files.readAllLines(file("out"));
    double[][] rows = Data.INDEPENDENT.batch(n, p, 0);
    double ours = CoherenceSearch.of(n, p, 1, Workers.single()).find(rows).value();
    if (!(Math.abs(Double.parseDouble(answer.get(1)) - ours) < 1e-5)) {
      throw new IllegalStateException(key + ": V is " + answer.get(1) + ", but ours is " + ours);
    }
    double seconds = Double.parseDouble(answer.get(0));
    peerTimes.put(key, seconds);
    return seconds;
  }

  /** Returns the seconds of the NumPy script that a user would write for a CSV file. */
  double script(String name, Path csv) throws IOException {
    return best(2, python(name, csv), "");
  }

  /** Returns the seconds of one step of a rolling correlation matrix. */
  double rolling(int p) throws IOException {
    run(python("rolling", Data.GROUPS.writeNpy(file("batch.npy"), 10, p, 60)), "");
    return Double.parseDouble(Files.readAllLines(file("out")).get(0));
  }

  /** Returns the least seconds of some runs of {@code corrwatch detect}. */
  double detect(int runs, Path input, String javaOptions, String options) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher(), "detect", input.toString()));
    command.addAll(List.of(("--format jsonl " + options).strip().split(" ")));
    return best(runs, command, javaOptions);
  }

  /** Returns the least seconds of some runs of the command line. */
  double corrwatch(int runs, Object... arguments) throws IOException {
    return best(
        runs,
        Stream.concat(Stream.of(launcher()), Stream.of(arguments)).map(String::valueOf).toList(),
        "");
  }

  /** Returns the seconds of a peer in Java, as a process of its own. */
  double java(Class<?> main, Path input) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return run(
        List.of(
            java, "-cp", System.getProperty("java.class.path"), main.getName(), input.toString()),
        "");
  }

  /** Builds the command line and its class archive, so that no timed run does. */
  void prepare() throws IOException {
    run(List.of(launcher(), "--version"), "");
  }

  /** Returns the versions of the peers' libraries. */
  String peerVersions() throws IOException {
    run(python("versions", scratch), "");
    return Files.readString(file("out")).strip();
  }

  private String launcher() {
    return root.resolve("corrwatch").toString();
  }

  private List<String> python(String name, Path input) {
    return List.of(
        "python3", root.resolve("corrwatch-bench/peers.py").toString(), name, input.toString());
  }

  private double best(int runs, List<String> command, String javaOptions) throws IOException {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < runs; i++) {
      best = Math.min(best, run(command, javaOptions));
    }
    return best;
  }

  double run(List<String> command, String javaOptions) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(Redirect.INHERIT)
            .redirectOutput(file("out").toFile())
            .redirectError(file("err").toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    int status = builder.start().onExit().join().exitValue();
    if (status != 0) {
      throw new IOException(
          String.join(" ", command) + " failed: " + Files.readString(file("err")));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
