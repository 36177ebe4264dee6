package org.corrwatch.coherence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.corrwatch.concurrent.Workers;

/**
 * The correlation graph of some rows at a level ρ, and its hubs: the variables with at least k
 * partners. Their number is the paper's N(k, ρ).
 *
 * @param rho the least |correlation| of an edge
 * @param level the chance that independent variables would give any hub at this ρ
 * @param usable how many columns were searched: those that are finite and not constant
 * @param edges the graph, strongest first
 * @param hubs the hubs, best first
 */
public record Hubs(
    double rho, double level, int usable, List<CorrelationGraph.Edge> edges, List<Hub> hubs) {

  /**
   * A variable with at least k partners.
   *
   * @param variable its column
   * @param coherence its k-th largest |correlation|
   * @param pValue the chance that any of as many independent variables would be as coherent, which
   *     needs no further correction for having looked at them all
   * @param partners all its partners, closest first
   */
  public record Hub(
      int variable, double coherence, double pValue, List<Coherence.Partner> partners) {
    /** Copies the list. */
    public Hub {
      partners = List.copyOf(partners);
    }
  }

  /** Copies the lists. */
  public Hubs {
    edges = List.copyOf(edges);
    hubs = List.copyOf(hubs);
  }

  /**
   * Finds the hubs at a given ρ, from 0 to 1.
   *
   * @throws IllegalArgumentException with fewer than 4 rows or k + 1 usable columns
   */
  public static Hubs atCorrelation(double[][] rows, int k, double rho, Workers workers) {
    CorrelationGraph graph = CorrelationGraph.of(rows, workers);
    return find(graph, NullLaw.of(rows.length, graph.usable(), k), k, rho);
  }

  /**
   * Finds the hubs at the ρ whose family-wise error rate is {@code level}.
   *
   * @throws IllegalArgumentException with fewer than 4 rows or k + 1 usable columns
   */
  public static Hubs atLevel(double[][] rows, int k, double level, Workers workers) {
    CorrelationGraph graph = CorrelationGraph.of(rows, workers);
    NullLaw law = NullLaw.of(rows.length, graph.usable(), k);
    return find(graph, law, k, law.criticalValue(level));
  }

  private static Hubs find(CorrelationGraph graph, NullLaw law, int k, double rho) {
    List<CorrelationGraph.Edge> edges = graph.edges(rho);
    Map<Integer, List<CorrelationGraph.Edge>> touching = new TreeMap<>();
    for (CorrelationGraph.Edge edge : edges) {
      touching.computeIfAbsent(edge.a(), a -> new ArrayList<>()).add(edge);
      touching.computeIfAbsent(edge.b(), b -> new ArrayList<>()).add(edge);
    }
    List<Hub> hubs =
        touching.entrySet().stream()
            .filter(entry -> entry.getValue().size() >= k)
            .sorted(Comparator.comparingDouble(entry -> entry.getValue().get(k - 1).complement()))
            .map(entry -> hub(entry.getKey(), entry.getValue(), law, k))
            .toList();
    return new Hubs(rho, law.pValue(1 - rho), graph.usable(), edges, hubs);
  }

  private static Hub hub(int variable, List<CorrelationGraph.Edge> edges, NullLaw law, int k) {
    List<Coherence.Partner> partners =
        edges.stream()
            .map(e -> new Coherence.Partner(e.a() == variable ? e.b() : e.a(), e.correlation()))
            .toList();
    double complement = edges.get(k - 1).complement();
    return new Hub(variable, 1 - complement, law.pValue(complement), partners);
  }
}
