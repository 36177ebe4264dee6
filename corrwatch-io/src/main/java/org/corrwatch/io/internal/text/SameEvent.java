package org.corrwatch.io.internal.text;

import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Event;

/** When an alarm and a departure are shown as two signs of one event. */
public final class SameEvent {
  /** An alarm's onset is an estimate in whole batches, often out by this many. */
  private static final int SLACK_BATCHES = 3;

  /** Further down an alarm's list, a variable is there by chance as often as not. */
  private static final int LEADING = 5;

  private SameEvent() {}

  /**
   * Returns whether they share the departed variable, and one began before the other was reported
   * and not long before the other began.
   */
  public static boolean test(Event.Alarm alarm, Departure departure, int batchSize) {
    long slack = (long) SLACK_BATCHES * batchSize;
    List<String> leading = alarm.variables().stream().limit(LEADING).toList();
    // A weak change shows late, and its onset is then as unsure as its delay is long.
    long earliest = alarm.onsetRow() - slack - (alarm.row() - alarm.onsetRow());
    return leading.contains(departure.variables().get(0))
        && departure.onsetRow() <= alarm.row() + slack
        && departure.row() >= earliest;
  }
}
