package org.corrwatch.io.internal.cells;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of cells in a file of any format, titles and notes among them. */
public interface CellRows extends Closeable {
  /** Returns the next row, or null at the end. */
  @Nullable CellRow next() throws IOException;

  /** Names the format for the user. */
  String format();

  /** Returns the share of the input read so far, or NaN. */
  double progress();

  /** Returns the columns' names if the format keeps them apart from the rows, or else null. */
  default @Nullable List<String> names() {
    return null;
  }

  /** Returns the columns that the format calls an index or a partition, and so are no variables. */
  default BitSet indexColumns() {
    return new BitSet();
  }

  /** Returns whether the rows come from several files, whose order means nothing. */
  default boolean isScattered() {
    return false;
  }

  /** Returns what separates cells in text, or 0 for a format whose rows may end early. */
  default char separator() {
    return 0;
  }

  /** Returns what {@link CellRow#line} counts. */
  default String unit() {
    return "row";
  }

  /** Returns whether this is a pipe on which no more has come for a moment. */
  default boolean isPaused() throws IOException {
    return false;
  }

  /**
   * Offers a short cut for the coming lines that hold just what {@code plan} says.
   *
   * @return the short cut, or null if the format has none
   */
  default @Nullable PlainRows plain(PlainPlan plan) {
    return null;
  }

  /** Returns whether no row is held back, so that the short cut may be taken. */
  default boolean isBetweenLines() {
    return true;
  }
}
