package org.corrwatch.bench.speed;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;

/** Measures the tables of docs/performance.md and prints them as Markdown. */
public final class SpeedTables implements AutoCloseable {
  /** The tables' names, in the order of the page. */
  public static final List<String> NAMES =
      List.of("interfaces", "default", "process", "peers", "growth", "shapes", "jvms", "memory");

  private static final String PAPER = "--method glr --baseline independent --after-alarm restart";
  private static final String[] TILES = {"strategy=TILES", "coarse=false"};

  private static final List<String> PEERS = List.of("corrcoef", "blocked", "tree");

  private final String javaHome = System.getProperty("java.home");
  private final Jmh jmh = new Jmh(javaHome);
  private final Programs programs;
  private final List<Path> otherJavas;

  /**
   * Prepares the measurements.
   *
   * @param root the checkout
   * @param otherJavas the homes of further JDKs to compare
   */
  public SpeedTables(Path root, List<Path> otherJavas) throws IOException {
    programs = new Programs(root);
    this.otherJavas = List.copyOf(otherJavas);
  }

  /** Measures and prints one of {@link #NAMES}. */
  public void print(String name) throws IOException {
    System.out.println("\n" + name + "\n");
    switch (name) {
      case "interfaces" -> new InterfaceTable(programs).print();
      case "peers" -> peers();
      case "process" -> process();
      case "growth" -> growth();
      case "shapes" -> shapes();
      case "jvms" -> jvms();
      case "default" -> defaultMethod();
      case "memory" -> memory();
      default -> throw new IllegalArgumentException("no table is called " + name);
    }
  }

  private void peers() throws IOException {
    programs.prepare();
    System.out.println(programs.peerVersions() + "\n");
    header(
        "n",
        "p",
        "`np.corrcoef`",
        "Blocked float32",
        "SciPy kd-tree",
        "Search",
        "Ratio",
        "`detect`",
        "Ratio");
    peers(10, 1000, 12_000, "corrcoef", "blocked", "tree");
    peers(12, 10_000, 600, "corrcoef", "blocked", "tree");
    peers(30, 10_000, 150, "blocked");
    peers(12, 100_000, 60, "blocked", "tree");
    peers(12, 1_000_000, 9, "tree");
  }

  private void peers(int n, int p, int batches, String... able) throws IOException {
    List<String> cells = new ArrayList<>(List.of(count(n), count(p)));
    double fastest = Double.POSITIVE_INFINITY;
    for (String peer : PEERS) {
      boolean runs = List.of(able).contains(peer);
      double seconds = runs ? programs.peer(peer, n, p) : Double.POSITIVE_INFINITY;
      cells.add(runs ? time(seconds) : "");
      fastest = Math.min(fastest, seconds);
    }
    double search = jmh.search(n, p);
    double detect = perBatch(n, p, batches / 3, batches, PAPER + " --threads 1");
    cells.addAll(
        List.of(time(search), ratio(fastest / search), time(detect), ratio(fastest / detect)));
    row(cells.toArray(String[]::new));
  }

  /** Times a short and a long file, which leaves out start-up and keeps in reading. */
  private double perBatch(int n, int p, int few, int many, String options) throws IOException {
    return (npy(n, p, many, "", options) - npy(n, p, few, "", options)) / (many - few);
  }

  private double npy(int n, int p, int batches, String heap, String options) throws IOException {
    Path file = Data.INDEPENDENT.writeNpy(programs.file("rows.npy"), n, p, batches);
    return programs.detect(heap.isEmpty() ? 2 : 1, file, heap, options + " --batch " + n);
  }

  private void process() throws IOException {
    programs.prepare();
    header("CSV", "Options", "`detect`", "NumPy script", "Ratio");
    for (int[] size : new int[][] {{5000, 100}, {20_000, 1000}}) {
      Path csv = Data.GROUPS.writeCsv(programs.file("rows.csv"), size[0], size[1]);
      for (boolean paper : new boolean[] {false, true}) {
        double theirs = programs.script(paper ? "script" : "rolling-script", csv);
        double ours = programs.detect(3, csv, "", paper ? PAPER : "");
        row(
            count(size[0]) + " × " + count(size[1]),
            paper ? "the paper's rule" : "none",
            time(ours),
            time(theirs),
            ratio(theirs / ours));
      }
    }
  }

  private void growth() {
    header(
        "p",
        "Float tiles",
        "Search",
        "Two threads",
        "Gain",
        "Gain of two separate searches",
        "k = 5");
    for (int p : new int[] {1000, 10_000, 100_000, 1_000_000}) {
      double one = jmh.search(12, p);
      double two = jmh.search(12, p, "threads=2");
      boolean wide = p > 100_000;
      row(
          count(p),
          wide ? "" : time(jmh.search(12, p, TILES)),
          time(one),
          time(two),
          ratio(one / two),
          ratio(2 * one / jmh.searchBesideAnother(12, p)),
          wide ? "" : time(jmh.search(12, p, "k=5")));
    }
  }

