package org.corrwatch.io.internal.cells;

import java.io.IOException;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** The fast path: lines that are read straight into numbers, in step with {@link CellRows#next}. */
public interface PlainRows {
  /** Takes the next line if it is plain. If not, it is left for {@link CellRows#next}. */
  boolean take(double[] values) throws IOException;

  /** Returns the time of the line just taken, if the plan has one. */
  @Nullable Stamp stamp();

  /** Returns a cell of the line just taken, which the plan calls {@link PlainPlan#TEXT}. */
  String text(int column);

  /** Returns the number of the line just taken. */
  long line();
}
