package org.corrwatch.io.internal.cells;

import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** What each cell of a plain line holds. Several threads call it at once. */
public interface PlainPlan {
  /** A cell that is passed over. */
  int SKIP = -1;

  /** A cell that must be blank. */
  int BLANK = -2;

  /** A cell that goes to {@link #stamp}. */
  int TIME = -3;

  /** A cell that goes to {@link #isLabel}. */
  int LABEL = -4;

  /** Returns, for each column, the index of its variable or one of the roles above. */
  int[] roles();

  /** Returns the decimal mark. */
  char decimal();

  /** Reads the time from its cells, in the order of their columns, or returns null. */
  @Nullable Stamp stamp(String[] parts);

  /** Returns whether a row that begins with this text is one of data. */
  boolean isLabel(String text);
}
