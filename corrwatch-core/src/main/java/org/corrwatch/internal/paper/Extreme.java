package org.corrwatch.internal.paper;

import java.util.List;

/**
 * The variable whose k-th partner is furthest from normal.
 *
 * @param v the size of that partner's correlation
 * @param y how many variables chance would make as extreme: the paper's Y
 * @param links the variable with each of its k partners; empty if too few variables were usable
 */
record Extreme(double v, double y, List<Link> links) {
  static final Extreme NONE = new Extreme(0, 1, List.of());

  /** Returns the variable and then its partners. */
  List<Integer> variables() {
    return Link.variables(links);
  }
}
