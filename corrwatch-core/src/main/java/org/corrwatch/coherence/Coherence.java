package org.corrwatch.coherence;

import java.util.List;

/**
 * The maximal kNN coherence of one batch: the largest, over variables, of the k-th largest absolute
 * correlation with another variable.
 *
 * @param value the paper's V; 0 when fewer than k + 1 variables are usable
 * @param complement 1 − V, accurate even when V rounds to 1
 * @param variable the column that attains V, or −1 when fewer than k + 1 variables are usable
 * @param partners its k closest columns, closest first
 * @param usable how many columns were searched: those finite, not constant and not excluded
 */
public record Coherence(
    double value, double complement, int variable, List<Partner> partners, int usable) {

  /** Copies the list. */
  public Coherence {
    partners = List.copyOf(partners);
  }

  /**
   * A close neighbour of a variable.
   *
   * @param variable its column
   * @param correlation the sample correlation, with its sign
   */
  public record Partner(int variable, double correlation) {}
}
