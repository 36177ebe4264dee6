package org.corrwatch.internal.paper;

/** When and how the scan gives up following every pair. The predictions of delay use it too. */
public final class Screening {
  /** The latest batches in which a variable's closest partners are sought. */
  public static final int BATCHES = 4;

  /** Longer stretches are cut to this many rows, which already tell partners from chance. */
  public static final int MOST_ROWS = 100;

  /** More variables are searched in groups of at most so many, to keep the cost linear. */
  public static final int GROUP = 65_536;

  private Screening() {}

  /** Returns whether every pair of so many independent variables is followed. */
  public static boolean followsAllPairs(int p) {
    return p <= 10_000;
  }
}
