package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable has parted from what its partners imply.
 *
 * @param departure its number, from 1
 * @param row the row that gave it
 * @param time that row's time
 * @param onsetRow the estimated first row of the departure
 * @param onsetTime that row's time
 * @param variables those involved, most to blame first
 * @param kind how the first of them has parted
 * @param observed its value in {@code observedRow}
 * @param observedRow the row that shows the departure best
 * @param expected the value that its partners imply there
 * @param usual its level before the onset
 * @param partners those partners, the weightiest first
 * @param incident the number of its incident
 */
public record Departure(
    int departure,
    long row,
    @Nullable Instant time,
    long onsetRow,
    @Nullable Instant onsetTime,
    List<String> variables,
    Kind kind,
    double observed,
    long observedRow,
    double expected,
    double usual,
    List<String> partners,
    int incident)
    implements Finding {

  /** How a variable has parted from its partners. Later releases may add kinds. */
  public enum Kind {
    /** It is higher or lower than they imply. */
    LEVEL,
    /** It stands still while they move. */
    FROZEN,
    /** It moves far less than they imply. */
    DAMPED,
    /** It moves far more than they imply. */
    AMPLIFIED
  }

  /** Copies the lists. */
  public Departure {
    variables = List.copyOf(variables);
    partners = List.copyOf(partners);
  }

  @Override
  public int number() {
    return departure;
  }

  @Override
  public Ending ending(long row, @Nullable Instant time, boolean accepted) {
    return new Return(departure, row, time, accepted);
  }
}
