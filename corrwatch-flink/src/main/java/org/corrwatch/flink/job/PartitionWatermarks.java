package org.corrwatch.flink.job;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.types.Either;
import org.apache.flink.util.clock.RelativeClock;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.internal.RejectedRecord;

/**
 * A partition's watermark, which no minority of wrong clocks can move. Each stream that is moving
 * on votes with the time of its latest record, and the lower median wins. A partition with no such
 * stream is idle, whatever else it carries: malformed records, or a clock that is stuck.
 */
final class PartitionWatermarks implements WatermarkGenerator<Either<RejectedRecord, Reading>> {
  /**
   * A stream loses its vote when so many records pass without it. In a replay that comes far sooner
   * than the idle time, during which a stream that ended long ago would hold every row open.
   */
  static final int OUTLASTED = 100_000;

  private static final class Vote {
    long latest;
    long previous = Long.MIN_VALUE;
    long movedAt;
    long heardAt;
    long heardAtRecord;
  }

  private final long lateness;
  private final long idleMillis;

  /** It stands still while the partition is paused or its reader is held up. */
  private final RelativeClock clock;

  private final Map<String, Vote> votes = new HashMap<>();
  private final long began;
  private long records;
  private long recordsWhenLooked;
  private long watermark = Long.MIN_VALUE;
  private boolean idle;

  PartitionWatermarks(Duration lateness, Duration idleAfter, RelativeClock clock) {
    this.lateness = lateness.toMillis();
    this.idleMillis = idleAfter.toMillis();
    this.clock = clock;
    began = clock.relativeTimeMillis();
  }

  @Override
  public void onEvent(Either<RejectedRecord, Reading> parsed, long time, WatermarkOutput output) {
    if (parsed.isRight() && !(parsed.right() instanceof Control)) {
      Vote vote = votes.computeIfAbsent(parsed.right().key(), key -> new Vote());
      vote.latest = time;
      vote.heardAtRecord = ++records;
    }
  }

  @Override
  public void onPeriodicEmit(WatermarkOutput output) {
    long now = clock.relativeTimeMillis();
    long[] times = count(now);
    if (times.length == 0) {
      if (!idle && now - began > idleMillis && clockRuns()) {
        idle = true;
        output.markIdle();
      }
      return;
    }
    if (idle) {
      idle = false;
      output.markActive();
    }
    Arrays.sort(times);
    long next = times[(times.length - 1) / 2] - lateness - 1;
    if (next > watermark) {
      watermark = next;
      output.emitWatermark(new Watermark(next));
    }
  }

  /** Flink never resumes a partition that turns idle while it is paused (FLINK-40093). */
  private boolean clockRuns() {
    long first = clock.relativeTimeNanos();
    return clock.relativeTimeNanos() > first;
  }

  /** Returns the votes that count, and forgets the streams that have gone. */
  private long[] count(long now) {
    for (Vote vote : votes.values()) {
      if (vote.heardAtRecord > recordsWhenLooked) {
        vote.heardAt = now;
        vote.movedAt = vote.latest > vote.previous ? now : vote.movedAt;
        vote.previous = vote.latest;
      }
    }
    recordsWhenLooked = records;
    votes
        .values()
        .removeIf(
            vote -> now - vote.heardAt > idleMillis || records - vote.heardAtRecord > OUTLASTED);
    return votes.values().stream()
        .filter(vote -> now - vote.movedAt <= idleMillis)
        .mapToLong(vote -> vote.latest)
        .toArray();
  }
}
