package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/** What a band's latest windows have to teach it, in generations. */
final class WaitingWindows {
  private static final int FIELDS = 5;

  /**
   * The least and the most that some windows surely showed, the sum of their scores, that of their
   * squared distances from the mean, and how many those are.
   */
  record Generation(float least, float most, float sum, float squares, float windows) {}

  private float least = Float.POSITIVE_INFINITY;
  private float most = Float.NEGATIVE_INFINITY;
  private float sum;
  private float squares;
  private float windows;

  /** The same for the earlier generations, in a ring. */
  private float[] earlier = new float[Band.GENERATIONS * FIELDS];

  /** Takes a window whose true score is surely below one value and above another. */
  void addEdges(float below, float above) {
    least = below < least ? below : least;
    most = above > most ? above : most;
  }

  void add(float score, float distance, int weight) {
    sum += weight * score;
    squares += weight * distance * distance;
    windows += weight;
  }

  /** Ends a generation, and returns the one whose place in the ring it takes. */
  Generation turn(int place) {
    int at = place * FIELDS;
    Generation oldest =
        new Generation(
            earlier[at], earlier[at + 1], earlier[at + 2], earlier[at + 3], earlier[at + 4]);
    earlier[at] = least;
    earlier[at + 1] = most;
    earlier[at + 2] = sum;
    earlier[at + 3] = squares;
    earlier[at + 4] = windows;
    begin();
    return oldest;
  }

  void drop() {
    begin();
    Arrays.fill(earlier, 0);
  }

  private void begin() {
    least = Float.POSITIVE_INFINITY;
    most = Float.NEGATIVE_INFINITY;
    sum = 0;
    squares = 0;
    windows = 0;
  }

  void keep(Section section) {
    least = section.keep("least", least);
    most = section.keep("most", most);
    sum = section.keep("sum", sum);
    squares = section.keep("squares", squares);
    windows = section.keep("windows", windows);
    earlier = section.keep("waiting", earlier);
  }
}
