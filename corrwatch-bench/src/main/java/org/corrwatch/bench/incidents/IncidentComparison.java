package org.corrwatch.bench.incidents;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.bench.incidents.ControlCharts.Point;
import org.corrwatch.bench.incidents.ControlCharts.Statistic;
import org.corrwatch.bench.incidents.LabelledTable.Incident;

/**
 * Counts the incidents that the detector finds with no options, and those that each rival finds
 * with no more false findings. A finding counts once, at its own row: there is no point adjustment.
 * Findings that follow within 30 rows of each other are one false one.
 *
 * <p>The charts get every advantage of hindsight: the lowest threshold that the false findings
 * allow, and the best of raw rows or medians of three, fitted once or again and again. The forest
 * gets the better of its scores as they are and against their recent peaks.
 */
public final class IncidentComparison {
  private static final int WINDOW = 4096;
  private static final int REFIT_EVERY = 256;

  /** A chart must stay under its threshold for so many rows before it can find again. */
  private static final int QUIET_ROWS = 30;

  private record Flag(long row, String variable) {}

  /** The delays of the incidents found, rising, and how often the first variable was right. */
  private record Tally(List<Long> delays, int right, int others) {}

  private final List<LabelledTable> tables;
  private final int train;

  private IncidentComparison(List<LabelledTable> tables, int train) {
    this.tables = tables;
    this.train = train;
  }

  /** Prints a table with a line for the detector and one for each rival. */
  public static void print(PrintStream out, List<LabelledTable> tables, int train) {
    IncidentComparison comparison = new IncidentComparison(tables, train);
    int incidents = tables.stream().mapToInt(table -> table.incidents().size()).sum();
    out.println("| | Found of " + incidents + " | Median rows | First variable right | False |");
    out.println("|---|--:|--:|--:|--:|");
    Tally ours = comparison.tally(i -> comparison.findings(tables.get(i)));
    comparison.print(out, "Corrwatch", ours, true);
    comparison.print(out, "Random Cut Forest", comparison.forest(ours.others), false);
    for (Statistic statistic : Statistic.values()) {
      comparison.print(out, statistic.title, comparison.best(statistic, ours.others), true);
    }
  }

  private void print(PrintStream out, String name, Tally tally, boolean blames) {
    int found = tally.delays.size();
    boolean named = tables.stream().anyMatch(it -> !it.incidents().get(0).variables().isEmpty());
    out.printf(
        "| %s | %d | %s | %s | %d |%n",
        name,
        found,
        found == 0 ? "-" : tally.delays.get(found / 2),
        named && blames ? tally.right : "-",
        tally.others);
  }

  private List<Flag> findings(LabelledTable table) {
    Detector detector = Detector.builder(table.names()).trainingRows(train).build();
    List<Flag> flags = new ArrayList<>();
    for (double[] row : table.rows()) {
      for (Event event : detector.add(null, row)) {
        if (event instanceof Finding finding) {
          flags.add(new Flag(finding.row(), finding.variables().stream().findFirst().orElse("")));
        }
      }
    }
    return flags;
  }

  private Tally forest(int others) {
    List<double[]> scores = tables.stream().map(table -> CutForest.scores(table.rows())).toList();
    return best(
        Stream.of(false, true)
            .map(
                relative ->
                    scores.stream().map(it -> CutForest.chart(it, train, relative)).toList()),
        others);
  }

  private Tally best(Statistic statistic, int others) {
    return best(
        Stream.of(false, true)
            .flatMap(
                smooth -> Stream.of(false, true).map(refit -> charts(statistic, smooth, refit))),
        others);
  }

  private Tally best(Stream<List<Point[]>> variants, int others) {
    return variants
        .map(charts -> atMost(others, charts))
        .max(
            Comparator.<Tally>comparingInt(tally -> tally.delays.size())
                .thenComparingLong(tally -> -tally.delays.stream().mapToLong(it -> it).sum()))
        .orElseThrow();
  }

