package org.corrwatch.flink.internal.wide;

import java.time.Instant;
import java.util.List;
import org.corrwatch.Event;

/**
 * What passes between the operators of a wide stream. Searches are spread over the task slots.
 * Everything else goes through slot 0 and so reaches the merge in the order in which it was sent.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public sealed interface WideMessage {
  String key();

  /** Returns the slot that it passes through, before it is wrapped to the parallelism. */
  default long slot() {
    return 0;
  }

  /** The names of the variables, at first and whenever more appear. */
  record Names(String key, List<String> names) implements WideMessage {}

  /** An event that needed the rows and no search: the start, or a notice. */
  record Told(String key, Event event) implements WideMessage {}

  /** A batch was cut into that many searches. */
  record Batch(String key, long id, int searches, Instant first, Instant last)
      implements WideMessage {}

  /**
   * One row of one block of the key's next search. Rows travel singly because Flink writes a record
   * of more than a few megabytes to disk on its way.
   */
  record BlockRow(String key, long slot, double[] values) implements WideMessage {}

  /** The pairs within one block or between two, whose variables begin at these offsets. */
  record Search(String key, long id, long slot, List<Integer> offsets) implements WideMessage {}

  /** What a search found. */
  record Found(String key, long id, long[] pairs) implements WideMessage {}

  /** The key ended at that row, which may be in a batch that was never completed. */
  record End(String key, long rows) implements WideMessage {}
}
