package org.corrwatch.flink.internal.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Streams by the watermark that they await. It takes the place of Flink's timers, which cost more
 * than a row does, and which a restore could not set anew for other options.
 */
final class WakeQueue {
  /** What is done with a stream whose time has come. */
  interface Waker {
    void wake(RowStream stream, long awaited) throws IOException;
  }

  private final TreeMap<Long, List<RowStream>> waiting = new TreeMap<>();

  /** Streams mostly await the same watermark as the one before. */
  private long lastAwaited = StreamClock.NEVER;

  private List<RowStream> lastJoined = List.of();

  void add(long awaited, RowStream stream) {
    if (awaited == StreamClock.NEVER) {
      return;
    }
    if (awaited != lastAwaited) {
      lastAwaited = awaited;
      lastJoined = waiting.computeIfAbsent(awaited, unused -> new ArrayList<>());
    }
    lastJoined.add(stream);
  }

  /** Wakes all that await no later watermark, earliest first. They may be added again meanwhile. */
  void wake(long watermark, Waker waker) throws IOException {
    while (!waiting.isEmpty() && waiting.firstKey() <= watermark) {
      Map.Entry<Long, List<RowStream>> due = waiting.pollFirstEntry();
      lastAwaited = StreamClock.NEVER;
      for (RowStream stream : due.getValue()) {
        waker.wake(stream, due.getKey());
      }
    }
  }
}
