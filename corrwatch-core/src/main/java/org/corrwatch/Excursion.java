package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One or more variables have left their own past.
 *
 * @param excursion its number, from 1
 * @param row the row that gave it
 * @param time that row's time
 * @param onsetRow the estimated first row of the excursion
 * @param onsetTime that row's time
 * @param variables those involved, most to blame first
 * @param kind what is unlike their past
 * @param together whether it took several variables at once to see it
 * @param observed the first variable's value in {@code observedRow}, or null if that is blank
 * @param observedRow the row that shows the excursion best
 * @param usualLow the low end of its values since it last went as far; for {@link Kind#HOUR}, of
 *     those at that hour
 * @param usualHigh the high end
 * @param incident the number of its incident
 */
public record Excursion(
    int excursion,
    long row,
    @Nullable Instant time,
    long onsetRow,
    @Nullable Instant onsetTime,
    List<String> variables,
    Kind kind,
    boolean together,
    @Nullable Double observed,
    long observedRow,
    double usualLow,
    double usualHigh,
    int incident)
    implements Finding {

  /** What is unlike a variable's past. Later releases may add kinds. */
  public enum Kind {
    /** It lies far outside the range that it has had. */
    RANGE,
    /** It lies far outside the range that it has had at this time of day. */
    HOUR,
    /** It has stepped to another level. */
    STEP,
    /** It has jumped for a moment. */
    SPIKE,
    /** It has stood still for longer than ever before. */
    FROZEN,
    /** It has had no value for longer than ever before. */
    BLANK
  }

  /**
   * An excursion is over.
   *
   * @param excursion its number
   * @param row the row that showed it
   * @param time that row's time
   * @param accepted true if the variables stayed away, and their new values became normal
   */
  public record End(int excursion, long row, @Nullable Instant time, boolean accepted)
      implements Ending {
    @Override
    public String type() {
      return "excursion_end";
    }

    @Override
    public String findingType() {
      return "excursion";
    }

    @Override
    public int number() {
      return excursion;
    }
  }

  /** Copies the list. */
  public Excursion {
    variables = List.copyOf(variables);
  }

  @Override
  public int number() {
    return excursion;
  }

  @Override
  public Ending ending(long row, @Nullable Instant time, boolean accepted) {
    return new End(excursion, row, time, accepted);
  }
}
