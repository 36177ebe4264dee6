package org.corrwatch.past;

import java.util.List;

/** One thing that is different after a moment. */
public final class Difference {
  /** What can be different, and with it what the figures before and after are. */
  public enum Kind {
    /** A variable's mean. */
    LEVEL,
    /** The mean size of a variable's steps from row to row. */
    SPREAD,
    /** The correlation of the moves of the first two variables. */
    LINK
  }

  private final Kind kind;
  private final List<String> variables;
  private final Figures figures;
  private final double score;
  private final double pValue;

  /** What a reader can check against the rows. */
  record Figures(double before, double after, double peak) {}

  Difference(Kind kind, List<String> variables, Figures figures, double score, double pValue) {
    this.kind = kind;
    this.variables = List.copyOf(variables);
    this.figures = figures;
    this.score = score;
    this.pValue = pValue;
  }

  /** Returns what is different. */
  public Kind kind() {
    return kind;
  }

  /** Returns the variable, and for a link its changed partners after it. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the figure before the moment. */
  public double before() {
    return figures.before();
  }

  /** Returns the figure from the moment on. */
  public double after() {
    return figures.after();
  }

  /** Returns, for a level, the value furthest from the one before, and otherwise NaN. */
  public double peak() {
    return figures.peak();
  }

  /** Returns about how many times as large it is as such a difference usually is. */
  public double score() {
    return score;
  }

  /** Returns the chance that anything at all stands out as much at an ordinary moment. */
  public double pValue() {
    return pValue;
  }

  /** Returns whether that chance is below {@link Explanation#SIGNIFICANT}. */
  public boolean standsOut() {
    return pValue < Explanation.SIGNIFICANT;
  }

  @Override
  public String toString() {
    return kind + " of " + variables + " from " + before() + " to " + after() + ", p = " + pValue;
  }
}
