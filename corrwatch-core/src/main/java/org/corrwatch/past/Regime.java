package org.corrwatch.past;

import java.util.List;
import org.corrwatch.Event;

/**
 * A stretch of rows whose correlations are steady. Correlations are Spearman's, of the changes from
 * row to row.
 */
public final class Regime {
  /** The p-value below which a history is cut. */
  public static final double SIGNIFICANT = 0.01;

  private final List<String> names;
  private final PlainSteps plain;
  private final int from;
  private final int to;
  private final double meanCorrelation;
  private final double pValue;
  private final List<Event.Pair> pairs;

  Regime(
      List<String> names,
      PlainSteps plain,
      int from,
      int to,
      double pValue,
      List<Event.Pair> pairs) {
    this.names = names;
    this.plain = plain;
    this.from = from;
    this.to = to;
    this.meanCorrelation = plain.meanCorrelation(from, to);
    this.pValue = pValue;
    this.pairs = List.copyOf(pairs);
  }

  /** Returns its first row, counted from 1. */
  public int firstRow() {
    return from + 1;
  }

  /** Returns its last row. */
  public int lastRow() {
    return to;
  }

  /** Returns the mean correlation of all pairs, or NaN if no two variables move in it. */
  public double meanCorrelation() {
    return meanCorrelation;
  }

  /** Returns the correlation of two variables, or NaN if they never move in the same rows. */
  public double correlation(String a, String b) {
    return plain.correlation(column(a), column(b), from, to);
  }

  /**
   * Returns the chance that a steady history shows, anywhere and in any pair, as large a difference
   * as that from the regime before. It is NaN for the first.
   */
  public double pValue() {
    return pValue;
  }

  /** Returns the pairs that differ most from the regime before, at most five. */
  public List<Event.Pair> pairs() {
    return pairs;
  }

  private int column(String name) {
    int column = names.indexOf(name);
    if (column < 0) {
      throw new IllegalArgumentException("there is no variable " + name);
    }
    return column;
  }

  @Override
  public String toString() {
    return "rows " + firstRow() + " to " + lastRow() + ", mean correlation " + meanCorrelation;
  }
}