  private List<Point[]> charts(Statistic statistic, boolean smooth, boolean refit) {
    return tables.stream()
        .map(table -> chart(statistic, smooth ? medians(table.rows()) : table.rows(), refit))
        .toList();
  }

  /** Sizes are multiples of the fitted rows' 99th percentile, so one threshold suits all tables. */
  private Point[] chart(Statistic statistic, List<double[]> rows, boolean refit) {
    Point[] points = new Point[rows.size()];
    Arrays.fill(points, new Point(0, 0));
    int step = refit ? REFIT_EVERY : rows.size();
    for (int from = train; from < rows.size(); from += step) {
      List<double[]> past = rows.subList(Math.max(0, from - WINDOW), from);
      ControlCharts charts = new ControlCharts(past);
      double[] sizes =
          past.stream().mapToDouble(row -> charts.point(statistic, row).size()).sorted().toArray();
      double unit = Math.max(1e-9, sizes[sizes.length * 99 / 100]);
      for (int t = from; t < Math.min(rows.size(), from + step); t++) {
        Point point = charts.point(statistic, rows.get(t));
        points[t] = new Point(point.size() / unit, point.variable());
      }
    }
    return points;
  }

  private static List<double[]> medians(List<double[]> rows) {
    List<double[]> medians = new ArrayList<>();
    for (int t = 0; t < rows.size(); t++) {
      double[] a = rows.get(Math.max(0, t - 2));
      double[] b = rows.get(Math.max(0, t - 1));
      double[] c = rows.get(t);
      medians.add(
          IntStream.range(0, c.length)
              .mapToDouble(
                  j -> Math.max(Math.min(a[j], b[j]), Math.min(Math.max(a[j], b[j]), c[j])))
              .toArray());
    }
    return medians;
  }

  /** Lowers the threshold until there are too many false findings, and returns the best so far. */
  private Tally atMost(int others, List<Point[]> charts) {
    Tally best = new Tally(List.of(), 0, 0);
    for (double threshold = 1e4; threshold > 0.5; threshold /= threshold > 5 ? 1.02 : 1.005) {
      double limit = threshold;
      Tally tally = tally(i -> crossings(charts.get(i), limit, tables.get(i).names()));
      if (tally.others > others) {
        break;
      }
      best = tally.delays.size() >= best.delays.size() ? tally : best;
    }
    return best;
  }

  private static List<Flag> crossings(Point[] points, double threshold, List<String> names) {
    List<Flag> flags = new ArrayList<>();
    int quietFrom = 0;
    for (int t = 0; t < points.length; t++) {
      if (points[t].size() > threshold) {
        if (t >= quietFrom) {
          flags.add(new Flag(t + 1L, names.get(points[t].variable())));
        }
        quietFrom = t + 1 + QUIET_ROWS;
      }
    }
    return flags;
  }

  /** Takes the findings for each table's number. */
  private Tally tally(Function<Integer, List<Flag>> findings) {
    List<Long> delays = new ArrayList<>();
    int right = 0;
    int others = 0;
    for (int i = 0; i < tables.size(); i++) {
      List<Flag> flags = findings.apply(i);
      List<Incident> incidents = tables.get(i).incidents();
      long quietFrom = 0;
      for (Flag flag : flags) {
        boolean labelled = incidents.stream().anyMatch(incident -> incident.covers(flag.row));
        others += labelled || flag.row < quietFrom ? 0 : 1;
        quietFrom = flag.row + 1 + QUIET_ROWS;
      }
      for (Incident incident : incidents) {
        Flag first = flags.stream().filter(it -> incident.covers(it.row)).findFirst().orElse(null);
        if (first != null) {
          delays.add(first.row - incident.start() + 1);
          right += incident.variables().contains(first.variable) ? 1 : 0;
        }
      }
    }
    return new Tally(delays.stream().sorted().toList(), right, others);
  }
}
