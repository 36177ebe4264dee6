package org.corrwatch.cli.internal.calculator;

import static org.corrwatch.cli.internal.calculator.AnswerWriter.chance;
import static org.corrwatch.cli.internal.calculator.AnswerWriter.number;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrwatch.Fields;
import org.corrwatch.cli.internal.theory.CompleteRows;
import org.corrwatch.coherence.Coherence;
import org.corrwatch.coherence.CorrelationGraph;
import org.corrwatch.coherence.Hubs;
import org.corrwatch.io.internal.text.Words;

/** The answer of {@code hubs}: the hubs or the edges of all rows, or of each batch. */
public final class HubsAnswer {
  private static final int SHOWN_PARTNERS = 4;

  private final TableBatches batches;
  private final int k;
  private final boolean edges;
  private final AnswerWriter sheet;
  private long graphs;

  /** Prepares an answer that lists the {@code edges} as well, or in CSV instead. */
  public HubsAnswer(
      TableBatches batches, int k, boolean edges, AnswerFormat layout, OutputStream out) {
    this.batches = batches;
    this.k = k;
    this.edges = edges;
    this.sheet = new AnswerWriter(layout, out);
  }

  /** Reads the batches and writes what {@code search} finds in each. */
  public void write(Function<double[][], Hubs> search) throws IOException {
    batches.checkPartners(k);
    boolean whole = batches.size() == TableBatches.ALL;
    for (double[][] rows = batches.next(); rows != null; rows = batches.next()) {
      double[][] kept = whole ? CompleteRows.of(rows) : rows;
      List<String> unusable = unusable(kept);
      if (kept.length < 4 || batches.names().size() - unusable.size() <= k) {
        continue;
      }
      if (kept.length < rows.length) {
        batches.note("Left out " + Words.plural(rows.length - kept.length, "row") + " with gaps.");
      }
      if (whole && !unusable.isEmpty()) {
        batches.note("Left out as constant or full of gaps: " + Words.list(unusable, 8) + ".");
      }
      graph(search.apply(kept), kept.length, whole);
    }
    if (graphs == 0) {
      throw batches.problem(
          "has fewer than " + (k + 1) + " variables that vary and have few gaps. Try inspect.");
    }
    batches.finish(graphs);
  }

  private void graph(Hubs found, int rows, boolean whole) throws IOException {
    if (graphs++ == 0) {
      header();
    } else {
      sheet.text("");
    }
    String end = Objects.requireNonNullElse(batches.time(), "row " + batches.row());
    sheet.text(
        (whole ? "" : "Batch " + batches.number() + ", to " + end + ": ")
            + Words.plural(found.hubs().size(), "hub")
            + " with at least "
            + Words.plural(k, "partner")
            + " at |r| ≥ "
            + number(found.rho())
            + ", among "
            + Words.plural(found.usable(), "variable")
            + " over "
            + Words.plural(rows, "row")
            + ".");
    sheet.text(
        "The graph has "
            + Words.plural(found.edges().size(), "edge")
            + ". The chance that independent variables give any such hub is "
            + chance(found.level())
            + ".");
    hubs(found.hubs());
    if (edges) {
      edges(found.edges());
    }
    sheet.json(
        batches
            .event("summary")
            .with("rows", rows)
            .with("variables", found.usable())
            .with("k", k)
            .with("rho", found.rho())
            .with("alpha", found.level())
            .with("edges", found.edges().size())
            .with("hubs", found.hubs().size()));
    sheet.flush();
  }

  private void header() throws IOException {
    if (edges) {
      sheet.columns("batch", "row", "time", "a", "b", "correlation");
    } else {
      sheet.columns("batch", "row", "time", "variable", "v", "p_value", "degree", "partners");
    }
  }

  private void hubs(List<Hubs.Hub> hubs) throws IOException {
    int width = hubs.stream().mapToInt(hub -> shown(hub.variable()).length()).reduce(3, Math::max);
    String line = "%-" + Math.min(width, 40) + "s  %-8s  %s";
    if (!hubs.isEmpty()) {
      sheet.text("\n" + String.format(Locale.ROOT, line, "Hub", "p-value", "Partners"));
    }
    for (Hubs.Hub hub : hubs) {
      List<Coherence.Partner> partners = hub.partners();
      Fields event =
          batches
              .event("hub")
              .with("variable", name(hub.variable()))
              .with("v", hub.coherence())
              .with("p_value", hub.pValue())
              .with("degree", partners.size())
              .with("partners", partners.stream().map(other -> name(other.variable())).toList())
              .with("correlations", partners.stream().map(Coherence.Partner::correlation).toList());
      if (edges) {
        sheet.json(event);
      } else {
        sheet.row(event);
      }
      String list = describe(partners);
      sheet.text(
          String.format(Locale.ROOT, line, shown(hub.variable()), chance(hub.pValue()), list));
    }
  }

  private String describe(List<Coherence.Partner> partners) {
    List<String> closest =
        partners.stream()
            .limit(SHOWN_PARTNERS)
            .map(p -> String.format(Locale.ROOT, "%s (%.2f)", shown(p.variable()), p.correlation()))
            .toList();
    int more = partners.size() - closest.size();
    return String.join(", ", closest) + (more > 0 ? " and " + Words.count(more) + " more" : "");
  }

  private void edges(List<CorrelationGraph.Edge> graph) throws IOException {
    if (!graph.isEmpty()) {
      sheet.text("\n      r  Edge");
    }
    for (CorrelationGraph.Edge edge : graph) {
      Fields event = batches.event("edge").with("a", name(edge.a())).with("b", name(edge.b()));
      sheet.row(event.with("correlation", edge.correlation()));
      sheet.text(
          String.format(
              Locale.ROOT, "%7.4f  %s, %s", edge.correlation(), shown(edge.a()), shown(edge.b())));
    }
  }

  private List<String> unusable(double[][] rows) {
    boolean[] varies = new boolean[batches.names().size()];
    boolean[] gaps = new boolean[varies.length];
    for (double[] row : rows) {
      for (int j = 0; j < row.length; j++) {
        varies[j] |= row[j] != rows[0][j];
        gaps[j] |= !Double.isFinite(row[j]);
      }
    }
    return IntStream.range(0, varies.length)
        .filter(j -> gaps[j] || !varies[j])
        .mapToObj(this::name)
        .toList();
  }

  private String name(int variable) {
    return batches.names().get(variable);
  }

  private String shown(int variable) {
    return Words.printable(name(variable));
  }
}
