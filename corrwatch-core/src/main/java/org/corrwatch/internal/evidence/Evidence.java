package org.corrwatch.internal.evidence;

import java.util.List;
import org.corrwatch.Coverage;
import org.corrwatch.Finding;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * One way of seeing that something has changed. It reads the {@link Scene}, and says what it sees.
 * Whether that is reported, and when it becomes normal, is decided by the episodes.
 */
public interface Evidence {
  /** Learns from the scene's latest row, which is one of training or of a fitted baseline. */
  default void study() {}

  /** Ends the training, after its last row was studied. It has no batches if it is past already. */
  void train(Training training);

  /** Takes the scene's latest row, and adds the changes that it brings to light. */
  void watch(List<Change> seen);

  /** Returns the change with this {@linkplain Change#id id}, which has not ended. */
  Change change(int id);

  /**
   * Takes up a finding that is known only by its report, as one is in the state of an earlier
   * release. Returns null if it is of another kind.
   */
  @Nullable Change adopt(Finding finding);

  /** Returns what it can see of a variable's level, or null if it does not look at levels. */
  default @Nullable Coverage coverage(int variable) {
    return null;
  }

  /** Keeps only the variables with these rising numbers. */
  void select(int[] kept);

  /** Saves or loads all that it has learned, and its changes. */
  void keep(Section section);
}
