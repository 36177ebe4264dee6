package org.corrwatch.bench.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.Detector;

/** Times every command as a whole process, and the library, each beside a peer or a baseline. */
final class InterfaceTable {
  private static final int RUNS = 2;
  private static final int UNITS = 5;

  private final Programs programs;

  /** By interface and peer, a line of the table so far. */
  private final Map<List<String>, List<String>> lines = new LinkedHashMap<>();

  InterfaceTable(Programs programs) {
    this.programs = programs;
  }

  void print() throws IOException {
    programs.prepare();
    for (int[] shape : new int[][] {{3000, 30}, {15_000, 300}}) {
      Path csv = write(shape[0], shape[1]);
      double detect = detect(csv);
      oneAnswer(csv);
      watch(csv, detect);
      library(shape[0], shape[1]);
    }
    for (int[] shape : new int[][] {{3000, 30}, {1000, 2000}}) {
      Path csv = write(shape[0], shape[1]);
      double ours = programs.corrwatch(RUNS, "explain", csv, "--at", shape[0] - 99);
      row("`explain`", ours, "NumPy, eleven moments", programs.script("explain", csv));
    }
    for (int[] shape : new int[][] {{3000, 30}, {5000, 500}}) {
      Path csv = write(shape[0], shape[1]);
      double ours = programs.corrwatch(RUNS, "regimes", csv);
      row("`regimes`", ours, "NumPy, ten shuffles", programs.script("regimes", csv));
    }
    SpeedTables.header("Interface", "Peer", "Small", "Ratio", "Large", "Ratio");
    lines.values().forEach(cells -> SpeedTables.row(cells.toArray(String[]::new)));
  }

  private Path write(int rows, int p) throws IOException {
    return Data.GROUPS.writeCsv(programs.file("rows.csv"), rows, p);
  }

  private double detect(Path csv) throws IOException {
    double plain = programs.corrwatch(RUNS, "detect", csv);
    row("`detect`", plain, "Rolling matrix", programs.script("rolling-script", csv));
    row("`detect`", plain, "Random Cut Forest", programs.java(ForestPeer.class, csv));
    double saving = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      Files.deleteIfExists(programs.file("state"));
      saving =
          Math.min(saving, programs.corrwatch(1, "detect", csv, "--state", programs.file("state")));
    }
    row("`detect --state`", saving, "`detect`", plain);
    double reporting =
        programs.corrwatch(RUNS, "detect", csv, "--report", programs.file("report.html"));
    row("`detect --report`", reporting, "`detect`", plain);
    double fleet = programs.corrwatch(RUNS, "detect", fleet(csv), "--by", "unit");
    row("`detect --by`, " + UNITS + " units", fleet, "`detect`", plain);
    return plain;
  }

  /** Shares the variables of each row out among some units, which have a line each. */
  private Path fleet(Path csv) throws IOException {
    List<String> wide = Files.readAllLines(csv);
    List<String> names = List.of(wide.get(0).split(",", -1));
    int each = names.size() / UNITS;
    try (Writer out = Files.newBufferedWriter(programs.file("fleet.csv"))) {
      out.write("time,unit," + String.join(",", names.subList(0, each)) + "\n");
      for (int row = 1; row < wide.size(); row++) {
        List<String> cells = List.of(wide.get(row).split(",", -1));
        for (int unit = 0; unit < UNITS; unit++) {
          String own = String.join(",", cells.subList(unit * each, (unit + 1) * each));
          out.write((LocalPrometheus.START + row) + ",u" + unit + "," + own + "\n");
        }
      }
    }
    return programs.file("fleet.csv");
  }

  private void oneAnswer(Path csv) throws IOException {
    double matrix = programs.script("matrix", csv);
    double fit = programs.corrwatch(RUNS, "fit", csv, "--output", programs.file("baseline"));
    row("`fit`", fit, "`np.corrcoef`", matrix);
    row("`hubs`", programs.corrwatch(RUNS, "hubs", csv), "`np.corrcoef`", matrix);
    row(
        "`test`",
        programs.corrwatch(RUNS, "test", csv),
        "`np.corrcoef` by batches",
        programs.script("script", csv));
    row(
        "`inspect`",
        programs.corrwatch(RUNS, "inspect", csv),
        "pandas' `describe`",
        programs.script("describe", csv));
  }

  private void watch(Path csv, double detect) throws IOException {
    try (LocalPrometheus server = new LocalPrometheus(programs, csv)) {
      double catchUp =
          programs.corrwatch(
              RUNS,
              "watch",
              "--prometheus=" + server.address,
              "--query=x",
              "--step=1s",
              "--since=" + LocalPrometheus.START,
              "--until=" + server.end);
      row("`watch`, catching up", catchUp, "`detect`", detect);
    }
  }

  private void library(int length, int p) throws IOException {
    double[][] rows = Data.GROUPS.batch(length, p, 0);
    List<String> names = IntStream.range(0, p).mapToObj(j -> "x" + j).toList();
    List<Double> seconds = new ArrayList<>();
    for (int run = 0; run < 2 * RUNS; run++) {
      long start = System.nanoTime();
      Arrays.stream(rows).forEach(Detector.builder(names).build()::add);
      seconds.add((System.nanoTime() - start) / 1e9);
    }
    double best = seconds.stream().min(Double::compare).orElseThrow();
    row(
        "`Detector.add`, warm, one thread",
        best,
        "Rolling matrix",
        programs.rolling(p) * length / 10);
  }

  private void row(String ours, double seconds, String theirs, double theirSeconds) {
    lines
        .computeIfAbsent(List.of(ours, theirs), names -> new ArrayList<>(names))
        .addAll(List.of(SpeedTables.time(seconds), SpeedTables.ratio(theirSeconds / seconds)));
  }
}