  /** Compares with tiles on independent variables, since hard data slow plain tiles down too. */
  private void shapes() {
    int p = 20_000;
    header("Data", "n = 12", "Of float tiles", "n = 30", "Of float tiles");
    for (Data data : Data.values()) {
      List<String> cells = new ArrayList<>(List.of(data.description));
      for (int n : new int[] {12, 30}) {
        double seconds = jmh.search(n, p, "data=" + data);
        cells.addAll(List.of(time(seconds), ratio(seconds / jmh.search(n, p, TILES))));
      }
      row(cells.toArray(String[]::new));
    }
  }

  private void jvms() throws IOException {
    header(
        "JVM",
        "n = 12, p = 100,000",
        "n = 30, p = 10,000",
        "In float alone",
        "GFLOP/s",
        "FMA peak",
        "Share");
    String name = version(Path.of(javaHome));
    jvm(name, jmh, true);
    for (Path other : otherJavas) {
      jvm(version(other), new Jmh(other.toString()), true);
    }
    if (List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))) {
      jvm(name + ", `-XX:UseAVX=2`", new Jmh(javaHome, "-XX:UseAVX=2"), true);
    }
    jvm(name + ", scalar kernel", new Jmh(javaHome, "-Dcorrwatch.kernel=scalar"), false);
  }

  private static void jvm(String name, Jmh jvm, boolean vectors) {
    double tiles = jvm.search(30, 10_000, "coarse=false");
    double rate = 29 * (10_000 * 9999.0 / 2) / tiles;
    double peak = vectors ? jvm.peak() : Double.NaN;
    row(
        name,
        time(jvm.search(12, 100_000)),
        time(jvm.search(30, 10_000)),
        time(tiles),
        digits(2 * rate / 1e9, 3),
        vectors ? digits(2 * peak / 1e9, 3) : "",
        vectors ? Math.round(100 * rate / peak) + "%" : "");
  }

  private void defaultMethod() throws IOException {
    programs.prepare();
    header("p", "Heap", "Training", "A batch", "Rolling matrix", "Ratio", "Gain of two threads");
    // The runs are long, as the compiler has the second core for the first seconds.
    int[][] sizes = {
      {100, 40_000, 1}, {200, 24_000, 1}, {2000, 3000, 1}, {20_000, 40, 2}, {200_000, 10, 8}
    };
    for (int[] size : sizes) {
      int p = size[0];
      String heap = "-Xmx" + size[2] + "g";
      int few = 50 + size[1] / 2;
      double[] seconds = new double[2];
      for (int threads = 1; threads <= 2; threads++) {
        double shorter = grouped(p, few, heap, threads);
        seconds[threads - 1] = (grouped(p, few + size[1], heap, threads) - shorter) / size[1];
      }
      double peer = p > 20_000 ? Double.NaN : programs.rolling(p);
      row(
          count(p),
          size[2] + " GB",
          time(grouped(p, 51, heap, 2)),
          time(seconds[0]),
          Double.isNaN(peer) ? "" : time(peer),
          Double.isNaN(peer) ? "" : ratio(peer / seconds[0]),
          ratio(seconds[0] / seconds[1]));
    }
  }

  private double grouped(int p, int batches, String heap, int threads) throws IOException {
    Path file = Data.GROUPS.writeNpy(programs.file("rows.npy"), 10, p, batches);
    return programs.detect(p > 20_000 ? 1 : 2, file, heap, "--train 500 --threads " + threads);
  }

  private void memory() throws IOException {
    programs.prepare();
    header("p", "Batches", "Heap", "Whole process");
    int[][] cases = {{500, 5000, 64}, {500, 50_000, 64}, {100_000, 20, 256}, {1_000_000, 5, 1024}};
    for (int[] size : cases) {
      double seconds = npy(12, size[0], size[1], "-Xmx" + size[2] + "m", PAPER);
      row(count(size[0]), count(size[1]), count(size[2]) + " MB", time(seconds));
    }
  }

  private static String version(Path javaHome) throws IOException {
    Properties release = new Properties();
    try (var reader = Files.newBufferedReader(javaHome.resolve("release"))) {
      release.load(reader);
    }
    return "JDK " + release.getProperty("JAVA_VERSION", "").replace("\"", "");
  }

  static void header(String... names) {
    row(names);
    System.out.println("|---".repeat(names.length) + "|");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String count(int value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String time(double seconds) {
    return seconds < 1 ? digits(seconds * 1000, 3) + " ms" : digits(seconds, 3) + " s";
  }

  static String ratio(double value) {
    return digits(value, 2) + "×";
  }

  private static String digits(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).toPlainString();
  }

  @Override
  public void close() throws IOException {
    programs.close();
  }
}
