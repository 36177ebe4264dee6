package org.corrwatch.internal.search;

/**
 * A cheap test that every pair within a gap passes, and few others. It has a region's rows in
 * panels of {@code TileKernel.ROWS}, and takes its columns a block at a time. One thread uses it.
 */
interface Screen {
  /** Returns the columns in a panel. */
  int width();

  /** Takes the columns {@code variables[from..to)}. */
  void load(int[] variables, int from, int to);

  /** Sets the gap within which pairs must pass. */
  void aim(double gap);

  /** Returns the first of the panels {@code from..to)} in which a pair passes, or {@code to}. */
  int nextTile(int rowPanel, int from, int to);

  /** Returns the first such pair among {@code from..to)} of that tile's, or {@code to}. */
  int nextPair(int from, int to);

  /** Returns whether too many pairs pass for this screen to be of use. */
  boolean clogged();
}
