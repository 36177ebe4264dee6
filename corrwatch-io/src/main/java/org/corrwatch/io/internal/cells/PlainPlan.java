package org.corrwatch.io.internal.cells;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * What each cell of a plain line holds. Several threads use it at once.
 *
 * @param roles for each column, the index of its variable or one of the constants
 * @param decimal the decimal mark
 * @param clock reads the time from the texts of a line, which it is given by column
 * @param labels tells whether a row that begins with a text is one of data
 */
@SuppressWarnings("ArrayRecordComponent")
public record PlainPlan(
    int[] roles,
    char decimal,
    Function<IntFunction<String>, @Nullable Stamp> clock,
    Predicate<String> labels) {
  /** A cell that is passed over. */
  public static final int SKIP = -1;

  /** A cell that must be blank. */
  public static final int BLANK = -2;

  /** A cell that goes to {@link #clock}. */
  public static final int TIME = -3;

  /** A cell that goes to {@link #labels}, and is kept. */
  public static final int LABEL = -4;

  /** A cell that is kept for {@link PlainRows#text}. */
  public static final int TEXT = -5;

  /** Returns the plan that passes over every cell. */
  static PlainPlan skipping(int columns) {
    int[] roles = new int[columns];
    Arrays.fill(roles, SKIP);
    return new PlainPlan(roles, '.', texts -> null, label -> true);
  }
}
