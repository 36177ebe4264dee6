package org.corrwatch.internal.evidence;

import java.util.List;
import org.corrwatch.Finding;

/**
 * A change that some {@link Evidence} has seen, and holds until it is told to {@link #end}. While
 * it is held it is not seen again, nothing is learned from it, and it hides no other change.
 */
public interface Change {
  /** Returns a number that no other change of its evidence has had. */
  int id();

  /** Describes it, without numbers, as it would be reported in the latest row. */
  Finding finding();

  /** Returns the variables that it involves by now, most to blame first. */
  List<String> variables();

  /** Returns how large it has been at most, as a multiple of the least that would be seen. */
  double size();

  /**
   * Returns how grave it has been at most, where 1 is worth a page on most streams. A change of
   * correlation reaches that when a strong link is lost altogether.
   */
  default double gravity() {
    return size() / 2.5;
  }

  /** Returns whether what changed has gone back, or has gone from the input. */
  boolean mended();

  /** Returns whether it could be learned by now. That of a frozen sensor never can. */
  boolean acceptable();

  /**
   * Takes the new state as normal for as long as it lasts, so that changes from it are seen. It is
   * still watched for being {@link #mended}.
   */
  void accept();

  /** Lets go of the pairs that had no link to lose, so that a new link among them is seen. */
  default void confineToLinks() {}

  /**
   * Lets go of it.
   *
   * @param normal whether its state counts as normal from now on. Otherwise what was normal before
   *     is the only normal, even if it was accepted, and its like is seen again as readily
   */
  void end(boolean normal);
}
